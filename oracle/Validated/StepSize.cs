using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Chooses the length of one step. A poor choice costs work or width, and cannot make an enclosure wrong. It uses no
/// library function whose last digit may differ between machines.
/// </summary>
internal sealed class StepSize
{
    // The error of a step, as a share of the size of a coordinate.
    private const double Accuracy = 1e-15;

    // A wide set may also grow by this share of its width; by more at a kink, where steps would else be very short.
    private const double SmoothWidthShare = 1e-6;
    private const double KinkWidthShare = 1e-2;

    // No coordinate counts as smaller than this share of the largest, nor as smaller than the floor.
    private const double LeastShare = 1e-12;
    private const double Floor = 1e-200;

    // The margin of a region, in tolerances.
    private const double MarginFactor = 32;

    // Lengths are changed by powers of this factor.
    private const double Notch = 0.9;
    private const int MaxNotchesDown = 12;
    private const int MaxNotchesUp = 6;

    // The remainder falls faster than h^p, because the region shrinks too.
    private const int ExtraOrders = 4;

    private readonly ValidatedField field;
    private readonly Jet onHull;
    private readonly int order;

    public StepSize(ValidatedField field, Jet onHull, int order)
    {
        this.field = field;
        this.onHull = onHull;
        this.order = order;
    }

    /// <summary>The length, halved until the last term of the centre's series is within the tolerance.</summary>
    public double Fitting(Jet atCentre, double length)
    {
        var lastTerm = Array.ConvertAll(atCentre.StateTerm(order), term => Interval64.Within(term.Size / 2));
        while (order > 1 && length > 0 && !(Excess(lastTerm, length) <= 1))
        {
            length /= 2;
        }

        return length;
    }

    public Interval64[] Margin(double length) =>
        Array.ConvertAll(Tolerances(length), tolerance => Interval64.Within(MarginFactor * tolerance));

    public bool IsAccurate(Interval64[] lastTerm, double length) => Excess(lastTerm, length) <= MarginFactor;

    /// <summary>The length at which a remainder like this one should just meet the tolerance.</summary>
    public double Adjusted(Interval64[] lastTerm, double length)
    {
        var excess = Excess(lastTerm, length);
        if (double.IsNaN(excess))
        {
            return length / 2;
        }

        var gain = Interval64.Pow(Interval64.Point(Notch), order == 1 ? 2 : order + ExtraOrders).Low;
        for (var notch = 0; notch < MaxNotchesUp && excess < gain; notch++)
        {
            excess /= gain;
            length /= Notch;
        }

        for (var notch = 0; notch < MaxNotchesDown && excess > 1; notch++)
        {
            excess *= gain;
            length *= Notch;
        }

        return length;
    }

    /// <summary>The length for another try after a failure.</summary>
    public double Shortened(Interval64[] lastTerm, double length) =>
        Math.Min(Adjusted(lastTerm, length), Notch * length);

    // The largest ratio of the remainder's width to the tolerance.
    private double Excess(Interval64[] lastTerm, double length)
    {
        var power = Interval64.Pow(Interval64.Point(length), order).High;
        var ratios = Tolerances(length).Select((tolerance, i) => lastTerm[i].Width * power / tolerance);
        return ratios.Aggregate(Math.Max);
    }

    private double[] Tolerances(double length)
    {
        var sizes = onHull.State.Select((series, i) => SizeOf(series, length, field.IsLogarithmic(i))).ToArray();
        var least = Math.Max(Floor, LeastShare * sizes.Max());
        var share = order == 1 ? KinkWidthShare : SmoothWidthShare;
        return [.. sizes.Select((size, i) => Accuracy * Math.Max(size, least) + share * onHull.State[i][0].Width)];
    }

    private static double SizeOf(Interval64[] series, double length, bool isLogarithm) =>
        Math.Max(series[0].Size + series[1].Size * length, isLogarithm ? 1 : 0);
}
