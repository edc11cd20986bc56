using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>
/// The rounding error of a value, to first order and in units of the precision, when each leaf has one of its own size.
/// </summary>
internal static class RoundingScale
{
    public static Expr Of(Expr value) => value.Fold<Expr>(Propagate);

    // Left and right are the errors of the operands.
    private static Expr Propagate(Expr node, Expr? left, Expr? right) =>
        node.Op switch
        {
            Op.Add or Op.Subtract or Op.Min or Op.Max => left! + right!,
            Op.Multiply => left! * Expr.Abs(node.Right!) + Expr.Abs(node.Left!) * right!,
            Op.Divide => (left! + Expr.Abs(node) * right!) / Expr.Abs(node.Right!),
            Op.Negate or Op.Abs => left!,
            Op.Power => node.Exponent * Expr.Abs(node.Left!.Pow(node.Exponent - 1)) * left!,
            Op.Sqrt => left! / Expr.Max(node, Recurrences.SmallestDouble),
            Op.Exp => node * (1 + left!),
            Op.Ln => Expr.Abs(node) + left! / node.Left!,
            Op.Sin or Op.Cos => Expr.Abs(node) + left!,
            Op.Tanh => Expr.Abs(node) + (1 - node.Pow(2)) * left!,
            _ => Expr.Abs(node),
        };
}
