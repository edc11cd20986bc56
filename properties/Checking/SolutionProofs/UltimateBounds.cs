using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Bounds on the limit set. A continuous function that is negative on a compact part of the limit set
/// is below a negative constant whenever the solution is near that part, so no rule needs an epsilon.
/// </summary>
internal static class UltimateBounds
{
    public static Facts? Apply(Facts facts, Ceiling step)
    {
        var (setting, scope) = (facts.Setting, facts.LimitSet);
        var rate = setting.System.RateOf(step.Function);
        if (
            !setting.IsOfState(step.Function)
            || !facts.AreConstants(step.Level)
            || !scope.IsRegular(step.Function, rate)
        )
        {
            return null;
        }

        var above = Formulas.Compare(step.Function, Relation.Greater, step.Level);
        var valid = (step.Decay, setting.SpeciesOf(step.Function)) switch
        {
            ({ } decay, _) => facts.AreConstants(decay)
                && facts.Holds(Formulas.IsPositive(decay))
                && scope.Implies(
                    Formulas.Compare(rate + (decay * step.Function), Relation.LessOrEqual, decay * step.Level)
                ),
            (null, { } species) => facts.Holds(Formulas.Compare(step.Level, Relation.GreaterOrEqual, Expr.Zero))
                && scope.Implies(Formulas.IsNegative(setting.Growth(species)), setting.IsAlive(species), above),
            _ => scope.Implies(Formulas.IsNegative(rate), above),
        };
        return valid ? facts.With(new Comparison(step.Function, Relation.LessOrEqual, step.Level)) : null;
    }

    /// <summary>
    /// The rate of a species may vanish at 0, but its logarithm still rises at a positive speed if it starts positive.
    /// </summary>
    public static Facts? Apply(Facts facts, Floor step)
    {
        var (setting, scope) = (facts.Setting, facts.LimitSet);
        var rate =
            setting.SpeciesOf(step.Function) is { } species && facts.Positive.Contains(species)
                ? setting.Growth(species)
                : setting.System.RateOf(step.Function);
        var valid =
            setting.IsOfState(step.Function)
            && facts.AreConstants(step.Level)
            && scope.IsRegular(step.Function, rate)
            && scope.Implies(Formulas.IsPositive(rate), Formulas.Compare(step.Function, Relation.Less, step.Level));
        return valid ? facts.With(new Comparison(step.Function, Relation.GreaterOrEqual, step.Level)) : null;
    }

    public static Facts? Apply(Facts facts, Consequence step) =>
        facts.Setting.BoundedBy(step.Fact) is not null
        && facts.AreConstants(step.Fact.Right)
        && facts.LimitSet.Implies(step.Fact)
            ? facts.With(step.Fact)
            : null;
}
