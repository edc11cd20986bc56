using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Figures;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The figures of a simulation: the time series, then the first two quantities against each other.</summary>
internal static class SimulationPlot
{
    /// <summary>Enough times for a curve to look smooth.</summary>
    public const int Points = 10_001;

    public static List<Figure> Of(Simulation simulation, string values, bool logarithmic)
    {
        var (columns, times) = (simulation.Task.Columns, simulation.Task.Times);
        var caption = $"{values} {simulation.StartText} {string.Join(' ', simulation.Warnings)}".Trim();
        double[] clock = [.. simulation.Rows.Select((_, row) => times[row].ToDouble())];
        var series = columns
            .Select((_, column) => simulation.Rows.Select(row => row[column].ToDouble()).ToArray())
            .ToList();
        var labels = columns.Select(column => $"`{column.Label}`").ToList();
        var frame = new PlotFrame(
            new PlotAxis("time", times.From.ToDouble(), times.To.ToDouble()),
            PlotFrame.Spanning(labels.Count == 1 ? labels[0] : "value", series.SelectMany(curve => curve), logarithmic)
        );
        List<Figure> figures =
        [
            frame.Figure(
                FigureKind.TimeSeries,
                caption,
                series.Select((curve, i) => new Series(labels[i], SeriesStyle.Curve, [frame.Path(clock.Zip(curve))], i))
            ),
        ];
        if (series is [var across, var up, ..])
        {
            var plane = new PlotFrame(
                PlotFrame.Spanning(labels[0], across, logarithmic),
                PlotFrame.Spanning(labels[1], up, logarithmic)
            );
            figures.Add(
                plane.Figure(
                    FigureKind.PhasePortrait,
                    $"The same solution in the plane of {labels[0]} and {labels[1]}.",
                    [
                        new("solution", SeriesStyle.Curve, [plane.Path(across.Zip(up))]),
                        new(
                            $"time {DecimalDigits.Rounded(frame.X.Low)}",
                            SeriesStyle.Witness,
                            [plane.Points(across.Zip(up).Take(1))]
                        ),
                    ]
                )
            );
        }

        return figures;
    }
}
