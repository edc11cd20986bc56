using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Solves equations with logarithms and powers by undoing one operation after another.</summary>
internal static class Inversion
{
    /// <summary>Whether the symbol stands under a function or in a real power.</summary>
    public static bool IsTranscendental(Expr function, string name) =>
        ExprWalk.Nodes([function]).Exists(node => node.Op is Op.Ln or Op.Exp or Op.Sqrt && Has(node, name));

    /// <summary>Guesses at the zeros of those factors in which the symbol occurs once.</summary>
    public static IEnumerable<Expr> Zeros(Expr function, string name) =>
        Solve(function, Expr.Zero, name).Where(zero => !zero.IsZero).Distinct();

    private static bool Has(Expr? node, string name) => node?.Symbols().Contains(name) == true;

    private static IEnumerable<Expr> Solve(Expr node, Expr value, string name)
    {
        var (left, right) = (node.Left!, node.Right!);
        return (node.Op, Has(left, name), Has(right, name)) switch
        {
            (Op.Symbol, _, _) when node.Name == name => [value],
            (Op.Multiply, _, _) when value.IsZero => Solve(left, value, name).Concat(Solve(right, value, name)),
            (Op.Divide or Op.Power, _, _) when value.IsZero => Solve(left, value, name),
            (Op.Add, true, false) => Solve(left, value - right, name),
            (Op.Add, false, true) => Solve(right, value - left, name),
            (Op.Subtract, true, false) => Solve(left, value + right, name),
            (Op.Subtract, false, true) => Solve(right, left - value, name),
            (Op.Multiply, true, false) => Solve(left, value / right, name),
            (Op.Multiply, false, true) => Solve(right, value / left, name),
            (Op.Divide, true, false) => Solve(left, value * right, name),
            (Op.Divide, false, true) => Solve(right, left / value, name),
            (Op.Negate, true, _) => Solve(left, -value, name),
            (Op.Ln, true, _) => Solve(left, Expr.Exp(value), name),
            (Op.Exp, true, _) when !value.IsZero => Solve(left, Expr.Ln(value), name),
            (Op.Sqrt, true, _) => Solve(left, value.Pow(2), name),
            _ => [],
        };
    }
}
