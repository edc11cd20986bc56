using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>What single nodes of an expression mean.</summary>
internal static class Operations
{
    /// <summary>Encloses the operation of the node, given enclosures of its operands.</summary>
    public static Interval Apply(Expr node, Interval left, Interval right)
    {
        Interval[] slots = [left, right, default];

        // In place of a right operand, a power has its exponent.
        var instruction = new Instruction(node.Op, 0, node.Right is null ? node.Exponent : 1);
        Tape.Run([instruction], slots, 2);
        return slots[2];
    }

    public static bool IsTranscendental(Op op) => op is Op.Exp or Op.Ln or Op.Sin or Op.Cos or Op.Tanh;

    /// <summary>Whether the node has an operand that meets the condition.</summary>
    public static bool HasOperand(Expr node, Func<Expr, bool> condition) =>
        (node.Left is not null && condition(node.Left)) || (node.Right is not null && condition(node.Right));
}
