using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>An axis whose middle, the position 0, is moved to the typical size of its unknown.</summary>
internal sealed class ScaledAxis(Axis axis)
{
    // The whole line keeps its middle at 0, and changes its unit instead.
    private double unit = 1;
    private double shift;

    public Axis Axis => axis;

    public void CentreOn(double size)
    {
        var (hasLow, hasHigh) = (double.IsFinite(axis.Low), double.IsFinite(axis.High));
        if (!hasLow && !hasHigh)
        {
            unit = size;
            return;
        }

        var end = hasLow ? axis.Low : axis.High;
        var outward = Math.Log(size / Math.Abs(axis.ValueAt(0) - end));

        // A size says how near 0 to look, and nothing about any other end.
        outward = end == 0 ? outward : Math.Max(outward, 0);
        outward = hasLow && hasHigh ? Math.Min(outward, 0) : outward;
        shift = hasLow ? outward : -outward;
    }

    public double ValueAt(double position) => unit * axis.ValueAt(position + shift);

    public double PositionOf(double value) => axis.PositionOf(value / unit) - shift;

    /// <summary>The derivative of <see cref="ValueAt"/> where it gives this value.</summary>
    public double Stretch(double value) => unit * axis.Stretch(value / unit);
}
