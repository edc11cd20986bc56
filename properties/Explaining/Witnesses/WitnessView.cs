using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>What is known at a witness, however it was established.</summary>
/// <param name="Case">The exact values.</param>
/// <param name="TruthOf">The truth of a formula of the claim.</param>
/// <param name="ValueOf">The value of an expression of the claim as text; null where it is not known.</param>
/// <param name="Behaviour">A sentence on what the solution does; null if the claim is not about solutions.</param>
internal sealed record WitnessView(
    ExactCase Case,
    Func<Formula, Truth> TruthOf,
    Func<Expr, string?> ValueOf,
    string? Behaviour
)
{
    /// <summary>Null for grounds that have no witness.</summary>
    public static WitnessView? Of(Grounds grounds) =>
        grounds switch
        {
            AtExactCase exact => Of(exact.Found),
            AtCertifiedOrbit certified => Of(certified.Found.Orbit),
            AtSeenAttractor seen => Of(seen.Found),
            AtEveryStart starts => Of(starts.Found.Endings[0]),
            _ => null,
        };

    public static WitnessView Of(Counterexample found)
    {
        var (exact, reduction) = (found.Case, found.Reduction);
        string? ValueOf(Expr expr) => reduction.Apply(expr) is { } settled ? Numerals.Exact(exact, settled) : null;
        return new WitnessView(exact, formula => exact.TruthOf(reduction.Apply(formula)), ValueOf, BehaviourOf(found));
    }

    public static WitnessView Of(CertifiedOrbit orbit) =>
        new(
            orbit.Case,
            orbit.TruthOf,
            expr => OrbitText.Value(orbit, expr),
            SpeciesText.After(OrbitText.Behaviour(orbit), orbit.Case.Goal, orbit.TruthOf)
        );

    public static WitnessView Of(NumericalCounterexample found)
    {
        string? ValueOf(Expr expr) => found.Case.Goal.ValuesIn(expr).Any() ? null : Numerals.Exact(found.Case, expr);
        return new(found.Case, found.TruthOf, ValueOf, new FateText([], "`").Describe(found.Attractor));
    }

    public static WitnessView Of(Ending ending) =>
        ending.Seen is { } seen ? Of(seen) with { TruthOf = ending.TruthOf } : Of(ending.Certified!.Orbit);

    public static WitnessView Of(Confirmation found) =>
        new(
            found.Case,
            found.TruthOf,
            expr => SolutionText.Value(found, expr) ?? Numerals.Exact(found.Case, expr),
            SpeciesText.After(SolutionText.Behaviour(found), found.Case.Goal, found.TruthOf)
        );

    private static string? BehaviourOf(Counterexample found)
    {
        var (exact, reduction) = (found.Case, found.Reduction);
        if (reduction.Attractor is { } attractor)
        {
            var converges =
                "The start lies in a certified basin of the stable equilibrium "
                + $"{Numerals.Tuple(exact, attractor)}, so the solution converges to it.";
            return SpeciesText.After(converges, reduction.Original, atom => exact.TruthOf(reduction.Apply(atom)));
        }

        var atoms = reduction.Original.Then.Atoms().Concat(reduction.Original.Given.Atoms());
        return atoms.FirstOrDefault(atom =>
            atom is SolutionAtom && exact.TruthOf(reduction.Apply(atom)) == Truth.False
        ) switch
        {
            ConvergesTo target =>
                $"`{target.Name}` is unstable, with eigenvalues {Numerals.Eigenvalues(exact, target.Point)}: "
                    + "only a set of starts of measure zero can approach it.",
            Always => "It is false already at the start, `t = 0`.",
            _ => null,
        };
    }
}
