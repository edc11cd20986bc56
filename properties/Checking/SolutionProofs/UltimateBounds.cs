using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Bounds on the limit set. A continuous function that is negative on a compact part of the limit set
/// is below a negative constant whenever the solution is near that part, so no rule needs an epsilon.
/// </summary>
internal static class UltimateBounds
{
    /// <summary>If a function falls wherever it is above a level, then its upper limit is at most that level.</summary>
    public static Facts? Apply(Facts facts, Ceiling step)
    {
        var limitSet = facts.LimitSet;
        var rate = RateOf(facts, step.Function);
        if (!IsWellPosed(facts, limitSet, step.Function, rate, step.Level))
        {
            return null;
        }

        var fallsAboveLevel = FallsAboveLevel(facts, limitSet, step, rate);
        return fallsAboveLevel ? facts.With(new Comparison(step.Function, Relation.LessOrEqual, step.Level)) : null;
    }

    /// <summary>
    /// If a function rises wherever it is below a level, then its lower limit is at least that level. The rate of a
    /// species may vanish at 0, but its logarithm still rises at a positive speed if it starts positive.
    /// </summary>
    public static Facts? Apply(Facts facts, Floor step)
    {
        var goal = facts.Goal;
        var limitSet = facts.LimitSet;
        var rate =
            goal.SpeciesOf(step.Function) is { } species && facts.Positive.Contains(species)
                ? goal.Growth(species)
                : RateOf(facts, step.Function);
        if (!IsWellPosed(facts, limitSet, step.Function, rate, step.Level))
        {
            return null;
        }

        var rises = Formulas.IsPositive(rate);
        var belowLevel = Formulas.Compare(step.Function, Relation.Less, step.Level);
        if (!limitSet.Implies(rises, belowLevel))
        {
            return null;
        }

        return facts.With(new Comparison(step.Function, Relation.GreaterOrEqual, step.Level));
    }

    /// <summary>A constant bound on a species holds on the limit set if what is known there implies it.</summary>
    public static Facts? Apply(Facts facts, Consequence step)
    {
        var isConstantBound = facts.Goal.BoundedBy(step.Fact) is not null && facts.AreConstants(step.Fact.Right);
        if (!isConstantBound)
        {
            return null;
        }

        return facts.LimitSet.Implies(step.Fact) ? facts.With(step.Fact) : null;
    }

    // Singular flows may cancel in a total. What is left equals its rate wherever the field is defined, and so all
    // along the solution.
    private static Expr RateOf(Facts facts, Expr function)
    {
        var goal = facts.Goal;
        var rate = goal.System.RateOf(function);
        var isLinear = goal.State.All(x => goal.IsSteady(function.Diff(x.Name)));
        if (facts.IsRegular || !isLinear || goal.SpeciesOf(function) is not null)
        {
            return rate;
        }

        var ring = new PolynomialRing();
        var cancelled = ring.ToExpr(ring.Convert(rate));
        return Guard.In([cancelled]).All(guard => goal.IsSteady(guard.Operand)) ? cancelled : rate;
    }

    private static bool IsWellPosed(Facts facts, Scope limitSet, Expr function, Expr rate, Expr level) =>
        facts.Goal.IsOfState(function) && facts.AreConstants(level) && limitSet.IsRegular(function, rate);

    private static bool FallsAboveLevel(Facts facts, Scope limitSet, Ceiling step, Expr rate)
    {
        var goal = facts.Goal;
        var aboveLevel = Formulas.Compare(step.Function, Relation.Greater, step.Level);
        if (step.Decay is { } decay)
        {
            // W' + k W ≤ k level, with k > 0.
            var decayIsPositive = facts.AreConstants(decay) && facts.Holds(Formulas.IsPositive(decay));
            return decayIsPositive
                && limitSet.Implies(
                    Formulas.Compare(rate + (decay * step.Function), Relation.LessOrEqual, decay * step.Level)
                );
        }

        if (goal.SpeciesOf(step.Function) is { } species)
        {
            // Above a level that is not negative the species is positive, so its growth has the sign of its rate.
            var levelIsNotNegative = facts.Holds(Formulas.Compare(step.Level, Relation.GreaterOrEqual, Expr.Zero));
            return levelIsNotNegative
                && limitSet.Implies(Formulas.IsNegative(goal.Growth(species)), goal.IsAlive(species), aboveLevel);
        }

        return limitSet.Implies(Formulas.IsNegative(rate), aboveLevel);
    }
}
