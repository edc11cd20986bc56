using System.Globalization;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// Two axes, and the means to store a path with no more points and digits than can be seen between them.
/// </summary>
internal sealed record PlotFrame(PlotAxis X, PlotAxis Y)
{
    // As shares of an axis.
    private const double Tolerance = 0.001;
    private const double Resolution = 2e-4;
    private const double Margin = 0.05;

    /// <summary>
    /// An axis that holds the finite values with a margin. A logarithmic one leaves out those that are not positive.
    /// </summary>
    public static PlotAxis Spanning(string label, IEnumerable<double> values, bool logarithmic = false)
    {
        List<double> places =
        [
            .. values.Select(value => logarithmic ? Math.Log10(value) : value).Where(double.IsFinite).DefaultIfEmpty(),
        ];
        var (low, high) = (places.Min(), places.Max());
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var margin =
            high - low > 1e-9 * size ? Margin * (high - low)
            : size > 0 ? size / 2
            : 1;
        return logarithmic
            ? Between(
                label,
                Math.Pow(10, Math.Max(low - margin, -307)),
                Math.Pow(10, Math.Min(high + margin, 307)),
                logarithmic
            )
            : Between(label, low - margin, high + margin, logarithmic);
    }

    public static PlotAxis Between(string label, double low, double high, bool logarithmic)
    {
        var rough = new PlotAxis(label, low, high, logarithmic);
        return rough with { Low = Rounded(rough, low), High = Rounded(rough, high) };
    }

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public static double ShareOf(PlotAxis axis, double value) =>
        axis.Logarithmic
            ? (Math.Log(value) - Math.Log(axis.Low)) / (Math.Log(axis.High) - Math.Log(axis.Low))
            : (value - axis.Low) / (axis.High - axis.Low);

    public static double ValueAt(PlotAxis axis, double share) =>
        axis.Logarithmic
            ? Math.Exp(double.Lerp(Math.Log(axis.Low), Math.Log(axis.High), share))
            : double.Lerp(axis.Low, axis.High, share);

    public static double Rounded(PlotAxis axis, double value)
    {
        var step =
            Resolution
            * (
                axis.Logarithmic
                    ? Math.Abs(value) * Math.Min(50, Math.Log(axis.High) - Math.Log(axis.Low))
                    : axis.High - axis.Low
            );
        var digits = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(step)) + 1;
        return digits >= 1
            ? double.Parse(
                value.ToString($"G{Math.Min(digits, 15)}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : 0;
    }

    /// <summary>Separate points.</summary>
    public double[] Points(IEnumerable<(double X, double Y)> points) =>
        [
            .. points
                .Where(point => double.IsFinite(point.X + point.Y))
                .SelectMany(point => new[] { Rounded(X, point.X), Rounded(Y, point.Y) }),
        ];

    /// <summary>
    /// A line through the points, thinned by the method of Douglas and Peucker. What lies far outside the frame is
    /// drawn in to just outside.
    /// </summary>
    public double[] Path(IEnumerable<(double X, double Y)> points)
    {
        List<(double X, double Y)> shares =
        [
            .. points
                .Select(point => (X: Near(X, point.X), Y: Near(Y, point.Y)))
                .Where(point => double.IsFinite(point.X + point.Y)),
        ];
        var keep = new bool[shares.Count];
        var spans = new Stack<(int First, int Last)>(shares.Count > 0 ? [(0, shares.Count - 1)] : []);
        while (spans.TryPop(out var span))
        {
            keep[span.First] = keep[span.Last] = true;
            var (farthest, distance) = (0, Tolerance);
            for (var i = span.First + 1; i < span.Last; i++)
            {
                if (Distance(shares[i], shares[span.First], shares[span.Last]) is var next && next > distance)
                {
                    (farthest, distance) = (i, next);
                }
            }

            if (farthest > 0)
            {
                spans.Push((span.First, farthest));
                spans.Push((farthest, span.Last));
            }
        }

        return Points(shares.Where((_, i) => keep[i]).Select(share => (ValueAt(X, share.X), ValueAt(Y, share.Y))));
    }

    public double[] Horizontal(double y) => Points([(X.Low, y), (X.High, y)]);

    public double[] Vertical(double x) => Points([(x, Y.Low), (x, Y.High)]);

    /// <summary>A figure of the series that have something to show.</summary>
    public Figure Figure(FigureKind kind, string caption, IEnumerable<Series> series) =>
        new(kind, caption, X, Y, [.. series.Where(one => one.Paths.Any(path => path.Length > 0))]);

    private static double Near(PlotAxis axis, double value) => Math.Clamp(ShareOf(axis, value), -0.2, 1.2);

    private static double Distance((double X, double Y) point, (double X, double Y) from, (double X, double Y) to)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var along =
            dx == 0 && dy == 0
                ? 0
                : Math.Clamp(((point.X - from.X) * dx + (point.Y - from.Y) * dy) / (dx * dx + dy * dy), 0, 1);
        return double.Hypot(point.X - from.X - along * dx, point.Y - from.Y - along * dy);
    }
}
