using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Bifurcations.Curves;
using FoodWebVerify.Properties.Explaining.Figures;
using static FoodWebVerify.Properties.Exploring.ScanWords;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The curves of bifurcations in the plane of the two free parameters of a scenario.</summary>
internal sealed class ScanOfPlane(
    Scenario scenario,
    ScanRange first,
    ScanRange second,
    IReadOnlyList<ShownQuantity> columns
)
{
    // The ends of a curve are found less sharply than its other points: one within this share of the range of an edge
    // is on it.
    private const double OnEdge = 1e-7;

    public Scenario Scenario => scenario;

    public ScanRange First => first;

    public ScanRange Second => second;

    public ScanColumns Columns { get; } = new(scenario, columns);

    public CurveDiagram Diagram { get; } = CurveDiagram.Follow(scenario.System, first.Sweep, second.Sweep);

    /// <summary>What the terminal shows.</summary>
    public IEnumerable<string> Lines =>
        [
            scenario.Description,
            .. Diagram.Curves.Count > 0 ? Ends.Aligned() : [],
            .. Diagram.DoubleZeros.Count > 0 ? Points.Aligned() : [],
            Summary,
        ];

    public string Summary =>
        $"{Counted(Diagram.Curves.Count, "curve", "curves")} of bifurcations of equilibria and "
        + Counted(
            Diagram.DoubleZeros.Count(found => found.IsBogdanovTakens),
            "Bogdanov-Takens point",
            "Bogdanov-Takens points"
        )
        + $" for {first} and {second}. {Caveat}; cycles are not followed."
        + (Diagram.MayBeIncomplete ? " Some curves may be missing." : "")
        + first.Warning
        + second.Warning;

    /// <summary>Each curve with its two ends.</summary>
    public TextTable Ends =>
        new(
            ["curve", "kind", "species", $"from ({first.Name}, {second.Name})", "to"],
            Diagram.Curves.Select(
                (curve, index) =>
                    new[]
                    {
                        Short(index + 1),
                        KindOf(curve),
                        SpeciesOf(curve),
                        End(curve.Points[0]),
                        End(curve.Points[^1]),
                    }
            )
        );

    public TextTable Points =>
        new([first.Name, second.Name, "kind", .. Columns.Labels, "remark"], Diagram.DoubleZeros.Select(RowOf));

    /// <summary>Every point of every curve.</summary>
    public TextTable Curves =>
        new(
            ["curve", "kind", first.Name, second.Name, .. Columns.Labels, "point"],
            Diagram.Curves.SelectMany((curve, index) => curve.Points.Select(point => RowOf(index, point)))
        );

    public static string KindOf(BifurcationCurve curve) =>
        curve.Kind == BifurcationKind.Degenerate ? "pitchfork" : NameOf(curve.Kind);

    public static string KindOf(DoubleZero point) => point.IsBogdanovTakens ? "Bogdanov-Takens" : "degenerate";

    public IEnumerable<string> Species(BifurcationCurve curve) =>
        curve.Face.Indices.Select(i => scenario.System.Variables[i]);

    public double[] Shown(CurvePoint point) => Columns.At(point.State, point.First, point.Second);

    public List<Figure> Figures(bool logarithmic)
    {
        var frame = new PlotFrame(first.Axis(logarithmic), second.Axis(logarithmic));
        var hasOneFace = Diagram.Curves.DistinctBy(curve => curve.Face).Count() == 1;
        string Label(BifurcationCurve curve) =>
            hasOneFace ? KindOf(curve)
            : curve.Face.Count == 0 ? $"{KindOf(curve)} at the origin"
            : $"{KindOf(curve)} with {string.Join(", ", Species(curve).Select(name => $"`{name}`"))}";
        double[] Path(BifurcationCurve curve) => frame.Path(curve.Points.Select(point => (point.First, point.Second)));

        var lines = Diagram
            .Curves.GroupBy(Label)
            .Select((curves, shade) => new Series(curves.Key, SeriesStyle.Curve, [.. curves.Select(Path)], shade));
        var marks = Diagram
            .DoubleZeros.GroupBy(KindOf, found => (found.Point.First, found.Point.Second))
            .Select((points, index) => new Series(points.Key, SeriesStyle.Dots, [frame.Points(points)], 2 + index));
        var caption =
            $"The bifurcations of equilibria as {frame.X.Label} and {frame.Y.Label} move. {scenario.Description}";
        return [frame.Figure(FigureKind.Bifurcation, $"{caption.TrimEnd()} {Caveat}.", [.. lines, .. marks])];
    }

    private static string OnAxis(double value, Sweep sweep)
    {
        var edges = new[] { sweep.From, sweep.To }.Where(edge => Math.Abs(edge - value) < OnEdge * sweep.Scale(edge));
        return Short(edges.FirstOrDefault(value));
    }

    private string SpeciesOf(BifurcationCurve curve) => string.Join(' ', Species(curve).DefaultIfEmpty("none"));

    private string End(CurvePoint point) =>
        $"({OnAxis(point.First, first.Sweep)}, {OnAxis(point.Second, second.Sweep)})";

    private string[] RowOf(DoubleZero found) =>
        [
            Short(found.Point.First),
            Short(found.Point.Second),
            KindOf(found),
            .. Shown(found.Point).Select(Short),
            found.IsBogdanovTakens ? "" : "two eigenvalues are 0",
        ];

    private string[] RowOf(int curve, CurvePoint point)
    {
        string[] Cells(CurvePoint at) => [Long(at.First), Long(at.Second), .. Shown(at).Select(Long)];

        // Each curve through a marked point has located it afresh.
        var cells = Cells(point);
        var marked = Diagram.DoubleZeros.FirstOrDefault(found => Cells(found.Point).SequenceEqual(cells));
        return [Short(curve + 1), KindOf(Diagram.Curves[curve]), .. cells, marked is null ? "" : KindOf(marked)];
    }
}
