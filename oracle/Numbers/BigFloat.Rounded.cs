using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

// The basic operations, correctly rounded in a chosen direction.
internal readonly partial struct BigFloat
{
    // A double of the same sign and kind. Double arithmetic on these settles every case with an infinity.
    private double Stand => IsFinite ? Sign : Sign * double.PositiveInfinity;

    public static BigFloat Add(BigFloat left, BigFloat right, int bits, Rounding rounding)
    {
        if (!left.IsFinite || !right.IsFinite)
        {
            return FromDouble(left.Stand + right.Stand);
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
        var reach = bits + 4;
        return gap > reach && right.Magnitude < left.exponent - reach
            ? Rounded((left.mantissa << reach) + right.Sign, left.exponent - reach, bits, rounding)
            : Rounded((left.mantissa << (int)gap) + right.mantissa, right.exponent, bits, rounding);
    }

    public static BigFloat Multiply(BigFloat left, BigFloat right, int bits, Rounding rounding) =>
        left.IsFinite && right.IsFinite
            ? Rounded(left.mantissa * right.mantissa, left.exponent + right.exponent, bits, rounding)
            : FromDouble(left.Stand * right.Stand);

    public static BigFloat Divide(BigFloat left, BigFloat right, int bits, Rounding rounding) =>
        left.IsFinite && right.IsFinite && !right.IsZero
            ? Quotient(left.mantissa, right.mantissa, left.exponent - right.exponent, bits, rounding)
            : FromDouble(left.Stand / right.Stand);

    public static BigFloat Sqrt(BigFloat value, int bits, Rounding rounding)
    {
        if (!value.IsFinite || value.Sign <= 0)
        {
            return value.Sign < 0 ? NaN : value;
        }

        var shift = (int)Math.Max(0, 2 * bits + 6 - value.mantissa.GetBitLength());
        shift += (int)((value.exponent - shift) & 1);
        var square = value.mantissa << shift;
        var root = IntegerRoot.Floor(square);
        return Rounded((root << 1) + (root * root == square ? 0 : 1), (value.exponent - shift) / 2 - 1, bits, rounding);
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
        var shift = (int)Math.Max(0, bits + 5 + denominator.GetBitLength() - numerator.GetBitLength());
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
        var outward = sign * (int)rounding;
        if (exponent + length > MaxMagnitude)
        {
            return new BigFloat(sign, outward >= 0 ? NonFinite : MaxMagnitude - 1, bits);
        }

        if (exponent + length < -MaxMagnitude)
        {
            return outward > 0 ? new BigFloat(sign, -MaxMagnitude, bits) : new BigFloat(BigInteger.Zero, 0, bits);
        }

        var excess = (int)(length - Math.Max(bits, 2));
        if (excess <= 0)
        {
            return new BigFloat(mantissa, exponent, bits);
        }

        if (outward == 0)
        {
            size = ((size >> (excess - 1)) + BigInteger.One) >> 1;
        }
        else
        {
            size =
                outward > 0 && BigInteger.TrailingZeroCount(size) < excess
                    ? (size >> excess) + BigInteger.One
                    : size >> excess;
        }

        return new BigFloat(sign < 0 ? -size : size, exponent + excess, bits);
    }
}
