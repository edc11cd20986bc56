using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>Cancels what cancels in a formula of our own, so that its zeros and signs can be seen.</summary>
internal static class Tidy
{
    // A formula that may have more terms than this when multiplied out is left as it is.
    private const double MostTerms = 5_000;

    /// <summary>An expression with the same value wherever this one is defined.</summary>
    public static Expr Cancelled(Expr value)
    {
        if (!(value.Fold<Terms>(TermsOf).Total <= MostTerms))
        {
            return value;
        }

        var ring = new PolynomialRing();
        return ring.ToExpr(ring.Convert(value));
    }

    // Upper bounds. Those of a function take in its arguments, which are multiplied out too.
    private static Terms TermsOf(Expr node, Terms left, Terms right) =>
        node.Op switch
        {
            Op.Constant or Op.Symbol => new(1, 1),
            Op.Negate => left,
            Op.Add or Op.Subtract => new(left.Above * right.Below + right.Above * left.Below, left.Below * right.Below),
            Op.Multiply => new(left.Above * right.Above, left.Below * right.Below),
            Op.Divide => new(left.Above * right.Below, left.Below * right.Above),
            Op.Power => new(Math.Pow(left.Above, node.Exponent), Math.Pow(left.Below, node.Exponent)),
            _ => new(left.Total + right.Total, 1),
        };

    private readonly record struct Terms(double Above, double Below)
    {
        public double Total => Above + Below;
    }
}
