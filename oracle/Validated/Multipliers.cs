using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>Locates the eigenvalues of every matrix of an enclosure with respect to the unit circle.</summary>
internal static class Multipliers
{
    /// <summary>The Schur-Cohn test.</summary>
    /// <remarks>
    /// Let p be monic with constant term k, and p* its reversal. If |k| > 1, the product of the roots puts one outside
    /// the circle. If |k| &lt; 1, then by Rouché's theorem (p - k p*)/z has as many roots outside, and the same on it.
    /// </remarks>
    public static CycleStability Classify(Matrix64 derivative)
    {
        var p = CharacteristicPolynomial(derivative);
        while (p.Length > 1)
        {
            var constant = p[^1];
            var size = Interval64.Abs(constant);
            if (!(size.High < 1))
            {
                return size.Low > 1 || HasRealRootOutside(p) ? CycleStability.Unstable : CycleStability.Unknown;
            }

            var last = p;
            var leading = Interval64.One - Interval64.Pow(constant, 2);
            p = Boxes.Of(p.Length - 1, i => i == 0 ? Interval64.One : (last[i] - constant * last[^(i + 1)]) / leading);
        }

        return CycleStability.Stable;
    }

    // For a saddle whose multipliers have the product 1: p(1) or (-1)^n p(-1) is negative, and both are positive far
    // out.
    private static bool HasRealRootOutside(Interval64[] p)
    {
        var atOne = p.Aggregate(Interval64.Zero, (sum, term) => sum + term);
        var atMinusOne = p.Select((term, i) => i % 2 == 0 ? term : -term).Aggregate((sum, term) => sum + term);
        return atOne.IsNegative || atMinusOne.IsNegative;
    }

    // 1, a1, …, an by the recurrence of Faddeev and LeVerrier.
    private static Interval64[] CharacteristicPolynomial(Matrix64 matrix)
    {
        var size = matrix.RowCount;
        var coefficients = new Interval64[size + 1];
        coefficients[0] = Interval64.One;
        var product = matrix;
        for (var k = 1; k <= size; k++)
        {
            var trace = Enumerable.Range(0, size).Aggregate(Interval64.Zero, (sum, i) => sum + product[i, i]);
            coefficients[k] = -trace / Interval64.Point(k);
            product = matrix * (product + coefficients[k] * Matrix64.Identity(size));
        }

        return coefficients;
    }
}
