using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Properties.Explaining.Figures;
using static FoodWebVerify.Properties.Exploring.ScanWords;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The figures of a scan in one parameter.</summary>
internal sealed class ScanPlot(Scan scan, bool logarithmic)
{
    // Periods that differ by a larger factor get a logarithmic axis.
    private const double WidestLinearRatio = 20;

    private readonly PlotAxis across = scan.Range.Axis(logarithmic);

    private IEnumerable<BranchCycle> Cycles => scan.Cycles.Branches.SelectMany(branch => branch.Cycles);

    private string Circumstances => $"{scan.Scenario.Description} {Caveat}.".TrimStart();

    public List<Figure> Figures() =>
        [
            .. scan.Columns.Labels.Select((_, column) => FigureOf(column)),
            .. Cycles.Any() ? [Periods()] : Array.Empty<Figure>(),
        ];

    // A step from a bifurcation belongs to the cycle at its other end.
    private static List<List<BranchCycle>> Stretches(CycleBranch branch, bool stable)
    {
        List<List<BranchCycle>> stretches = [];
        var steps = branch.Cycles.Zip(branch.Cycles.Skip(1));
        foreach (var (from, to) in steps.Where(step => (step.First.IsStable || step.Second.IsStable) == stable))
        {
            if (stretches is not [.., [.., var last]] || !ReferenceEquals(last, from))
            {
                stretches.Add([from]);
            }

            stretches[^1].Add(to);
        }

        return stretches;
    }

    private Figure FigureOf(int column)
    {
        (double X, double Y) Place(double[] state, double value) => (value, scan.Columns.At(state, value)[column]);

        List<List<(double X, double Y)>> Paths(bool stable) =>
            [
                .. scan
                    .Diagram.Branches.SelectMany(branch => BifurcationPicture.Stretches(branch, stable))
                    .Select(points => points.ConvertAll(point => Place(point.State, point.Value))),
            ];

        var ranges = Cycles.Distinct().ToDictionary(cycle => cycle, cycle => scan.Cycles.RangeOf(cycle, column));
        Func<BranchCycle, double>[] extremes = [cycle => ranges[cycle].Low, cycle => ranges[cycle].High];
        var ofCycles = scan.Cycles.Branches.SelectMany(
            _ => extremes,
            (branch, extreme) => branch.Cycles.Select(cycle => (cycle.Value, extreme(cycle))).ToList()
        );
        var bounded = scan
            .Cycles.Branches.Where(branch => branch.End != CycleEnd.Unbounded)
            .SelectMany(branch => branch.Cycles);
        var label = $"`{scan.Columns.Labels[column]}`";
        var frame = new PlotFrame(
            across,
            PlotFrame.Spanning(
                label,
                [
                    .. WorthShowing(across, [.. Paths(true), .. Paths(false), .. ofCycles]),
                    .. bounded.SelectMany(_ => extremes, (cycle, extreme) => extreme(cycle)),
                ]
            )
        );
        Series Lines(string name, SeriesStyle style, bool stable) =>
            new(name, style, [.. Paths(stable).Select(path => frame.Path(path))]);
        var marks = scan
            .Diagram.Bifurcations.GroupBy(point => point.Kind)
            .OrderBy(group => group.Key)
            .Select(group => new Series(
                NameOf(group.Key),
                SeriesStyle.Dots,
                [frame.Points(group.Select(point => Place(point.State, point.Value)))],
                1 + (int)group.Key
            ));
        var andCycles = ranges.Count > 0 ? ", and its least and greatest value on each cycle," : "";
        return frame.Figure(
            FigureKind.Bifurcation,
            $"{label} at the equilibria{andCycles} as {across.Label} moves. {Circumstances}",
            [
                Lines("unstable", SeriesStyle.UnstableBranch, false),
                Lines("stable", SeriesStyle.StableBranch, true),
                .. CycleSeries(frame, extremes),
                .. marks,
            ]
        );
    }

    private Figure Periods()
    {
        List<double> periods = [.. Cycles.Select(cycle => cycle.Period)];
        var isWide = periods.Max() > WidestLinearRatio * periods.Min();
        var frame = new PlotFrame(across, PlotFrame.Spanning("period", isWide ? periods : [0, .. periods], isWide));
        return frame.Figure(
            FigureKind.Bifurcation,
            $"The period of each cycle as {across.Label} moves. {Circumstances}",
            CycleSeries(frame, [cycle => cycle.Period])
        );
    }

    private IEnumerable<Series> CycleSeries(PlotFrame frame, Func<BranchCycle, double>[] heights)
    {
        List<double[]> Paths(bool stable) =>
            [
                .. from branch in scan.Cycles.Branches
                from stretch in Stretches(branch, stable)
                from height in heights
                select frame.Path(stretch.Select(cycle => (cycle.Value, height(cycle)))),
            ];
        double[] Marks(IEnumerable<BranchCycle> cycles) =>
            frame.Points(cycles.SelectMany(_ => heights, (cycle, height) => (cycle.Value, height(cycle))));

        var changes = Cycles
            .Where(cycle => cycle.Change != CycleChange.None)
            .GroupBy(cycle => cycle.Change)
            .OrderBy(group => group.Key)
            .Select(group => new Series(NameOf(group.Key), SeriesStyle.Rings, [Marks(group)], (int)group.Key));
        var endless = scan.Cycles.Branches.Where(branch => branch.End == CycleEnd.LongPeriod);
        return
        [
            new("unstable cycle", SeriesStyle.UnstableCycles, Paths(stable: false)),
            new("stable cycle", SeriesStyle.StableCycles, Paths(stable: true)),
            .. changes,
            new(NameOf(CycleEnd.LongPeriod), SeriesStyle.Witness, [Marks(endless.Select(branch => branch.Cycles[^1]))]),
        ];
    }

    // A branch that runs off to infinity must not flatten the others: heights far above those met at evenly spaced
    // values are left out.
    private static IEnumerable<double> WorthShowing(PlotAxis across, List<List<(double X, double Y)>> paths)
    {
        const int Marks = 20;
        const double Headroom = 3;
        int Cell((double X, double Y) place) => (int)Math.Floor(PlotFrame.ShareOf(across, place.X) * Marks + 0.5);

        var usual = paths
            .SelectMany(path => path.Zip(path.Skip(1)))
            .Where(step => Cell(step.First) != Cell(step.Second))
            .Select(step => Math.Min(Math.Abs(step.First.Y), Math.Abs(step.Second.Y)))
            .DefaultIfEmpty()
            .Max();
        return paths
            .SelectMany(path => path)
            .Select(place => place.Y)
            .Where(height => usual == 0 || Math.Abs(height) <= Headroom * usual);
    }
}
