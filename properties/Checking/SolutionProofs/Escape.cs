using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>One of the suspects is above the level again and again, up to the end of the solution's life.</summary>
internal sealed record Unboundedness(Face Suspects, Expr Level);

/// <summary>Solutions that leave: for infinity, or through 0.</summary>
internal static class Escape
{
    /// <summary>
    /// By contradiction. The rules about the limit set apply once every species is bounded, and the solution then
    /// exists for all time. If the integral of the per-capita rate of a positive species tends to ∞, so does the
    /// species. So one of the suspects is not bounded: it blows up, or grows without bound.
    /// </summary>
    public static Facts? Apply(Facts facts, Outgrows step)
    {
        var isWholeSolution = facts.Present == Face.Full(facts.Goal.State.Count);
        if (!isWholeSolution || !step.Suspects.Indices.All(facts.Goal.IsSpecies) || !facts.AreConstants(step.Level))
        {
            return null;
        }

        var isContradictory = Derivation.Reaches(SupposedBounded(facts, step.Suspects), step.IfBounded, end =>
            end.Invaders.Indices.Any(facts.Positive.Contains)
        );
        return isContradictory ? facts with { Unbounded = new Unboundedness(step.Suspects, step.Level) } : null;
    }

    public static Facts SupposedBounded(Facts facts, Face suspects) =>
        facts with
        {
            Bounded = Face.Of(facts.Bounded.Indices.Concat(suspects.Indices)),
        };

    /// <summary>
    /// If the rate of a single species is regular and negative from 0 up to the start, then it is below a negative
    /// constant there. So the solution passes 0 in finite time, and cannot cross it again.
    /// </summary>
    public static Facts? ThroughZero(Facts facts)
    {
        var goal = facts.Goal;
        if (goal.State is not [var x] || !facts.Holds(Formulas.Compare(goal.Start[0], Relation.GreaterOrEqual, 0)))
        {
            return null;
        }

        var rate = goal.System.Rates[0];
        var belowStart = facts.Orthant().Where([new Comparison(x, Relation.LessOrEqual, goal.Start[0])]);
        var falls = belowStart.IsRegular(rate) && belowStart.Implies(Formulas.IsNegative(rate));
        return falls ? facts with { TurnsNegative = true } : null;
    }
}
