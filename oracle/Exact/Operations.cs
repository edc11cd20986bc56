using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>What single nodes of an expression mean.</summary>
internal static class Operations
{
    public static Interval Apply(Expr node, Interval left, Interval right)
    {
        Interval[] slots = [left, right, default];
        Tape.Run([new Instruction(node.Op, 0, node.Right is null ? node.Exponent : 1)], slots, 2);
        return slots[2];
    }

    /// <summary>Recognises exp(exponent ln radix), the form that general powers take.</summary>
    public static (Expr Radix, Expr Exponent)? AsPower(Expr node) =>
        node switch
        {
            { Op: Op.Exp, Left: { Op: Op.Ln, Left: { } radix } } => (radix, Expr.One),
            { Op: Op.Exp, Left: { Op: Op.Multiply, Left: { } exponent, Right: { Op: Op.Ln, Left: { } radix } } } => (
                radix,
                exponent
            ),
            _ => null,
        };
}
