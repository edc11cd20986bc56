namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Looks for the roots of a function on a grid: where it changes sign, dips towards zero, or stops being defined. Poles
/// are reported too.
/// </summary>
/// <param name="function">Gives 0 where rounding hides the sign.</param>
internal sealed class SignScan(Func<double, double> function)
{
    private const double Reach = 26;
    private const double Spacing = 0.4;

    // The thresholds of a model lie near the middle of the axis, and there roots come close together.
    private const double Middle = 2.5;
    private const double FineSpacing = 0.07;
    private const double Resolution = 1e-7;
    private const int DipSteps = 16;

    // A value below this share of its neighbour is a dip, and not rounding on a plateau.
    private const double DipRatio = 0.999;

    private readonly List<double> roots = [];

    public List<double> Roots()
    {
        var (before, middle) = (Sample(-Reach - Spacing), Sample(-Reach));
        for (var at = Spacing - Reach; at < Reach; at += Math.Abs(at) < Middle ? FineSpacing : Spacing)
        {
            var after = Sample(at);
            if (after.Value == 0)
            {
                continue;
            }

            Bisect(middle, after);
            if (middle.Value / before.Value is > 0 and < DipRatio && middle.Value / after.Value is > 0 and <= 1)
            {
                ExamineDip(before, middle, after);
            }

            (before, middle) = (middle, after);
        }

        return roots;
    }

    private static int Kind(Point point) =>
        double.IsNaN(point.Value) ? 0
        : point.Value < 0 ? -1
        : 1;

    private Point Sample(double at) => new(at, function(at));

    private void Bisect(Point low, Point high)
    {
        if (Kind(low) == Kind(high) || low.Value == 0 || high.Value == 0)
        {
            return;
        }

        if (high.At - low.At > Resolution)
        {
            var middle = Sample((low.At + high.At) / 2);
            if (middle.Value == 0)
            {
                roots.Add(middle.At);
            }

            Bisect(low, middle);
            Bisect(middle, high);
        }
        else if (Kind(low) == -Kind(high))
        {
            roots.Add(low.At + (high.At - low.At) * low.Value / (low.Value - high.Value));
        }
    }

    // Closes in on the point nearest to zero, until the sign changes there.
    private void ExamineDip(Point low, Point middle, Point high)
    {
        for (var step = 0; step < DipSteps && middle.Value / low.Value > 0; step++)
        {
            var (left, right) = (Sample((low.At + middle.At) / 2), Sample((middle.At + high.At) / 2));
            (low, middle, high) =
                left.Value / middle.Value < 1 ? (low, left, middle)
                : right.Value / middle.Value < 1 ? (middle, right, high)
                : (left, middle, right);
        }

        if (middle.Value == 0)
        {
            roots.Add(middle.At);
        }

        Bisect(low, middle);
        Bisect(middle, high);
    }

    private readonly record struct Point(double At, double Value);
}
