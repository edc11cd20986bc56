namespace FoodWebVerify.Oracle.Expressions;

/// <summary>A power whose exponent is no multiple of 1/2 is held as exp(v ln u), which is right for u > 0.</summary>
internal static class RealPowers
{
    /// <summary>The base and the exponent, if the node has that form.</summary>
    public static (Expr Radix, Expr Exponent)? AsPower(this Expr node) =>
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
