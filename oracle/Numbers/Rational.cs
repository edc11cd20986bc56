using System.Globalization;
using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>An exact fraction in lowest terms. The default is zero. No double converts to it implicitly.</summary>
/// <remarks>
/// Nothing is rounded, so a long computation makes long numbers: watch <see cref="BitLength"/>, or use
/// <see cref="Interval"/>. Division by zero throws.
/// </remarks>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // More bits than a double keeps, and with one more still few enough for a long.
    private const int QuotientBits = 61;

    // Stored as zero for an integer, so that default(Rational) is 0/1; otherwise at least 2.
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = denominator.IsOne
            ? denominator
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        var reduced = denominator / divisor;
        Numerator = numerator / divisor;
        this.denominator = reduced.IsOne ? BigInteger.Zero : reduced;
    }

    private Rational(BigInteger integer) => Numerator = integer;

    public static Rational Zero => default;

    public static Rational One => new(BigInteger.One);

    public BigInteger Numerator { get; private init; }

    public BigInteger Denominator => IsInteger ? BigInteger.One : denominator;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => IsInteger && Numerator.IsOne;

    public bool IsInteger => denominator.IsZero;

    /// <summary>The size of the fraction as written in binary: the measure of work and of simplicity.</summary>
    public long BitLength => Numerator.GetBitLength() + Denominator.GetBitLength();

    public static implicit operator Rational(long value) => new(new BigInteger(value));

    public static implicit operator Rational(BigInteger value) => new(value);

    public static Rational operator +(Rational left, Rational right) =>
        left.IsInteger && right.IsInteger
            ? new Rational(left.Numerator + right.Numerator)
            : new Rational(
                left.Numerator * right.Denominator + right.Numerator * left.Denominator,
                left.Denominator * right.Denominator
            );

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator -(Rational value) => value with { Numerator = -value.Numerator };

    public static Rational operator *(Rational left, Rational right) =>
        left.IsInteger && right.IsInteger
            ? new Rational(left.Numerator * right.Numerator)
            : new Rational(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    public static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    public static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), "Only a finite double is a fraction.");
        }

        if (value == 0)
        {
            return Zero;
        }

        var exponent = Math.ILogB(value) - Real64.FractionBits;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new Rational(mantissa << exponent) : new Rational(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>Reads "3", "-2/3", "0.125" or "1e-9" exactly. The caller bounds the exponent.</summary>
    public static Rational Parse(string text)
    {
        var slash = text.IndexOf('/', StringComparison.Ordinal);
        if (slash >= 0)
        {
            return Parse(text[..slash]) / Parse(text[(slash + 1)..]);
        }

        var mark = text.AsSpan().IndexOfAny('e', 'E');
        var exponent = 0;
        if (mark >= 0)
        {
            exponent = int.Parse(text.AsSpan(mark + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
            text = text[..mark];
        }

        var digits = text.Trim();
        var point = digits.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0)
        {
            exponent -= digits.Length - point - 1;
            digits = digits.Remove(point, 1);
        }

        Rational mantissa = BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        return mantissa * ((Rational)10).Pow(exponent);
    }

    /// <summary>The fraction with the smallest denominator in the closed interval (Stern-Brocot).</summary>
    public static Rational SimplestBetween(Rational low, Rational high)
    {
        if (low.Sign <= 0)
        {
            return high.Sign >= 0 ? Zero : -SimplestBetween(-high, -low);
        }

        Rational whole = low.Floor();
        if (low.IsInteger)
        {
            return low;
        }

        if (whole + 1 <= high)
        {
            return whole + 1;
        }

        // The ends share this term of their continued fractions.
        return whole + One / SimplestBetween(One / (high - whole), One / (low - whole));
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Pow(int exponent) =>
        exponent < 0
            ? One / Pow(-exponent)
            : new Rational(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

    public BigInteger Floor()
    {
        var quotient = BigInteger.DivRem(Numerator, Denominator, out var remainder);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The nearest double (within one unit in the last place among subnormals).</summary>
    public double ToDouble()
    {
        if (IsZero)
        {
            return 0;
        }

        // A 61- or 62-bit quotient with a sticky last bit rounds correctly to 53 bits.
        var size = BigInteger.Abs(Numerator);
        var shift = (int)(QuotientBits - size.GetBitLength() + Denominator.GetBitLength());
        var (quotient, remainder) =
            shift >= 0 ? BigInteger.DivRem(size << shift, Denominator) : BigInteger.DivRem(size, Denominator << -shift);
        var stickyBit = remainder.IsZero ? 0L : 1L;
        return Sign * Math.ScaleB((long)quotient | stickyBit, -shift);
    }

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator == other.Numerator && denominator == other.denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Numerator, denominator);

    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{denominator}");
}
