using FoodWebVerify.Oracle.Expressions;
using FsCheck;
using FsCheck.Fluent;

namespace FoodWebVerify.Oracle.Tests.Models;

internal static class RandomExpressions
{
    private static readonly Func<Expr, Expr, Expr>[] Operations =
    [
        (u, v) => u + v,
        (u, v) => u - v,
        (u, v) => u * v,
        (u, v) => u / v,
        (u, v) => u / v,
        Expr.Min,
        Expr.Max,
        (u, _) => u.Pow(2),
        (u, _) => u.Pow(3),
        (u, _) => Expr.Sqrt(u),
        (u, _) => Expr.Ln(u),
        (u, _) => Expr.Exp(-u),
        (u, _) => Expr.Tanh(u),
        (u, _) => Expr.Abs(u),
    ];

    public static Gen<Expr> Over(Expr[] leaves, int depth)
    {
        if (depth == 0)
        {
            return Gen.Elements(leaves);
        }

        var operand = Gen.Frequency((1, Gen.Elements(leaves)), (2, Over(leaves, depth - 1)));
        return from operation in Gen.Elements(Operations)
            from left in operand
            from right in operand
            select operation(left, right);
    }
}
