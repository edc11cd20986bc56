namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// A closed range of reals, rounded outward; an end may be infinite. The default is exactly zero.
/// The contract: the result of an operation contains its true value for all operands at which it is defined,
/// and <see cref="Definedness"/> says whether it is. No double converts to an interval implicitly.
/// </summary>
/// <remarks>
/// An enclosure can show that a number is not zero, but seldom that it is: that takes <see cref="Rational"/> or
/// algebra. Each use of an operand varies on its own, so x - x is not zero (Moore, Interval Analysis, 1966).
/// </remarks>
internal readonly partial struct Interval : IReal<Interval>
{
    private Interval(BigFloat low, BigFloat high, int bits, Definedness definedness)
    {
        Low = definedness == Definedness.Undefined ? -BigFloat.Infinity : low;
        High = definedness == Definedness.Undefined ? BigFloat.Infinity : high;
        Bits = bits;
        Definedness = definedness;
    }

    public static Interval Undefined => Line(0, Definedness.Undefined);

    public BigFloat Low { get; }

    public BigFloat High { get; }

    public int Bits { get; }

    public Definedness Definedness { get; }

    public bool IsDefined => Definedness == Definedness.Defined;

    /// <summary>Certainly undefined, which is more than not <see cref="IsDefined"/>.</summary>
    public bool IsUndefined => Definedness == Definedness.Undefined;

    /// <summary>Certainly defined, and bounded.</summary>
    public bool IsFinite => IsDefined && Low.IsFinite && High.IsFinite;

    /// <summary>Certainly defined and above zero.</summary>
    public bool IsPositive => IsDefined && Low.Sign > 0;

    /// <summary>Certainly defined and below zero.</summary>
    public bool IsNegative => IsDefined && High.Sign < 0;

    /// <summary>The sign of every value, if they are all defined and share one.</summary>
    public int? Sign => IsDefined && Low.Sign == High.Sign ? Low.Sign : null;

    public bool ContainsZero => Low.Sign <= 0 && High.Sign >= 0;

    /// <summary>A point of a bounded interval, near its centre.</summary>
    public BigFloat Middle
    {
        get
        {
            var centre = BigFloat.Add(Low, High, Bits + 1, Rounding.Nearest).Scale(-1);
            return BigFloat.Max(Low, BigFloat.Min(High, centre));
        }
    }

    /// <summary>An upper bound on High - Low.</summary>
    public BigFloat Width => BigFloat.Add(High, -Low, Bits, Rounding.Up);

    /// <summary>The largest absolute value.</summary>
    public BigFloat Size => BigFloat.Max(-Low, High);

    /// <summary>About how many leading bits all the values share.</summary>
    public long AccurateBits
    {
        get
        {
            if (!IsFinite)
            {
                return 0;
            }

            return Width.IsZero ? int.MaxValue : Size.Magnitude - Width.Magnitude;
        }
    }

    public static Interval operator +(Interval left, Interval right)
    {
        var bits = Math.Max(left.Bits, right.Bits);
        var low = BigFloat.Add(left.Low, right.Low, bits, Rounding.Down);
        var high = BigFloat.Add(left.High, right.High, bits, Rounding.Up);
        return Joined(left, right, low, high);
    }

    public static Interval operator -(Interval left, Interval right) => left + -right;

    public static Interval operator -(Interval value) => value.With(-value.High, -value.Low);

    public static Interval operator *(Interval left, Interval right)
    {
        // After these two reflections neither upper end is negative.
        if (left.Low.Sign < 0 && left.High.Sign <= 0)
        {
            return -(-left * right);
        }

        if (right.Low.Sign < 0 && right.High.Sign <= 0)
        {
            return -(left * -right);
        }

        var bits = Math.Max(left.Bits, right.Bits);
        var high = Times(left.High, right.High, bits, Rounding.Up);
        if (left.Low.Sign >= 0 && right.Low.Sign >= 0)
        {
            return Joined(left, right, Times(left.Low, right.Low, bits, Rounding.Down), high);
        }

        var low = BigFloat.Min(
            Times(left.Low, right.High, bits, Rounding.Down),
            Times(left.High, right.Low, bits, Rounding.Down)
        );
        return Joined(left, right, low, BigFloat.Max(high, Times(left.Low, right.Low, bits, Rounding.Up)));
    }

    public static Interval operator /(Interval left, Interval right)
    {
        var bits = Math.Max(left.Bits, right.Bits);
        if (right.High.Sign <= 0)
        {
            return right.Low.IsZero ? Undefined : -(left / -right);
        }

        // A divisor that may be zero has an unbounded reciprocal: on one side if zero is its end, else on both.
        if (right.Low.Sign <= 0)
        {
            var least = right.Low.IsZero
                ? BigFloat.Divide(BigFloat.One, right.High, bits, Rounding.Down)
                : -BigFloat.Infinity;
            var reciprocal = right.With(least, BigFloat.Infinity).AsPossiblyUndefined();
            return left * reciprocal;
        }

        var divisorOfLow = left.Low.Sign < 0 ? right.Low : right.High;
        var divisorOfHigh = left.High.Sign > 0 ? right.Low : right.High;
        var low = BigFloat.Divide(left.Low, divisorOfLow, bits, Rounding.Down);
        var high = BigFloat.Divide(left.High, divisorOfHigh, bits, Rounding.Up);
        return Joined(left, right, low, high);
    }

    public static Interval From(Rational value, int bits) => Between(value, value, bits);

    public static Interval Between(Rational low, Rational high, int bits) =>
        Between(BigFloat.From(low, bits, Rounding.Down), BigFloat.From(high, bits, Rounding.Up), bits);

    /// <summary>Exactly these ends, to be worked with at the given precision.</summary>
    public static Interval Between(BigFloat low, BigFloat high, int bits)
    {
        var canBeLowEnd = low.IsFinite || low.Sign < 0;
        var canBeHighEnd = high.IsFinite || high.Sign > 0;
        return low <= high && canBeLowEnd && canBeHighEnd
            ? new Interval(low, high, bits, Definedness.Defined)
            : throw new ArgumentException("The ends enclose no real number.");
    }

    /// <summary>The closure of a domain.</summary>
    public static Interval Over(Domain domain, int bits) =>
        Between(
            domain.Low is { } low ? BigFloat.From(low, bits, Rounding.Down) : -BigFloat.Infinity,
            domain.High is { } high ? BigFloat.From(high, bits, Rounding.Up) : BigFloat.Infinity,
            bits
        );

    public static Interval Line(int bits, Definedness definedness = Definedness.Defined) =>
        new(-BigFloat.Infinity, BigFloat.Infinity, bits, definedness);

    public static Interval Hull(Interval left, Interval right) =>
        Joined(left, right, BigFloat.Min(left.Low, right.Low), BigFloat.Max(left.High, right.High));

    public static Interval Abs(Interval value)
    {
        var distanceFromZero = BigFloat.Max(BigFloat.Zero, BigFloat.Max(value.Low, -value.High));
        return value.With(distanceFromZero, value.Size);
    }

    public static Interval Min(Interval left, Interval right) =>
        Joined(left, right, BigFloat.Min(left.Low, right.Low), BigFloat.Min(left.High, right.High));

    public static Interval Max(Interval left, Interval right) => -Min(-left, -right);

    /// <summary>The common part; null if there is none.</summary>
    public Interval? Intersect(Interval other) =>
        Overlaps(other) ? Joined(this, other, BigFloat.Max(Low, other.Low), BigFloat.Min(High, other.High)) : null;

    public bool Overlaps(Interval other) => Low <= other.High && other.Low <= High;

    public bool Contains(Interval other) => Low <= other.Low && other.High <= High;

    public bool ContainsInInterior(Interval other) => Low < other.Low && other.High < High;

    public bool Contains(Rational value) =>
        (!Low.IsFinite || Low.ToRational() <= value) && (!High.IsFinite || value <= High.ToRational());

    public Interval WithBits(int bits) =>
        new(Low.WithBits(bits, Rounding.Down), High.WithBits(bits, Rounding.Up), bits, Definedness);

    /// <summary>The same range, for a caller who has shown by other means that the value exists.</summary>
    public Interval KnownDefined() => new(Low, High, Bits, Definedness.Defined);

    /// <summary>The midpoint; not a number unless <see cref="IsFinite"/>.</summary>
    public double ToDouble() => IsFinite ? Middle.ToDouble() : double.NaN;

    /// <summary>
    /// The decimal of at most so many significant digits to which every value rounds; failing that, both ends.
    /// </summary>
    public string ToString(int digits) =>
        Definedness switch
        {
            Definedness.Undefined => "undefined",
            Definedness.PossiblyUndefined => "possibly undefined",
            _ => DecimalDigits.Certain(this, digits),
        };

    public override string ToString() => ToString(Math.Max(1, Bits * 3 / 10));

    // An infinite end is only approached, so zero times it is zero.
    private static BigFloat Times(BigFloat left, BigFloat right, int bits, Rounding rounding) =>
        left.IsZero || right.IsZero ? BigFloat.Zero : BigFloat.Multiply(left, right, bits, rounding);

    // A result has the higher precision of its operands, and the worse definedness.
    private static Interval Joined(Interval left, Interval right, BigFloat low, BigFloat high)
    {
        var worse = left.Definedness > right.Definedness ? left.Definedness : right.Definedness;
        return new Interval(low, high, Math.Max(left.Bits, right.Bits), worse);
    }

    private Interval With(BigFloat low, BigFloat high) => new(low, high, Bits, Definedness);

    private Interval AsPossiblyUndefined() =>
        IsDefined ? new Interval(Low, High, Bits, Definedness.PossiblyUndefined) : this;
}
