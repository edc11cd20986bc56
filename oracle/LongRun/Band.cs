using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>A range of doubles that allows for integration error and rounding.</summary>
/// <remarks>
/// It is a hundred times faster than <see cref="Interval"/> and not rigorous, so nothing certified may rest on it. Both
/// ends are NaN where the value is undefined or not known; the default is exactly 0.
/// </remarks>
internal readonly record struct Band(double Low, double High) : IReal<Band>
{
    // Two units in the last place, by which each result is widened.
    private const double Roundoff = 4.5e-16;

    // Below this, doubles lose their digits.
    private const double Tiny = 1e-305;

    // A value below this has lost its digits to underflow, or is a modest multiple of one that has.
    private const double Underflow = 1e-280;

    // Stands for "beyond every bound"; its square is still a double.
    private const double Huge = 1e150;

    // The exponential of anything less is close to underflow.
    private const double LeastExponent = -700;

    public static Band Unknown => new(double.NaN, double.NaN);

    public static Band Infinite => new(Huge, double.PositiveInfinity);

    public bool IsKnown => Low <= High;

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public bool IsZero => Low == 0 && High == 0;

    /// <summary>Whether the value is too small for doubles, without being exactly 0.</summary>
    public bool HasUnderflowed => !IsZero && Magnitude < Underflow;

    public bool ContainsZero => Low <= 0 && High >= 0;

    public double Width => High - Low;

    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static Band Of(double value) => Rounded(value, value);

    public static Band Around(double value, double error) => Rounded(value - error, value + error);

    public static Band From(Rational value, int bits) => Of(value.ToDouble());

    public static Band operator +(Band left, Band right) => Rounded(left.Low + right.Low, left.High + right.High);

    public static Band operator -(Band left, Band right) => left + -right;

    public static Band operator -(Band value) => new(-value.High, -value.Low);

    public static Band operator *(Band left, Band right)
    {
        var (a, b, c, d) = (left.Low * right.Low, left.Low * right.High, left.High * right.Low, left.High * right.High);
        var product = Rounded(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
        var hasUnderflowed = product.IsZero && !left.IsZero && !right.IsZero;
        return hasUnderflowed ? new(-Tiny, Tiny) : product;
    }

    public static Band operator /(Band left, Band right) =>
        right.ContainsZero ? Unknown : left * Rounded(1 / right.High, 1 / right.Low);

    // A band that reaches below 0 by more than underflow may stand for a value without a root.
    public static Band Sqrt(Band value) =>
        value.Low > -Underflow ? Rounded(Math.Sqrt(Math.Max(value.Low, 0)), Math.Sqrt(value.High)) : Unknown;

    // An exponential that underflows is not exactly zero.
    public static Band Exp(Band value) =>
        Rounded(value.Low < LeastExponent ? 0 : Math.Exp(value.Low), Math.Exp(Math.Max(value.High, LeastExponent)));

    public static Band Ln(Band value) => value.Low > 0 ? Rounded(Math.Log(value.Low), Math.Log(value.High)) : Unknown;

    public static Band Sin(Band value) => Around(Math.Sin(value.ToDouble()), value.Width / 2);

    public static Band Cos(Band value) => Around(Math.Cos(value.ToDouble()), value.Width / 2);

    public static Band Tanh(Band value) => Rounded(Math.Tanh(value.Low), Math.Tanh(value.High));

    public static Band Abs(Band value)
    {
        if (value.ContainsZero)
        {
            return new(0, value.Magnitude);
        }

        return value.Low > 0 ? value : -value;
    }

    public static Band Min(Band left, Band right) =>
        new(Math.Min(left.Low, right.Low), Math.Min(left.High, right.High));

    public static Band Max(Band left, Band right) => -Min(-left, -right);

    public static Band Pow(Band value, int exponent)
    {
        var root = exponent % 2 == 0 ? Abs(value) : value;
        var power = root;
        for (var i = 1; i < exponent; i++)
        {
            power *= root;
        }

        return power;
    }

    public Band Hull(Band other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public double ToDouble() => Low / 2 + High / 2;

    private static double Slack(double end) => end == 0 ? 0 : Roundoff * Math.Abs(end) + Tiny;

    private static Band Rounded(double low, double high)
    {
        var band = new Band(low - Slack(low), high + Slack(high));
        return band.IsKnown ? band : Unknown;
    }
}
