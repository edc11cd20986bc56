using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Properties.Explaining.Figures;
using static FoodWebVerify.Properties.Exploring.ScanWords;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>
/// A bifurcation diagram in the free parameter of a scenario: its equilibria, and the cycles of their Hopf points.
/// </summary>
internal sealed class Scan
{
    private readonly bool followsCycles;

    /// <summary>The ends are those of a <see cref="ScanRange"/>.</summary>
    public Scan(
        Scenario scenario,
        string? from,
        string? to,
        IReadOnlyList<ShownQuantity> columns,
        bool followsCycles = true
    )
    {
        (Scenario, this.followsCycles) = (scenario, followsCycles);
        Range = new ScanRange(scenario, 0, from, to);
        Columns = new ScanColumns(scenario, columns);
        var sweep = Range.Sweep;
        Diagram = BifurcationDiagram.Follow(scenario.System, sweep.Values, Range.Name, sweep.From, sweep.To);
        Cycles = new ScanCycles(
            followsCycles ? CycleBranch.From(scenario.System, sweep, Diagram) : [],
            Range.Name,
            scenario.System.Variables,
            Columns,
            ValueText
        );
    }

    public Scenario Scenario { get; }

    public ScanRange Range { get; }

    public ScanColumns Columns { get; }

    public BifurcationDiagram Diagram { get; }

    public ScanCycles Cycles { get; }

    /// <summary>What the terminal shows.</summary>
    public IEnumerable<string> Lines =>
        [Scenario.Description, .. Diagram.Bifurcations.Count > 0 ? Points.Aligned() : [], .. Cycles.Lines, Summary];

    public string Summary =>
        $"{Counted(Diagram.Bifurcations.Count, "bifurcation", "bifurcations")} on "
        + $"{Counted(Diagram.Branches.Count, "branch", "branches")} of equilibria for {Range}. "
        + Cycles.Summary
        + Caveat
        + (followsCycles ? "; only cycles that grow from Hopf points are followed." : "; cycles are not followed.")
        + (Diagram.MayBeIncomplete ? " Some equilibria may be missing, or are not isolated." : "")
        + Range.Warning;

    public TextTable Points =>
        new([Range.Name, "kind", .. Columns.Labels, "remark"], Diagram.Bifurcations.Select(RowOf));

    /// <summary>Every point of every branch of equilibria.</summary>
    public TextTable Branches =>
        new(
            ["branch", Range.Name, .. Columns.Labels, "stable", "unstable eigenvalues", "bifurcation"],
            Diagram.Branches.SelectMany((branch, index) => branch.Points.Select(point => RowOf(index, point)))
        );

    /// <summary>One figure for each quantity, and one of the periods if there are cycles.</summary>
    public List<Figure> Figures(bool logarithmic) => new ScanPlot(this, logarithmic).Figures();

    private string ValueText(double value) => Among(value, Diagram.Bifurcations.Select(found => found.Value));

    private string[] RowOf(Bifurcation point) =>
        [
            ValueText(point.Value),
            NameOf(point.Kind),
            .. Columns.At(point.State, point.Value).Select(Short),
            Remark(point),
        ];

    private string[] RowOf(int branch, BranchPoint point) =>
        [
            Short(branch + 1),
            Long(point.Value),
            .. Columns.At(point.State, point.Value).Select(Long),
            point.IsStable ? "yes" : "no",
            Short(point.UnstableCount),
            Diagram.Bifurcations.FirstOrDefault(found => found.State == point.State) is { } at ? NameOf(at.Kind) : "",
        ];
}
