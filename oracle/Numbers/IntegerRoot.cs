using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Square roots of integers and fractions that are not negative.</summary>
internal static class IntegerRoot
{
    // Up to this length the square root of a double cannot round up to the next integer.
    private const int MaxBitsForDouble = 50;

    /// <summary>The greatest integer whose square is at most the value.</summary>
    public static BigInteger Floor(BigInteger value)
    {
        var length = (int)value.GetBitLength();
        if (length <= MaxBitsForDouble)
        {
            return (long)Math.Sqrt((long)value);
        }

        // Newton's iteration falls to the root from above. The root of the upper half is a close start.
        var quarter = length / 4;
        var root = (Floor(value >> (2 * quarter)) + 1) << quarter;
        do
        {
            root = (root + value / root) >> 1;
        } while (root * root > value);

        return root;
    }

    /// <summary>The square root if it is a fraction.</summary>
    public static Rational? Exact(Rational value)
    {
        var numerator = Floor(value.Numerator);
        if (numerator * numerator != value.Numerator)
        {
            return null;
        }

        var denominator = Floor(value.Denominator);
        return denominator * denominator == value.Denominator ? new Rational(numerator, denominator) : null;
    }
}
