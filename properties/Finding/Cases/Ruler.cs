using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Maps the whole line onto the inside of a domain, so that equal steps are equal ratios of the distance to its ends:
/// a logarithm for a half-line, a logit for a bounded interval, and asinh for the line.
/// </summary>
internal readonly struct Ruler(Domain domain)
{
    /// <summary>No search goes further than e^±30 from the ends or from 1.</summary>
    public const double Reach = 30;

    private readonly double low = domain.Low?.ToDouble() ?? double.NegativeInfinity;
    private readonly double high = domain.High?.ToDouble() ?? double.PositiveInfinity;

    public Domain Domain => domain;

    public double ValueAt(double position) =>
        (double.IsFinite(low), double.IsFinite(high)) switch
        {
            (true, true) => low + (high - low) / (1 + Math.Exp(-position)),
            (true, false) => low + ScaleAt(low) * Math.Exp(position),
            (false, true) => high - ScaleAt(high) * Math.Exp(-position),
            _ => Math.Sinh(position),
        };

    public double PositionOf(double value) =>
        (double.IsFinite(low), double.IsFinite(high)) switch
        {
            (true, true) => Math.Log((value - low) / (high - value)),
            (true, false) => Math.Log((value - low) / ScaleAt(low)),
            (false, true) => -Math.Log((high - value) / ScaleAt(high)),
            _ => Math.Asinh(value),
        };

    public bool IsInside(double value) => low < value && value < high;

    private static double ScaleAt(double end) => Math.Max(1, Math.Abs(end));
}
