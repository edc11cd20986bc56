using System.Globalization;
using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// A binary floating-point number of any precision: mantissa * 2^exponent, an infinity, or not a number. The default is
/// zero. Operators round to nearest at the larger precision of their operands. As with doubles, a comparison with
/// not-a-number is false.
/// </summary>
/// <remarks>
/// The operators and functions round, so they prove nothing. <see cref="Interval"/> builds its enclosures from the
/// overloads that take a <see cref="Rounding"/>. Where 31 digits are enough, <see cref="DoubleDouble"/> is faster.
/// </remarks>
internal readonly partial struct BigFloat : IReal<BigFloat>, IComparable<BigFloat>, IEquatable<BigFloat>
{
    /// <summary>Sizes beyond 2^this overflow, and those below its inverse underflow.</summary>
    public const long MaxMagnitude = 1L << 30;

    /// <summary>The least precision. An exact constant carries it, and so raises that of no result.</summary>
    public const int MinBits = 2;

    // Marks an infinity (mantissa 1 or -1) or not-a-number (mantissa 0).
    private const long NonFinite = long.MaxValue;

    private readonly BigInteger mantissa;
    private readonly long exponent;

    private BigFloat(BigInteger mantissa, long exponent, int bits)
    {
        this.mantissa = mantissa;
        this.exponent = exponent;
        Bits = bits;
    }

    public static BigFloat Zero => default;

    public static BigFloat One => new(BigInteger.One, 0, MinBits);

    public static BigFloat Infinity => new(BigInteger.One, NonFinite, 0);

    public static BigFloat NaN => new(BigInteger.Zero, NonFinite, 0);

    /// <summary>The precision at which this number asks to be worked with.</summary>
    public int Bits { get; }

    public bool IsFinite => exponent != NonFinite;

    public bool IsNaN => !IsFinite && mantissa.IsZero;

    public bool IsZero => IsFinite && mantissa.IsZero;

    public int Sign => mantissa.Sign;

    /// <summary>The m with 2^(m-1) &lt;= |x| &lt; 2^m; out of range for zero and for what is not finite.</summary>
    public long Magnitude
    {
        get
        {
            if (!IsFinite)
            {
                return 2 * MaxMagnitude;
            }

            return mantissa.IsZero ? -2 * MaxMagnitude : exponent + BigInteger.Abs(mantissa).GetBitLength();
        }
    }

    public static BigFloat operator +(BigFloat left, BigFloat right) =>
        Add(left, right, Math.Max(left.Bits, right.Bits), Rounding.Nearest);

    public static BigFloat operator -(BigFloat left, BigFloat right) => left + -right;

    public static BigFloat operator *(BigFloat left, BigFloat right) =>
        Multiply(left, right, Math.Max(left.Bits, right.Bits), Rounding.Nearest);

    public static BigFloat operator /(BigFloat left, BigFloat right) =>
        Divide(left, right, Math.Max(left.Bits, right.Bits), Rounding.Nearest);

    public static BigFloat operator -(BigFloat value) => new(-value.mantissa, value.exponent, value.Bits);

    public static bool operator <(BigFloat left, BigFloat right) => !left.IsNaN && left.CompareTo(right) < 0;

    public static bool operator <=(BigFloat left, BigFloat right) => !left.IsNaN && left.CompareTo(right) <= 0;

    public static bool operator >(BigFloat left, BigFloat right) => right < left;

    public static bool operator >=(BigFloat left, BigFloat right) => right <= left;

    public static bool operator ==(BigFloat left, BigFloat right) => !left.IsNaN && left.Equals(right);

    public static bool operator !=(BigFloat left, BigFloat right) => !(left == right);

    public static BigFloat From(Rational value, int bits) => From(value, bits, Rounding.Nearest);

    public static BigFloat From(Rational value, int bits, Rounding rounding) =>
        value.IsInteger
            ? Rounded(value.Numerator, 0, bits, rounding)
            : Quotient(value.Numerator, value.Denominator, 0, bits, rounding);

    /// <summary>
    /// The exact value of a double, to be worked with at <paramref name="bits"/> or 53, whichever is more.
    /// </summary>
    public static BigFloat FromDouble(double value, int bits = Real64.SignificandBits)
    {
        if (double.IsNaN(value))
        {
            return NaN;
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? Infinity : -Infinity;
        }

        var shift = value == 0 ? 0 : Math.ILogB(value) - Real64.FractionBits;
        return new BigFloat((long)Math.ScaleB(value, -shift), shift, Math.Max(bits, Real64.SignificandBits));
    }

    public static BigFloat Sqrt(BigFloat value) => Sqrt(value, value.Bits, Rounding.Nearest);

    public static BigFloat Exp(BigFloat value) => MiddleOfEnclosure(Interval.Exp, value);

    public static BigFloat Ln(BigFloat value) => MiddleOfEnclosure(Interval.Ln, value);

    public static BigFloat Sin(BigFloat value) => MiddleOfEnclosure(Interval.Sin, value);

    public static BigFloat Cos(BigFloat value) => MiddleOfEnclosure(Interval.Cos, value);

    public static BigFloat Tanh(BigFloat value) => MiddleOfEnclosure(Interval.Tanh, value);

    public static BigFloat Abs(BigFloat value) => value.Sign < 0 ? -value : value;

    public static BigFloat Min(BigFloat left, BigFloat right)
    {
        var least = left.CompareTo(right) <= 0 ? left : right;
        return new BigFloat(least.mantissa, least.exponent, Math.Max(left.Bits, right.Bits));
    }

    public static BigFloat Max(BigFloat left, BigFloat right) => -Min(-left, -right);

    /// <summary>This times 2^power, exactly. The caller keeps the result in range.</summary>
    public BigFloat Scale(long power) => IsFinite && !IsZero ? new BigFloat(mantissa, exponent + power, Bits) : this;

    public BigFloat WithBits(int bits, Rounding rounding = Rounding.Nearest) =>
        IsFinite ? Rounded(mantissa, exponent, bits, rounding) : this;

    /// <summary>The exact value of a finite number. It takes about |Magnitude| bits.</summary>
    public Rational ToRational()
    {
        if (!IsFinite)
        {
            throw new InvalidOperationException("Only a finite number is a fraction.");
        }

        return exponent >= 0 ? mantissa << (int)exponent : new Rational(mantissa, BigInteger.One << (int)-exponent);
    }

    /// <summary>The greatest integer that is not above a finite number.</summary>
    public BigInteger Floor()
    {
        if (Magnitude > 0)
        {
            return ToRational().Floor();
        }

        return Sign < 0 ? BigInteger.MinusOne : BigInteger.Zero;
    }

    public double ToDouble()
    {
        var rounded = WithBits(Real64.SignificandBits);
        return rounded.IsFinite ? Math.ScaleB((long)rounded.mantissa, (int)rounded.exponent) : rounded.SignOrNonFinite;
    }

    /// <summary>A total order, with not-a-number first.</summary>
    public int CompareTo(BigFloat other)
    {
        if (!IsFinite || !other.IsFinite || Sign != other.Sign || Sign == 0)
        {
            return SignOrNonFinite.CompareTo(other.SignOrNonFinite);
        }

        var bySize = Magnitude.CompareTo(other.Magnitude);
        if (bySize != 0)
        {
            return Sign * bySize;
        }

        var gap = (int)(exponent - other.exponent);
        return gap >= 0 ? (mantissa << gap).CompareTo(other.mantissa) : mantissa.CompareTo(other.mantissa << -gap);
    }

    public bool Equals(BigFloat other) => CompareTo(other) == 0;

    public override bool Equals(object? obj) => obj is BigFloat other && Equals(other);

    public override int GetHashCode() => ToDouble().GetHashCode();

    /// <summary>The value rounded to so many significant decimal digits.</summary>
    public string ToString(int digits) =>
        IsFinite ? DecimalDigits.Rounded(this, digits) : SignOrNonFinite.ToString(CultureInfo.InvariantCulture);

    public override string ToString() => ToString(Math.Max(1, Bits * 3 / 10));

    private static BigFloat MiddleOfEnclosure(Func<Interval, Interval> function, BigFloat value)
    {
        // Keeps the width of the enclosure below the last place of the result.
        const int GuardBits = 16;
        var range = value.IsFinite
            ? function(Interval.Between(value, value, value.Bits + GuardBits))
            : Interval.Undefined;
        return range.IsFinite ? range.Middle.WithBits(value.Bits) : NaN;
    }
}
