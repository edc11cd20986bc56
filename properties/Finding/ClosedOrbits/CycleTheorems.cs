using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>
/// The theorems on closed orbits that apply in one scope. Each is looked for once, when first asked for, since the
/// atoms of a claim share them.
/// </summary>
internal sealed class CycleTheorems
{
    private static readonly ConditionalWeakTable<Goal, CycleTheorems> Known = [];

    private readonly Goal scope;
    private readonly ProofSupply supply = new ScreenedProver().Supply;
    private readonly OrbitFacts? facts;
    private readonly Lazy<CycleTheorem?> none;
    private readonly Lazy<CycleTheorem?> noneBySolutions;
    private readonly Lazy<List<CycleTheorem>> integrals;
    private readonly Lazy<List<CycleTheorem>> unique;
    private readonly Lazy<List<CycleTheorem>> noneInPart;

    private CycleTheorems(Goal scope)
    {
        this.scope = scope;
        facts = OrbitFacts.Of(new Premises(scope, supply));
        none = new(() => Excluding(Formulas.True));
        noneBySolutions = new(() => NoPeriodicSolution.Check(scope, supply));
        integrals = new(() => [.. Integrals()]);
        unique = new(() => [.. Regimes().Select(Unique).OfType<CycleTheorem>()]);
        noneInPart = new(() => [.. Regimes().SelectMany(Calm).Select(Excluding).OfType<CycleTheorem>()]);
    }

    public static CycleTheorems In(Goal scope) => Known.GetValue(scope, key => new CycleTheorems(key));

    /// <summary>Those that may give the atom the value, the cheapest first.</summary>
    public IEnumerable<CycleTheorem> For(HasCycles atom, bool value)
    {
        IEnumerable<Func<IEnumerable<CycleTheorem?>>> stages = value
            ? [() => integrals.Value, () => unique.Value]
            :
            [
                () => integrals.Value,
                () => unique.Value,
                () => IsAlwaysCycling ? [] : [none.Value],
                () => IsAlwaysCycling ? [] : noneInPart.Value,
                () => MayCycle ? [] : [noneBySolutions.Value],
            ];
        return stages.SelectMany(stage => stage()).OfType<CycleTheorem>().Where(each => each.Decides(atom) == value);
    }

    private IEnumerable<CycleTheorem> Cycling =>
        integrals.Value.Concat(unique.Value).Where(theorem => theorem.Decides(new HasCycles(CycleKind.All, 1)) == true);

    private bool MayCycle => Cycling.Any();

    private bool IsAlwaysCycling => Cycling.Any(theorem => theorem.Condition == Formulas.True);

    private static IEnumerable<Formula> Calm(Regime regime) =>
        [regime.Invades.Not(), Formulas.And(regime.Invades, regime.Repels.Not())];

    private NoClosedOrbit? Excluding(Formula condition)
    {
        var start = condition == Formulas.True ? facts : null;
        if (condition != Formulas.True && ScreenedProver.CanHold(scope, condition))
        {
            start = OrbitFacts.Of(new Premises(scope.Assuming(condition), supply));
        }

        return start is not null && ExclusionFinder.Find(start) is { } steps
            ? NoClosedOrbit.Check(scope, condition, steps, supply)
            : null;
    }

    private GauseCycle? Unique(Regime regime)
    {
        var condition = Formulas.And(regime.Invades, regime.Repels);
        return ScreenedProver.CanHold(scope, condition)
            ? GauseCycle.Check(scope, BeyondScope(condition), regime.Form, supply)
            : null;
    }

    private IEnumerable<CycleTheorem> Integrals()
    {
        if (facts?.System.Dimension != 2 || PlaneRules.PlaneOf(facts, 0, 1) is not { } plane)
        {
            return [];
        }

        var responses = Regimes()
            .Select(regime => regime.Form)
            .Select(
                IReadOnlyList<DulacFactor> (form) => [new(form.Response, -1), new(plane.Variable(1 - form.Prey), -1)]
            );
        var multiplier = PlaneAlgebra
            .Multipliers(plane)
            .Concat(responses)
            .FirstOrDefault(each => plane.Implies(Formulas.IsZero(PlaneRules.Divergence(plane, each))));
        if (multiplier is null)
        {
            return [];
        }

        var named = scope.Points.Where(point => point.Face.Count == 2).Select(point => point.Coordinates);
        var centres =
            from point in named.Concat(PlaneAlgebra.Equilibria(plane))
            let condition = FirstIntegral.Turns(plane, point)
            where ScreenedProver.CanHold(scope, condition)
            select FirstIntegral.Check(scope, BeyondScope(condition), multiplier, point, supply);
        var neutral = FirstIntegral.Check(scope, Formulas.True, multiplier, null, supply);
        return centres.Where(theorem => theorem is not null).Take(1).Append(neutral).OfType<CycleTheorem>();
    }

    // Without a formula for the equilibrium, the scope itself has to make it repel.
    private IEnumerable<Regime> Regimes()
    {
        foreach (var form in facts is null ? [] : PlaneAlgebra.GauseForms(facts))
        {
            var x = facts!.Variable(form.Prey);
            Formula IsPositiveAt(Expr function, Expr value) =>
                Formulas.IsPositive(PlaneAlgebra.Simplify(PlaneAlgebra.Simplify(function).Substitute(x.Name, value)));
            bool CanBePositive(Expr value) => ScreenedProver.CanHold(scope, Formulas.IsPositive(value));

            if (CanBePositive(form.Capacity))
            {
                var balance = PlaneAlgebra.Roots(form.Gain, x).Find(CanBePositive);
                var repels = balance is null ? Formulas.True : IsPositiveAt(form.Damping(x), balance);
                yield return new Regime(form, IsPositiveAt(form.Gain, form.Capacity), repels);
            }
        }
    }

    private Formula BeyondScope(Formula condition) =>
        Formulas.And(condition.Conjuncts().Where(part => !new Premises(scope, supply).Hold(part)));

    /// <summary>Where the predator of a Gause system can invade, and where the equilibrium of both repels.</summary>
    private sealed record Regime(GauseForm Form, Formula Invades, Formula Repels);
}
