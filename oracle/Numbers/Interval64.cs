using System.Globalization;
using System.Runtime.CompilerServices;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// A bounded range of reals with double ends, rounded outward. The default is exactly zero. The contract: a result
/// that <see cref="IsFinite"/> is defined for all values of its operands, and contains every true value. Any other
/// result is <see cref="Unknown"/>, which spreads and makes every test false.
/// </summary>
/// <remarks>
/// It relies only on + - * / and the square root being rounded to nearest, as IEEE 754 demands. It is far faster than
/// <see cref="Interval"/>; use that one for more digits, for unbounded ranges, or to show that a value is undefined.
/// </remarks>
internal readonly partial struct Interval64 : IReal<Interval64>
{
    // 2^-53 (1 + 2^-52). Adding this share of |c| and the least double to c reaches at least the next double (Rump,
    // Zimmermann, Boldo and Melquiond, "Computing predecessor and successor in rounding to nearest", 2009).
    private const double RoundingShare = 1.1102230246251568e-16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval64(double low, double high)
    {
        var isBounded = high - low <= double.MaxValue;
        Low = isBounded ? low : double.NaN;
        High = isBounded ? high : double.NaN;
    }

    /// <summary>Possibly undefined, or too large for doubles. Its ends are not numbers.</summary>
    public static Interval64 Unknown => new(double.NaN, double.NaN);

    public static Interval64 Zero => default;

    public static Interval64 One => new(1, 1);

    public double Low { get; }

    public double High { get; }

    public bool IsFinite => !double.IsNaN(Low);

    public bool IsZero => Low == 0 && High == 0;

    public bool IsPositive => Low > 0;

    public bool IsNegative => High < 0;

    /// <summary>A point of the interval, near its centre.</summary>
    public double Middle => Math.Min(High, Low + (High - Low) / 2);

    /// <summary>An upper bound on High - Low.</summary>
    public double Width => SumUp(High, -Low);

    /// <summary>The largest absolute value.</summary>
    public double Size => Math.Max(-Low, High);

    public static Interval64 operator +(Interval64 left, Interval64 right) =>
        new(-SumUp(-left.Low, -right.Low), SumUp(left.High, right.High));

    public static Interval64 operator -(Interval64 left, Interval64 right) => left + -right;

    public static Interval64 operator -(Interval64 value) => new(-value.High, -value.Low);

    public static Interval64 operator *(Interval64 left, Interval64 right)
    {
        var (low, high) = NearestProducts(left, right);
        return Outward(low, high, left, right);
    }

    public static Interval64 operator /(Interval64 left, Interval64 right)
    {
        if (!right.IsPositive)
        {
            return right.IsNegative ? -left / -right : Unknown;
        }

        var low = left.Low / (left.Low < 0 ? right.Low : right.High);
        var high = left.High / (left.High > 0 ? right.Low : right.High);
        return Outward(low, high, left, right);
    }

    /// <summary>Exactly this double.</summary>
    public static Interval64 Point(double value) => new(value, value);

    /// <summary>Exactly these ends; unknown if they are out of order.</summary>
    public static Interval64 Between(double low, double high) => low <= high ? new(low, high) : Unknown;

    /// <summary>From -radius to radius.</summary>
    public static Interval64 Within(double radius) => Between(-radius, radius);

    public static Interval64 From(Rational value, int bits = Real64.SignificandBits) =>
        From(Interval.From(value, Real64.SignificandBits));

    public static Interval64 From(Interval value) =>
        value.IsFinite ? new(-DoubleAbove(-value.Low), DoubleAbove(value.High)) : Unknown;

    public static Interval64 Hull(Interval64 left, Interval64 right) =>
        new(Math.Min(left.Low, right.Low), Math.Max(left.High, right.High));

    /// <summary>The common part of two enclosures of the same values. One that is unknown adds nothing.</summary>
    public static Interval64 Tighter(Interval64 left, Interval64 right) =>
        Between(double.MaxNumber(left.Low, right.Low), double.MinNumber(left.High, right.High));

    public static Interval64 Abs(Interval64 value) => new(Math.Max(0, Math.Max(value.Low, -value.High)), value.Size);

    public static Interval64 Min(Interval64 left, Interval64 right) =>
        new(Math.Min(left.Low, right.Low), Math.Min(left.High, right.High));

    public static Interval64 Max(Interval64 left, Interval64 right) => -Min(-left, -right);

    /// <summary>The sum of left[j] right[^(j + 1)], a coefficient of a product of series. The lengths agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Interval64 Convolve(ReadOnlySpan<Interval64> left, ReadOnlySpan<Interval64> right)
    {
        var (low, high, size, terms) = (0.0, 0.0, 0.0, 0);
        for (var j = 0; j < left.Length; j++)
        {
            var first = left[j];
            var second = right[right.Length - 1 - j];
            if ((first.IsZero && second.IsFinite) || (second.IsZero && first.IsFinite))
            {
                continue;
            }

            var (least, greatest) = NearestProducts(first, second);
            low += least;
            high += greatest;
            size += double.MaxNative(-least, greatest);
            terms++;
        }

        // A rounded sum of n rounded products errs by at most n u / (1 - n u) times the sum of their sizes, with
        // u = 2^-53, and by half the least double for each underflow (Higham, Accuracy and Stability of Numerical
        // Algorithms, section 3.1). The one further u covers the divisor and the rounding of this bound.
        var error = (terms + 1) * RoundingShare * size + LeastNormal;
        return terms == 0 ? Zero : new(Down(low - error), Up(high + error));
    }

    public bool Contains(double value) => Low <= value && value <= High;

    public bool Contains(Interval64 other) => Low <= other.Low && other.High <= High;

    public bool ContainsInInterior(Interval64 other) => Low < other.Low && other.High < High;

    /// <summary>The same range; the whole line, possibly undefined, if it is unknown.</summary>
    public Interval ToInterval(int bits = Real64.SignificandBits) =>
        IsFinite
            ? Interval.Between(BigFloat.FromDouble(Low), BigFloat.FromDouble(High), bits)
            : Interval.Line(bits, Definedness.PossiblyUndefined);

    public double ToDouble() => Middle;

    public override string ToString() =>
        IsFinite ? string.Create(CultureInfo.InvariantCulture, $"[{Low:R}, {High:R}]") : "unknown";

    // 2^-1022.
    private static double LeastNormal => 2.2250738585072014e-308;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Up(double nearest) => nearest + (Math.Abs(nearest) * RoundingShare + double.Epsilon);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Down(double nearest) => -Up(-nearest);

    // Knuth's two-sum gives the rounding error exactly, so an exact sum stays exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumUp(double left, double right)
    {
        var sum = left + right;
        var rightPart = sum - left;
        var error = (left - (sum - rightPart)) + (right - rightPart);
        return error <= 0 ? sum : Up(sum);
    }

    // If an operand is unknown all four products are NaN, so it does not matter which one the processor picks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Least, double Greatest) NearestProducts(Interval64 left, Interval64 right)
    {
        var a = left.Low * right.Low;
        var b = left.Low * right.High;
        var c = left.High * right.Low;
        var d = left.High * right.High;
        var least = double.MinNative(double.MinNative(a, b), double.MinNative(c, d));
        var greatest = double.MaxNative(double.MaxNative(a, b), double.MaxNative(c, d));
        return (least, greatest);
    }

    // Widens the rounded ends of a product or a quotient, but not past a zero that the operands' signs rule out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval64 Outward(double low, double high, Interval64 left, Interval64 right) =>
        new(
            low == 0 && !MayDifferInSign(left, right) ? 0 : Down(low),
            high == 0 && !MayDifferInSign(left, -right) ? 0 : Up(high)
        );

    private static bool MayDifferInSign(Interval64 left, Interval64 right) =>
        (left.Low < 0 && right.High > 0) || (left.High > 0 && right.Low < 0);

    private static double DoubleAbove(BigFloat value)
    {
        var above = value.ToDouble();
        while (double.IsFinite(above) && BigFloat.FromDouble(above) < value)
        {
            above = Math.BitIncrement(above);
        }

        return double.IsFinite(above) ? above : double.NaN;
    }
}
