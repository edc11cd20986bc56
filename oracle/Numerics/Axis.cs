using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>The domain of one unknown in floating point, with a map of the whole line onto its inside.</summary>
/// <remarks>
/// A position is a point of the line. Equal steps of it are equal ratios of the distance to an end: it is a logarithm
/// on a half-line, a logit on a bounded interval, and asinh on the line. So a search that moves positions stays inside,
/// and covers many decades. The ends are rounded: <see cref="Domain"/> itself decides whether an exact value belongs.
/// </remarks>
internal sealed class Axis(Domain domain, bool excludesZero = false)
{
    public Domain Domain { get; } = domain;

    public double Low { get; } = domain.Low?.ToDouble() ?? double.NegativeInfinity;

    public double High { get; } = domain.High?.ToDouble() ?? double.PositiveInfinity;

    public static Axis[] Of(Stratum stratum) =>
        [.. stratum.Domains.Select((range, i) => new Axis(range, stratum.ExcludesZero[i]))];

    public double ValueAt(double position) =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => Low + (High - Low) / (1 + Math.Exp(-position)),
            (true, false) => Low + UnitAt(Low) * Math.Exp(position),
            (false, true) => High - UnitAt(High) * Math.Exp(-position),
            _ => Math.Sinh(position),
        };

    public double PositionOf(double value) =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => Math.Log((value - Low) / (High - value)),
            (true, false) => Math.Log((value - Low) / UnitAt(Low)),
            (false, true) => -Math.Log((High - value) / UnitAt(High)),
            _ => Math.Asinh(value),
        };

    /// <summary>The derivative of <see cref="ValueAt"/> where it gives this value.</summary>
    public double Stretch(double value) =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => (value - Low) * (High - value) / (High - Low),
            (true, false) => value - Low,
            (false, true) => High - value,
            _ => Math.Sqrt(1 + value * value),
        };

    /// <summary>Whether the value is strictly between the ends, and so has a position.</summary>
    public bool IsInside(double value) => Low < value && value < High;

    /// <summary>
    /// The value if it is in the domain, else not a number. One that cannot be told from an end or from zero is taken
    /// to be there.
    /// </summary>
    public double Admit(Estimate estimate)
    {
        var value = Snap(estimate);
        if (excludesZero && value == 0)
        {
            return double.NaN;
        }

        var meetsLow = value > Low || (value == Low && Domain.LowClosed);
        var meetsHigh = value < High || (value == High && Domain.HighClosed);
        return meetsLow && meetsHigh ? value : double.NaN;
    }

    /// <summary>Whether the value is outside even allowing for its error.</summary>
    public bool Rejects(Estimate estimate)
    {
        var isBelow = estimate.Value < Low && !IsAt(estimate, Low);
        var isAbove = estimate.Value > High && !IsAt(estimate, High);
        return isBelow || isAbove;
    }

    // Distances from a large end are measured by its size, or rounding would swallow them.
    private static double UnitAt(double end) => Math.Max(1, Math.Abs(end));

    private static bool IsAt(Estimate estimate, double end) =>
        new Estimate(estimate.Value - end, estimate.Error).IsTied;

    private double Snap(Estimate estimate)
    {
        if (estimate.IsTied)
        {
            return 0;
        }

        if (IsAt(estimate, Low))
        {
            return Low;
        }

        return IsAt(estimate, High) ? High : estimate.Value;
    }
}
