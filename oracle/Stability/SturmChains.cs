using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>
/// Sturm's theorem for polynomials whose coefficients, from the highest power down, are expressions at an exact point.
/// </summary>
internal sealed class SturmChains(ExactPoint point)
{
    /// <summary>False once a sign could not be decided; the results then mean nothing.</summary>
    public bool IsCertain { get; private set; } = true;

    /// <summary>Drops the leading coefficients that are zero.</summary>
    public Expr[] Trim(Expr[] polynomial) => [.. polynomial.SkipWhile(coefficient => Sign(coefficient) == 0)];

    /// <summary>
    /// The jumps of numerator/denominator from -inf to inf less those the other way, and the gcd. Both must be trimmed.
    /// </summary>
    public (int Index, Expr[] Gcd) CauchyIndex(Expr[] numerator, Expr[] denominator)
    {
        var index = 0;
        while (numerator.Length > 0)
        {
            // Neighbours in the chain differ in sign at exactly one of the two infinities when their degrees differ by
            // an odd number.
            if ((denominator.Length - numerator.Length) % 2 != 0)
            {
                index += Sign(denominator[0]) * Sign(numerator[0]);
            }

            var remainder = Remainder(denominator, numerator);
            denominator = numerator;
            numerator = Trim(Array.ConvertAll(remainder, coefficient => -coefficient));
        }

        return (index, denominator);
    }

    /// <summary>With multiplicity: each gcd with the derivative holds the multiple roots once less.</summary>
    public int RealRootCount(Expr[] polynomial)
    {
        if (polynomial.Length <= 1)
        {
            return 0;
        }

        var (distinct, repeated) = CauchyIndex(Derivative(polynomial), polynomial);
        return distinct + RealRootCount(repeated);
    }

    /// <summary>
    /// <see cref="CauchyIndex"/> from 0 to 1, where a pole at an end counts half. The gcd must not vanish at an end.
    /// </summary>
    public (Rational Index, Expr[] Gcd) IndexOnUnitInterval(Expr[] numerator, Expr[] denominator)
    {
        // The changes of sign along the chain at 0, less those at 1. A step from or to zero is half a change.
        var halves = 0;
        while (numerator.Length > 0)
        {
            halves += Math.Abs(Sign(denominator.LastOrDefault(Expr.Zero)) - Sign(numerator[^1]));
            halves -= Math.Abs(Sign(Expr.Sum(denominator)) - Sign(Expr.Sum(numerator)));
            var remainder = Remainder(denominator, numerator);
            denominator = numerator;
            numerator = Trim(Array.ConvertAll(remainder, coefficient => -coefficient));
        }

        return (new Rational(halves, 2), denominator);
    }

    /// <summary>The roots between 0 and 1, with multiplicity. Neither end may be one.</summary>
    public int RootsOnUnitInterval(Expr[] polynomial)
    {
        if (polynomial.Length <= 1)
        {
            return 0;
        }

        var (distinct, repeated) = IndexOnUnitInterval(Derivative(polynomial), polynomial);
        return (int)distinct.Floor() + RootsOnUnitInterval(repeated);
    }

    /// <summary>0 where the sign is not known, which <see cref="IsCertain"/> then shows.</summary>
    public int Sign(Expr value)
    {
        var sign = IsCertain ? point.SignOf(value).ToInt() : null;
        IsCertain = sign is not null;
        return sign ?? 0;
    }

    private static Expr[] Derivative(Expr[] polynomial) =>
        [.. polynomial[..^1].Select((coefficient, k) => (polynomial.Length - 1 - k) * coefficient)];

    private static Expr[] Remainder(Expr[] dividend, Expr[] divisor)
    {
        while (dividend.Length >= divisor.Length)
        {
            // The leading term cancels, and is dropped.
            var factor = dividend[0] / divisor[0];
            var rest = dividend[1..];
            for (var k = 1; k < divisor.Length; k++)
            {
                rest[k - 1] -= factor * divisor[k];
            }

            dividend = rest;
        }

        return dividend;
    }
}
