using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Bounds species one after another. A function of bounded species that is regular on the closed orthant is itself
/// bounded.
/// </summary>
internal static class Boundedness
{
    /// <summary>If x' ≤ 0 wherever x exceeds a bounded level, then x ≤ max(x(0), sup level).</summary>
    public static Facts? Apply(Facts facts, SelfLimited step)
    {
        var goal = facts.Goal;
        if (!goal.IsSpecies(step.Species) || !IsBounded(facts, step.Level))
        {
            return null;
        }

        var doesNotGrow = Formulas.Compare(goal.Growth(step.Species), Relation.LessOrEqual, Expr.Zero);
        var aboveLevel = Formulas.Compare(goal.State[step.Species], Relation.Greater, step.Level);
        return facts.Orbit.Implies(doesNotGrow, aboveLevel) ? WithBounded(facts, [step.Species]) : null;
    }

    /// <summary>
    /// If W = Σ weight x obeys W' + Σ drain x ≤ a bounded supply, then the drained species are bounded. For W' ≤ C -
    /// εW, so W is bounded by Gronwall's inequality, and it exceeds a multiple of each drained species up to a
    /// constant.
    /// </summary>
    public static Facts? Apply(Facts facts, BoundedSum step)
    {
        var goal = facts.Goal;
        var hasConstantCoefficients = facts.ArePerSpecies(step.Weights) && facts.ArePerSpecies(step.Drains);
        if (!hasConstantCoefficients || !IsBounded(facts, step.Supply))
        {
            return null;
        }

        var drained = goal.Species.Where(i => !step.Drains[i].IsZero).ToList();
        var balance = Expr.Sum(
            goal.Species.Select(i => (step.Weights[i] * goal.System.Rates[i]) + (step.Drains[i] * goal.State[i]))
        );
        var otherTermsAreBounded = goal
            .Species.Except(drained)
            .All(i => step.Weights[i].IsZero || facts.Bounded.Contains(i));
        if (!otherTermsAreBounded)
        {
            return null;
        }

        var coefficientsArePositive = drained.All(i =>
            facts.Holds(Formulas.IsPositive(step.Weights[i])) && facts.Holds(Formulas.IsPositive(step.Drains[i]))
        );
        if (!coefficientsArePositive)
        {
            return null;
        }

        var withinSupply = Formulas.Compare(balance, Relation.LessOrEqual, step.Supply);
        return facts.Orbit.Implies(withinSupply) ? WithBounded(facts, drained) : null;
    }

    /// <summary>
    /// If a sum with positive weights never rises, then its species are bounded. It falls to a limit, so it is constant
    /// on the limit set and its rate is 0 there: the invariance principle of LaSalle (1960).
    /// </summary>
    public static Facts? Apply(Facts facts, FallingSum step)
    {
        var goal = facts.Goal;
        if (!facts.IsRegular || !facts.ArePerSpecies(step.Weights))
        {
            return null;
        }

        var weighted = goal.Species.Where(i => !step.Weights[i].IsZero).ToList();
        var rate = Expr.Sum(weighted.Select(i => step.Weights[i] * goal.System.Rates[i]));
        var weightsArePositive = weighted.All(i => facts.Holds(Formulas.IsPositive(step.Weights[i])));
        if (!weightsArePositive)
        {
            return null;
        }

        var neverRises = facts.Orbit.Implies(Formulas.Compare(rate, Relation.LessOrEqual, Expr.Zero));
        if (!neverRises)
        {
            return null;
        }

        return WithBounded(facts, weighted).With(new Comparison(rate, Relation.Equal, Expr.Zero));
    }

    private static bool IsBounded(Facts facts, Expr function) =>
        facts.Goal.DependsOnly(function, facts.Bounded) && facts.Orthant().IsRegular(function);

    private static Facts WithBounded(Facts facts, IEnumerable<int> species) =>
        facts with
        {
            Bounded = Face.Of(facts.Bounded.Indices.Concat(species)),
        };
}
