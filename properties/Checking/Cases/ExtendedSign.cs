using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>The sign of an expression in which some symbols are +∞, as a continuum of equilibria is.</summary>
/// <remarks>It is null for ∞ - ∞, 0 ∞ and whatever else the extended real line leaves open.</remarks>
internal static class ExtendedSign
{
    // The side of a part that is finite.
    private const int Finite = 0;

    public static int? Of(Expr expr, IReadOnlySet<string> infinite, ExactPoint point)
    {
        var side = expr.Fold<int?>(
            (node, left, right) => infinite.Contains(node.Name) ? 1 : SideOf(node, left, right, point)
        );
        return side == Finite ? point.SignOf(expr).ToInt() : side;
    }

    // 1 for +∞, -1 for -∞, and Finite for a part that holds no infinite symbol.
    private static int? SideOf(Expr node, int? left, int? right, ExactPoint point)
    {
        if (node.Left is null)
        {
            return Finite;
        }

        right = node.Right is null ? Finite : right;
        if (left is null || right is null)
        {
            return null;
        }

        if (left == Finite && right == Finite)
        {
            return Finite;
        }

        var leftSign = left == Finite ? point.SignOf(node.Left).ToInt() : left;
        var rightSign = right == Finite && node.Right is not null ? point.SignOf(node.Right).ToInt() : right;
        var side =
            leftSign is null || rightSign is null
                ? null
                : node.Op switch
                {
                    Op.Add => left + right,
                    Op.Subtract => left - right,
                    Op.Negate => -left,
                    Op.Multiply => leftSign * rightSign,
                    Op.Divide when right == Finite => leftSign * rightSign,
                    Op.Power when node.Exponent % 2 == 1 => left,
                    Op.Power or Op.Abs => 1,
                    Op.Sqrt or Op.Ln or Op.Exp when left > 0 => 1,
                    _ => null,
                };
        return side is null or 0 ? null : Math.Sign(side.Value);
    }
}
