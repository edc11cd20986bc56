using System.Collections.Concurrent;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// Enclosures of the elementary functions at one point: power series summed in intervals, with a bound on the tail.
/// </summary>
internal static class ElementarySeries
{
    // Extra working precision, which absorbs the outward rounding of each term.
    private const int GuardBits = 24;

    // About 1/sqrt(2). A mantissa from here to twice this is as near 1 as can be, so its series is shortest.
    private const double LeastLogMantissa = 0.7;

    // Constants are cached at multiples of this precision, so that few are computed.
    private const int WordBits = 64;

    // From 2^30 on, the exponential is beyond the range of a BigFloat.
    private const int MaxExponentMagnitude = 30;

    private static readonly ConcurrentDictionary<int, Interval> HalfPis = new();
    private static readonly ConcurrentDictionary<int, Interval> LogsOfTwo = new();

    /// <summary>Machin's formula: pi/4 = 4 atan(1/5) - atan(1/239).</summary>
    public static Interval HalfPi(int bits) =>
        HalfPis.GetOrAdd(WholeWords(bits), static work =>
            Whole(8) * Atan(Interval.From(new Rational(1, 5), work))
            - Whole(2) * Atan(Interval.From(new Rational(1, 239), work))
        );

    public static Interval Exp(BigFloat x, int bits)
    {
        var grown = ExpMinusOne(BigFloat.Abs(x), bits) + Whole(1);
        return x.Sign < 0 ? Whole(1) / grown : grown;
    }

    /// <summary>tanh x = 1 / (1 + 2 / (exp(2x) - 1)).</summary>
    public static Interval Tanh(BigFloat x, int bits)
    {
        if (x.Sign <= 0)
        {
            return x.IsZero ? default : -Tanh(-x, bits);
        }

        return Whole(1) / (Whole(1) + Whole(2) / ExpMinusOne(x.Scale(1), bits));
    }

    /// <summary>
    /// ln(m 2^e) = 2 atanh((m - 1)/(m + 1)) + e ln 2, with m near 1. The whole line at the ends of the domain.
    /// </summary>
    public static Interval Ln(BigFloat x, int bits)
    {
        if (x.Sign <= 0 || !x.IsFinite)
        {
            return Interval.Line(bits);
        }

        var work = bits + GuardBits;
        var fraction = x.Scale(-x.Magnitude).ToDouble();
        var power = fraction < LeastLogMantissa ? x.Magnitude - 1 : x.Magnitude;
        var mantissa = Point(x.Scale(-power), work);
        var ratio = (mantissa - Whole(1)) / (mantissa + Whole(1));
        return Whole(2) * Atanh(ratio) + Whole(power) * LogOfTwo(work);
    }

    /// <summary>sin(x + quarterTurns pi/2).</summary>
    public static Interval Sin(BigFloat x, int quarterTurns, int bits)
    {
        // x = turns pi/2 + angle, with |angle| at most about pi/4. The subtraction cancels the leading bits of x.
        var work = bits + GuardBits + (int)Math.Max(0, x.Magnitude);
        var halfPi = HalfPi(work);
        var half = BigFloat.One.Scale(-1);
        var turns = ((Point(x, work) / halfPi).Middle + half).Floor();
        var angle = (Point(x, work) - Interval.From(turns, work) * halfPi).WithBits(bits + GuardBits);

        // In the four quadrants the value is sin, cos, -sin and -cos of the angle.
        var quadrant = (int)((turns + quarterTurns) & 3);
        var value = quadrant % 2 == 0 ? SineSeries(angle) : CosineSeries(angle);
        return quadrant < 2 ? value : -value;
    }

    private static Interval SineSeries(Interval angle)
    {
        var factor = -Interval.Pow(angle, 2);
        return Sum(angle, (term, k) => term * factor / Whole(2L * k * (2L * k + 1)));
    }

    private static Interval CosineSeries(Interval angle)
    {
        var factor = -Interval.Pow(angle, 2);
        return Sum(Interval.From(1, angle.Bits), (term, k) => term * factor / Whole((2L * k - 1) * (2L * k)));
    }

    // ln 2 = 2 atanh(1/3).
    private static Interval LogOfTwo(int bits) =>
        LogsOfTwo.GetOrAdd(WholeWords(bits), static work => Whole(2) * Atanh(Interval.From(new Rational(1, 3), work)));

    // For x >= 0: halve until the series is short, then double back by E(2t) = E(t) (E(t) + 2).
    private static Interval ExpMinusOne(BigFloat x, int bits)
    {
        if (x.Magnitude > MaxExponentMagnitude)
        {
            return Interval.Between(BigFloat.One.Scale(BigFloat.MaxMagnitude - 1), BigFloat.Infinity, bits + GuardBits);
        }

        // Halve to below 1/4, and sqrt(bits) times more, which balances the terms against the doublings.
        var halvings = (int)Math.Max(0, x.Magnitude + 2 + (int)Math.Sqrt(bits));
        var small = Point(x.Scale(-halvings), bits + GuardBits + halvings);
        var sum = Sum(small, (term, k) => term * small / Whole(k + 1));
        for (var i = 0; i < halvings; i++)
        {
            sum *= sum + Whole(2);
        }

        return sum;
    }

    private static Interval Atan(Interval t) => InverseTangent(t, -1);

    private static Interval Atanh(Interval t) => InverseTangent(t, 1);

    // The sum of sign^k t^(2k + 1) / (2k + 1), for |t| <= 1/2.
    private static Interval InverseTangent(Interval t, int sign)
    {
        var factor = Whole(sign) * Interval.Pow(t, 2);
        return Sum(t, (term, k) => term * factor * Whole(2L * k - 1) / Whole(2L * k + 1));
    }

    // Each term must be at most half the one before, so that the tail is no larger than the last term.
    private static Interval Sum(Interval first, Func<Interval, int, Interval> next)
    {
        var sum = first;
        var term = first;
        var negligible = Math.Max(first.Size.Magnitude - first.Bits, 1 - BigFloat.MaxMagnitude);
        for (var k = 1; term.Size.Magnitude > negligible; k++)
        {
            term = next(term, k);
            sum += term;
        }

        return sum + Interval.Between(-term.Size, term.Size, first.Bits);
    }

    private static int WholeWords(int bits) => (bits / WordBits + 1) * WordBits;

    private static Interval Point(BigFloat x, int bits) => Interval.Between(x, x, bits);

    private static Interval Whole(long value) => Point(BigFloat.From(value, WordBits), BigFloat.MinBits);
}
