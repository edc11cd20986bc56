using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>No closed orbit lies in the domain: on one, all variables would be constant.</summary>
internal sealed class NoClosedOrbit : CycleTheorem
{
    private NoClosedOrbit(Goal scope, Formula condition, OrbitFacts start, IReadOnlyList<ExclusionStep> steps)
        : base(scope, condition) => (Start, Steps) = (start, steps);

    public OrbitFacts Start { get; }

    public IReadOnlyList<ExclusionStep> Steps { get; }

    public static NoClosedOrbit? Check(
        Goal scope,
        Formula condition,
        IReadOnlyList<ExclusionStep> steps,
        ProofSupply supply
    ) =>
        OrbitFacts.Of(new Premises(scope.Assuming(condition), supply)) is { } facts && Excludes(facts, steps)
            ? new NoClosedOrbit(scope, condition, facts, steps)
            : null;

    /// <summary>A solution of one equation with a continuous rate is monotone, so a closed orbit needs two.</summary>
    public static bool LeavesNoRoom(OrbitFacts facts) => facts.Moving.Length < 2;

    /// <summary>The facts after the step; null unless all its hypotheses are met.</summary>
    public static OrbitFacts? Apply(OrbitFacts facts, ExclusionStep step) =>
        step switch
        {
            OffFace off => Apply(facts, off),
            NeverIncreases monotone => Apply(facts, monotone),
            Rests rests => IsConstant(facts, rests.Variable) ? AtRest(facts, rests.Variable) : null,
            Replaced replaced => Apply(facts, replaced),
            NoSuchState => facts.Implies(Formulas.False) ? facts with { Moving = [] } : null,
            InPlane plane => PlaneRules.Excludes(facts, plane)
                ? AtRest(AtRest(facts, plane.First), plane.Second)
                : null,
            _ => null,
        };

    /// <summary>The facts about those orbits on which the variable has the value.</summary>
    public static OrbitFacts Where(OrbitFacts facts, int variable, Expr value)
    {
        var values = new Dictionary<string, Expr> { [facts.System.Variables[variable]] = value };
        var after = facts with
        {
            Moving = facts.Moving.Remove(variable),
            Rates = [.. ExprWalk.Substitute(facts.Rates, values)],
            Known = [.. facts.Known.Select(fact => fact.Substitute(values))],
        };
        return after.Knowing(Formulas.InDomain(value, facts.Box[variable]));
    }

    public override bool? Decides(HasCycles atom) => false;

    private static bool Excludes(OrbitFacts start, IReadOnlyList<ExclusionStep> steps) =>
        steps.Aggregate((OrbitFacts?)start, (facts, step) => facts is null ? null : Apply(facts, step)) is { } last
        && LeavesNoRoom(last);

    private static OrbitFacts? Apply(OrbitFacts facts, OffFace step) =>
        facts.Moving.Contains(step.Species)
        && facts.HasInvariantFace(step.Species)
        && Excludes(Where(facts, step.Species, Expr.Zero), step.OnFace)
            ? facts.OffFace(step.Species)
            : null;

    // A smooth function comes back to its value after a period, so a rate of one sign is 0 throughout.
    private static OrbitFacts? Apply(OrbitFacts facts, NeverIncreases step)
    {
        var rate = facts.RateOf(step.Function);
        var isMonotone =
            facts.DependsOnly(step.Function, facts.Moving)
            && facts.Implies(Formulas.Compare(rate, Relation.LessOrEqual, Expr.Zero))
            && facts.AreSmooth(step.Function);
        return isMonotone ? facts.Knowing(Formulas.IsZero(rate)) : null;
    }

    private static OrbitFacts? Apply(OrbitFacts facts, Replaced step)
    {
        var (variable, value) = step;
        var follows =
            facts.Moving.Contains(variable)
            && facts.DependsOnly(value, facts.Moving.Remove(variable))
            && facts.Implies(Formulas.Compare(facts.Variable(variable), Relation.Equal, value))
            && facts.AreSmooth(value);
        if (!follows)
        {
            return null;
        }

        var keepsUp = Formulas.Compare(facts.Rates[variable], Relation.Equal, facts.RateOf(value));
        return Where(facts.Knowing(keepsUp), variable, value);
    }

    private static bool IsConstant(OrbitFacts facts, int variable) =>
        facts.Moving.Contains(variable)
        && (
            facts.DependsOnly(facts.Rates[variable], variable) || facts.Implies(Formulas.IsZero(facts.Rates[variable]))
        );

    private static OrbitFacts AtRest(OrbitFacts facts, int variable) =>
        facts.Knowing(Formulas.IsZero(facts.Rates[variable])) with
        {
            Moving = facts.Moving.Remove(variable),
            Resting = facts.Resting.Add(variable),
        };
}
