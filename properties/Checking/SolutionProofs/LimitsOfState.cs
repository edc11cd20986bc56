using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Where the whole state cannot have a limit.</summary>
internal static class LimitsOfState
{
    /// <summary>
    /// If a solution converges to a point around which the field is continuous, then its velocity converges to the
    /// field there, which must be 0. So it has no limit in a bounded box in which the field is regular and has no zero.
    /// </summary>
    public static Facts? Apply(Facts facts, NoRestIn step)
    {
        var goal = facts.Goal;
        var isBox = step.Sides.All(side => goal.BoundedBy(side) is not null && facts.AreConstants(side.Right));
        bool HasEnd(int species, int beyond) =>
            step.Sides.Any(side => goal.BoundedBy(side) == species && !side.Relation.Admits(beyond));
        if (!isBox || !goal.Species.All(i => HasEnd(i, beyond: -1) && HasEnd(i, beyond: 1)))
        {
            return null;
        }

        var box = new Scope(facts, new Dictionary<string, Expr>(), step.Sides, fieldIsRegular: false);
        var moves = Formulas.Or(goal.System.Rates.Select(Formulas.IsNonZero));
        var hasNoRest = box.IsRegular(goal.System.Rates) && box.Implies(moves);
        return hasNoRest ? facts with { Restless = facts.Restless.Add(step.Sides) } : null;
    }

    /// <summary>
    /// What holds of the limit of the state if the formula fails, as comparisons of species with constants. Null unless
    /// its failure gives every species a limit.
    /// </summary>
    public static List<Comparison>? IfFalse(SolutionGoal goal, Formula formula)
    {
        var supposed = formula.Not().Conjuncts();
        if (!goal.State.All(x => supposed.Contains(new HasLimit(x))))
        {
            return null;
        }

        var limits = goal
            .LongRun.Where(value => goal.SpeciesOf(value.Function) is not null)
            .ToDictionary(value => value.Name, value => value.Function);
        return
        [
            .. from comparison in supposed.OfType<Comparison>()
            where limits.ContainsKey(comparison.Left.Name) && goal.IsSteady(comparison.Right)
            select comparison with
            {
                Left = limits[comparison.Left.Name],
            },
        ];
    }

    /// <summary>Whether the formula's failure would put the limit into a box where there is none.</summary>
    public static bool Gives(Facts facts, Formula formula) =>
        !facts.Restless.IsEmpty
        && IfFalse(facts.Goal, formula) is { } supposed
        && facts.Restless.Exists(box => box.All(supposed.Contains));
}
