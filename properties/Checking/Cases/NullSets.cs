using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>Sets aside the cases that meet a conclusion only by coincidence, and so can never be observed.</summary>
internal static class NullSets
{
    /// <summary>
    /// An algebraic goal which, if it holds, confines the examples of this one to a set of measure zero: the hypotheses
    /// deny something that almost every example meets.
    /// </summary>
    public static Goal AlmostNoExample(Goal goal)
    {
        // Almost everywhere, the reduced conclusion follows from the true one.
        var reduced = Reduction.Direct(goal).Goal;
        var necessary = IsFullDimensional(goal)
            ? reduced.Then.ReplaceAtoms(atom => IsCoincidence(atom, goal) ? Formulas.False : atom)
            : reduced.Then;
        return reduced with { Presupposed = Formulas.True, Given = goal.AlgebraicHypotheses(), Then = necessary.Not() };
    }

    // No equation ties the free unknowns.
    private static bool IsFullDimensional(Goal goal) =>
        goal.Points.Count == 0
        && !goal.Hypotheses.Atoms().Any(atom => atom is IsWhole or Comparison { Relation: Relation.Equal })
        && goal.Unknowns.All(unknown => unknown.Domain.Low is null || unknown.Domain.Low != unknown.Domain.High);

    // A rational function that is not 0 at one point is 0 only on a set of measure zero.
    private static bool IsCoincidence(Formula atom, Goal goal)
    {
        if (atom is not Comparison { Relation: Relation.Equal } equation)
        {
            return false;
        }

        var arbitrary = goal
            .Unknowns.Index()
            .ToDictionary(
                entry => entry.Item.Name,
                entry => entry.Item.Fixed ?? new Rational(7 * entry.Index + 3, entry.Index * entry.Index + 11)
            );
        bool IsRational(Expr node) =>
            node.Op is Op.Constant or Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate or Op.Power
            || (node.Op == Op.Symbol && arbitrary.ContainsKey(node.Name));

        return ExprWalk.Nodes([equation.Difference]).All(IsRational)
            && ExactPoint.Of(arbitrary).SignOf(equation.Difference) is ExactSign.Positive or ExactSign.Negative;
    }
}
