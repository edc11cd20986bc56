using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Properties.Exploring.ScanWords;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The branches of cycles of a scan, as text.</summary>
internal sealed class ScanCycles(
    IReadOnlyList<CycleBranch> branches,
    string parameter,
    IReadOnlyList<string> variables,
    ScanColumns columns,
    Func<double, string> valueText
)
{
    private const int ExtentDigits = 4;

    public IReadOnlyList<CycleBranch> Branches => branches;

    /// <summary>A sentence with a space after it; empty if there are no cycles.</summary>
    public string Summary
    {
        get
        {
            var changes = branches.SelectMany(branch => branch.Cycles).Count(cycle => cycle.Change != CycleChange.None);
            var count = branches.Count(branch => branch.Cycles.Count > 0);
            var bifurcations = Counted(changes, "bifurcation", "bifurcations");
            return count == 0 ? "" : $"{bifurcations} on {Counted(count, "branch", "branches")} of cycles. ";
        }
    }

    /// <summary>For each branch a heading, and a table of its start, its bifurcations and its end.</summary>
    public IEnumerable<string> Lines => branches.SelectMany(LinesOf);

    /// <summary>Every cycle of every branch.</summary>
    public TextTable Table =>
        new(
            [
                "branch",
                parameter,
                "period",
                .. columns.Labels.SelectMany(label => new[] { $"min {label}", $"max {label}" }),
                "stable",
                "unstable multipliers",
                "bifurcation",
                "end",
            ],
            branches.SelectMany((branch, index) => branch.Cycles.Select(cycle => FileRow(index, cycle)))
        );

    /// <summary>The least and greatest value of a shown quantity on a cycle.</summary>
    public (double Low, double High) RangeOf(BranchCycle cycle, int column) =>
        cycle.RangeOf(state => columns.At(state, cycle.Value)[column]);

    public IEnumerable<(double Low, double High)> RangesOf(BranchCycle cycle) =>
        columns.Labels.Select((_, column) => RangeOf(cycle, column));

    // The first cycles after a bifurcation may be too close to it to tell.
    private static string StabilityAfter(CycleBranch branch, int index)
    {
        var stretch = branch.Cycles.Skip(index + 1).TakeWhile(cycle => cycle.Change == CycleChange.None);
        return stretch.FirstOrDefault(cycle => cycle.IsStable || cycle.UnstableCount > 0) switch
        {
            null => "stability not decided",
            { IsStable: true } => "stable from here",
            _ => "unstable from here",
        };
    }

    private static double Width((double Low, double High) range) => range.High - range.Low;

    private static string Extent((double Low, double High) range)
    {
        var (low, high) = (
            DecimalDigits.Rounded(range.Low, ExtentDigits),
            DecimalDigits.Rounded(range.High, ExtentDigits)
        );
        return low == high ? low : $"{low} to {high}";
    }

    private IEnumerable<string> LinesOf(CycleBranch branch)
    {
        var heading = $"Cycles from the Hopf point at {parameter} = {valueText(branch.Start.Value)}:";
        if (branch.Cycles.Count == 0)
        {
            return [$"{heading} none found; {Remark(branch, variables)}."];
        }

        string[] Row(BranchCycle cycle, string kind, string remark) =>
            [
                cycle.Change == CycleChange.None ? valueText(cycle.Value) : Short(cycle.Value),
                kind,
                Short(cycle.Period),
                .. RangesOf(cycle).Select(Extent),
                remark,
            ];

        // The ends of a branch between two Hopf points say nothing of its size.
        var largest = branch.End == CycleEnd.Hopf ? branch.Cycles.MaxBy(cycle => Width(RangeOf(cycle, 0))) : null;
        var changes = branch
            .Cycles.Index()
            .Where(pair => pair.Item.Change != CycleChange.None || ReferenceEquals(pair.Item, largest))
            .Select(pair =>
                pair.Item.Change == CycleChange.None
                    ? Row(pair.Item, "largest", "")
                    : Row(pair.Item, NameOf(pair.Item.Change), StabilityAfter(branch, pair.Index))
            );
        var table = new TextTable(
            [parameter, "kind", "period", .. columns.Labels, "remark"],
            [
                Row(branch.Cycles[0], "start", StabilityAfter(branch, 0)),
                .. changes,
                Row(branch.Cycles[^1], "end", Remark(branch, variables)),
            ]
        );
        return [heading, .. table.Aligned().Select(line => "  " + line)];
    }

    private string[] FileRow(int branch, BranchCycle cycle) =>
        [
            Short(branch + 1),
            Long(cycle.Value),
            Long(cycle.Period),
            .. RangesOf(cycle).SelectMany(range => new[] { Long(range.Low), Long(range.High) }),
            cycle.IsStable ? "yes" : "no",
            Short(cycle.UnstableCount),
            NameOf(cycle.Change),
            ReferenceEquals(cycle, branches[branch].Cycles[^1]) ? NameOf(branches[branch].End) : "",
        ];
}
