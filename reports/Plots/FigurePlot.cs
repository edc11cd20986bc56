using System.Globalization;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Figures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace FoodWebVerify.Reports.Plots;

/// <summary>A figure's data as an OxyPlot model.</summary>
internal static class FigurePlot
{
    private const string RangesKey = "ranges";
    private const double ShareOfRangeRow = 0.075;

    // Markers closer than this share of both axes overlap.
    private const double Touching = 0.025;

    /// <param name="figure">The data.</param>
    /// <param name="label">Prepares a label, in which backticks enclose formulas, for the device.</param>
    public static PlotModel Create(Figure figure, Func<string, string> label)
    {
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = 8,
            Padding = new OxyThickness(1, 3, 4, 0),
            PlotAreaBorderThickness = new OxyThickness(0.5),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        plot.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 7.5,
                LegendMargin = 1,
                LegendPadding = 1,
                LegendItemSpacing = 8,
                LegendSymbolLength = 14,
                LegendSymbolMargin = 3,
            }
        );
        var vertical = Scale(figure.Y, AxisPosition.Left, label);
        plot.Axes.Add(Scale(figure.X, AxisPosition.Bottom, label));
        plot.Axes.Add(vertical);
        foreach (var series in figure.Series)
        {
            var look = IsCrowdedWitness(series, figure) ? Look.CrowdedWitness : Look.Of(series);
            plot.Series.Add(new StyledSeries(series.Paths, look) { Title = label(series.Label) });
        }

        if (figure.Ranges.Count > 0)
        {
            vertical.EndPosition = 1 - Math.Min(0.5, ShareOfRangeRow * figure.Ranges.Count) - 0.03;
            AddRanges(plot, figure, vertical.EndPosition + 0.03, label);
        }

        return plot;
    }

    // A dot fits inside a ring, but a cross would cover either.
    private static bool IsCrowdedWitness(Series series, Figure figure)
    {
        static IEnumerable<double[]> Points(Series one) => one.Paths.SelectMany(path => path.Chunk(2));
        static bool IsNear(PlotAxis axis, double one, double other) =>
            Math.Abs(PlotFrame.ShareOf(axis, one) - PlotFrame.ShareOf(axis, other)) < Touching;

        var markers = figure
            .Series.Where(other => other.Style is SeriesStyle.Dots or SeriesStyle.Rings or SeriesStyle.ClaimedPoints)
            .SelectMany(Points);
        return series.Style == SeriesStyle.Witness
            && Points(series)
                .Any(at =>
                    markers.Any(other => IsNear(figure.X, at[0], other[0]) && IsNear(figure.Y, at[1], other[1]))
                );
    }

    private static OxyPlot.Axes.Axis Scale(PlotAxis axis, AxisPosition position, Func<string, string> label)
    {
        var horizontal = position == AxisPosition.Bottom;
        OxyPlot.Axes.Axis scale = axis.Logarithmic ? new DecadeAxis() : new LinearAxis();
        scale.Position = position;
        scale.Minimum = axis.Low;
        scale.Maximum = axis.High;
        scale.Title = label(axis.Label);
        scale.TitleFontSize = 9;
        scale.AxisTitleDistance = horizontal ? 2 : 9;
        scale.AxisTickToLabelDistance = 2;
        scale.MajorTickSize = 3;
        scale.MinorTickSize = 0;
        scale.IntervalLength = horizontal ? 45 : 26;
        bool IsZero(double value) => Math.Abs(value) < 1e-9 * (axis.High - axis.Low) && !axis.Logarithmic;
        scale.LabelFormatter = value => label($"`{DecimalDigits.Tick(IsZero(value) ? 0 : value)}`");
        return scale;
    }

    private static void AddRanges(PlotModel plot, Figure figure, double bottom, Func<string, string> label)
    {
        var rows = figure.Ranges;
        plot.Axes.Add(
            new LinearAxis
            {
                Key = RangesKey,
                Position = AxisPosition.Left,
                StartPosition = 1,
                EndPosition = bottom,
                Minimum = -0.7,
                Maximum = rows.Count - 0.5,
                MajorStep = 1,
                TickStyle = TickStyle.None,
                LabelFormatter = value => label(rows.ElementAtOrDefault((int)Math.Round(value))?.Label ?? ""),
            }
        );
        foreach (var (i, row) in rows.Index())
        {
            List<double[]> bars =
            [
                .. row.Ranges.Select(range =>
                    new[] { range[0], i - 0.3, range[1], i - 0.3, range[1], i + 0.3, range[0], i + 0.3 }
                ),
            ];
            plot.Series.Add(
                new StyledSeries(bars, row.Claimed ? Look.ClaimedRange : Look.ComputedRange) { YAxisKey = RangesKey }
            );
        }
    }

    /// <summary>A logarithmic axis with round ticks whether it spans half a decade or hundreds.</summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        private const int MostTicks = 6;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            var (low, high) = (Math.Log10(Minimum), Math.Log10(Maximum));
            var stride = (int)Math.Ceiling((high - low) / MostTicks);
            int[] mantissas = (high - low) switch
            {
                < 0.7 => [1, 2, 3, 4, 5, 6, 8],
                < 2.1 => [1, 2, 5],
                _ => [1],
            };
            majorLabelValues = majorTickValues = [
                .. Enumerable
                    .Range((int)Math.Floor(low), (int)(high - low) + 2)
                    .Where(exponent => exponent % stride == 0)
                    .SelectMany(exponent => mantissas.Select(mantissa => mantissa * Math.Pow(10, exponent)))
                    .Where(value => value >= Minimum && value <= Maximum),
            ];
            minorTickValues = [];
        }
    }
}
