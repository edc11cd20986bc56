using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// The range of one unknown in floating point, with a chart that spreads the whole line over it, by decades near its
/// ends.
/// </summary>
internal readonly record struct Axis(double Low, bool LowClosed, double High, bool HighClosed, bool ExcludesZero)
{
    public static Axis Of(Domain domain, bool excludesZero = false) =>
        new(
            domain.Low?.ToDouble() ?? double.NegativeInfinity,
            domain.LowClosed,
            domain.High?.ToDouble() ?? double.PositiveInfinity,
            domain.HighClosed,
            excludesZero
        );

    public static Axis[] Of(Stratum stratum) => [.. stratum.Domains.Zip(stratum.ExcludesZero, Of)];

    /// <summary>
    /// The value if it is in the range, else not a number. One that cannot be told from an end or from zero is taken to
    /// be there.
    /// </summary>
    public double Admit(Estimate estimate)
    {
        var value =
            estimate.IsTied ? 0
            : IsAt(estimate, Low) ? Low
            : IsAt(estimate, High) ? High
            : estimate.Value;
        var inside = (value > Low || (LowClosed && value == Low)) && (value < High || (HighClosed && value == High));
        return inside && !(ExcludesZero && value == 0) ? value : double.NaN;
    }

    /// <summary>Whether the value is outside even allowing for its error.</summary>
    public bool Rejects(Estimate estimate) =>
        (estimate.Value < Low && !IsAt(estimate, Low)) || (estimate.Value > High && !IsAt(estimate, High));

    public double At(double chart) =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => Low + (High - Low) / (1 + Math.Exp(-chart)),
            (true, false) => Low + Math.Exp(chart),
            (false, true) => High - Math.Exp(-chart),
            _ => Math.Sinh(chart),
        };

    /// <summary>The derivative of <see cref="At"/> where it gives this value.</summary>
    public double Stretch(double value) =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => (value - Low) * (High - value) / (High - Low),
            (true, false) => value - Low,
            (false, true) => High - value,
            _ => Math.Sqrt(1 + value * value),
        };

    private static bool IsAt(Estimate estimate, double end) => (estimate with { Value = estimate.Value - end }).IsTied;
}
