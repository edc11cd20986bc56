using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

// The basic operations, correctly rounded in a chosen direction.
internal readonly partial struct BigFloat
{
    // Bits computed beyond the last place, so that a sticky bit below them cannot change the rounding.
    private const int SpareSumBits = 4;
    private const int SpareQuotientBits = 5;
    private const int SpareRootBits = 3;

    // A double of the same sign and kind. Double arithmetic on these settles every case with an infinity.
    private double SignOrNonFinite => IsFinite ? Sign : Sign * double.PositiveInfinity;

    public static BigFloat Add(BigFloat left, BigFloat right, int bits, Rounding rounding)
    {
        if (!left.IsFinite || !right.IsFinite)
        {
            return FromDouble(left.SignOrNonFinite + right.SignOrNonFinite);
        }

        if (left.mantissa.IsZero || right.mantissa.IsZero)
        {
            return (left.mantissa.IsZero ? right : left).WithBits(bits, rounding);
        }

        if (left.exponent < right.exponent)
        {
            (left, right) = (right, left);
        }

        // An operand far below the last place of the other one matters only by its sign.
        var gap = left.exponent - right.exponent;
        var reach = bits + SpareSumBits;
        if (gap > reach && right.Magnitude < left.exponent - reach)
        {
            return Rounded((left.mantissa << reach) + right.Sign, left.exponent - reach, bits, rounding);
        }

        return Rounded((left.mantissa << (int)gap) + right.mantissa, right.exponent, bits, rounding);
    }

    public static BigFloat Multiply(BigFloat left, BigFloat right, int bits, Rounding rounding) =>
        left.IsFinite && right.IsFinite
            ? Rounded(left.mantissa * right.mantissa, left.exponent + right.exponent, bits, rounding)
            : FromDouble(left.SignOrNonFinite * right.SignOrNonFinite);

    public static BigFloat Divide(BigFloat left, BigFloat right, int bits, Rounding rounding) =>
        left.IsFinite && right.IsFinite && !right.IsZero
            ? Quotient(left.mantissa, right.mantissa, left.exponent - right.exponent, bits, rounding)
            : FromDouble(left.SignOrNonFinite / right.SignOrNonFinite);

    public static BigFloat Sqrt(BigFloat value, int bits, Rounding rounding)
    {
        if (!value.IsFinite || value.Sign <= 0)
        {
            return value.Sign < 0 ? NaN : value;
        }

        // sqrt(m 2^e) = sqrt(m 2^shift) 2^((e - shift)/2), for a shift that makes e - shift even.
        var shift = (int)Math.Max(0, 2 * (bits + SpareRootBits) - value.mantissa.GetBitLength());
        shift += (int)((value.exponent - shift) & 1);
        var square = value.mantissa << shift;
        var root = IntegerRoot.Floor(square);
        var stickyBit = root * root == square ? 0 : 1;
        return Rounded((root << 1) + stickyBit, (value.exponent - shift) / 2 - 1, bits, rounding);
    }

    // The quotient gets spare bits and then a sticky one, so that a single rounding is right.
    private static BigFloat Quotient(
        BigInteger numerator,
        BigInteger denominator,
        long exponent,
        int bits,
        Rounding rounding
    )
    {
        var shift = (int)Math.Max(0, bits + SpareQuotientBits + denominator.GetBitLength() - numerator.GetBitLength());
        var (quotient, remainder) = BigInteger.DivRem(numerator << shift, denominator);
        var sticky = remainder.IsZero || !quotient.IsEven ? quotient : quotient + quotient.Sign;
        return Rounded(sticky, exponent - shift, bits, rounding);
    }

    private static BigFloat Rounded(BigInteger mantissa, long exponent, int bits, Rounding rounding)
    {
        var sign = mantissa.Sign;
        if (sign == 0)
        {
            return new BigFloat(BigInteger.Zero, 0, bits);
        }

        var size = BigInteger.Abs(mantissa);
        var length = size.GetBitLength();

        // 1 rounds away from zero, -1 towards it, and 0 to nearest.
        var outward = sign * (int)rounding;
        if (exponent + length > MaxMagnitude)
        {
            return new BigFloat(sign, outward >= 0 ? NonFinite : MaxMagnitude - 1, bits);
        }

        if (exponent + length < -MaxMagnitude)
        {
            return outward > 0 ? new BigFloat(sign, -MaxMagnitude, bits) : new BigFloat(BigInteger.Zero, 0, bits);
        }

        var excess = (int)(length - Math.Max(bits, MinBits));
        if (excess <= 0)
        {
            return new BigFloat(mantissa, exponent, bits);
        }

        size = DropBits(size, excess, outward);
        return new BigFloat(sign < 0 ? -size : size, exponent + excess, bits);
    }

    // size / 2^count for a positive size, rounded up (1), down (-1) or to nearest (0), where a tie goes up.
    private static BigInteger DropBits(BigInteger size, int count, int direction)
    {
        if (direction == 0)
        {
            return ((size >> (count - 1)) + BigInteger.One) >> 1;
        }

        var roundsUp = direction > 0 && BigInteger.TrailingZeroCount(size) < count;
        return roundsUp ? (size >> count) + BigInteger.One : size >> count;
    }
}
