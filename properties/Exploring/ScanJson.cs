using System.Text.Json;
using System.Text.Json.Nodes;
using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Bifurcations.Curves;
using FoodWebVerify.Oracle.Bifurcations.Cycles;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>Everything that a scan found, as JSON. A number that is undefined is null.</summary>
internal static class ScanJson
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Of(Scan scan)
    {
        var root = Head(scan.Summary, scan.Diagram.MayBeIncomplete, scan.Columns, scan.Range);
        root["bifurcations"] = List(scan.Diagram.Bifurcations, found => Of(scan, found));
        root["branches"] = List(scan.Diagram.Branches, branch => List(branch.Points, point => Of(scan, point)));
        root["cycles"] = List(scan.Cycles.Branches, branch => new JsonObject
        {
            ["start"] = Number(branch.Start.Value),
            ["end"] = ScanWords.NameOf(branch.End),
            ["points"] = List(branch.Cycles, cycle => Of(scan, cycle)),
        });
        return root.ToJsonString(Layout) + "\n";
    }

    public static string Of(ScanOfPlane scan)
    {
        JsonObject Place(CurvePoint point) =>
            new()
            {
                ["values"] = List([point.First, point.Second], Number),
                ["shown"] = List(scan.Shown(point), Number),
            };

        var root = Head(scan.Summary, scan.Diagram.MayBeIncomplete, scan.Columns, scan.First, scan.Second);
        root["curves"] = List(scan.Diagram.Curves, curve => new JsonObject
        {
            ["kind"] = ScanOfPlane.KindOf(curve),
            ["species"] = List(scan.Species(curve), name => name),
            ["points"] = List(curve.Points, Place),
        });
        root["points"] = List(scan.Diagram.DoubleZeros, found =>
        {
            var point = Place(found.Point);
            point.Insert(0, "kind", ScanOfPlane.KindOf(found));
            return point;
        });
        return root.ToJsonString(Layout) + "\n";
    }

    private static JsonObject Head(
        string summary,
        bool mayBeIncomplete,
        ScanColumns columns,
        params ScanRange[] ranges
    ) =>
        new()
        {
            ["certified"] = false,
            ["summary"] = summary,
            ["incomplete"] = mayBeIncomplete,
            ["parameters"] = List(ranges, range => new JsonObject
            {
                ["name"] = range.Name,
                ["from"] = range.Sweep.From,
                ["to"] = range.Sweep.To,
            }),
            ["shown"] = List(columns.Labels, label => label),
        };

    private static JsonObject Of(Scan scan, Bifurcation found) =>
        new()
        {
            ["kind"] = ScanWords.NameOf(found.Kind),
            ["value"] = Number(found.Value),
            ["shown"] = List(scan.Columns.At(found.State, found.Value), Number),
            ["remark"] = ScanWords.Remark(found),
        };

    private static JsonObject Of(Scan scan, BranchPoint point) =>
        new()
        {
            ["value"] = Number(point.Value),
            ["shown"] = List(scan.Columns.At(point.State, point.Value), Number),
            ["stable"] = point.IsStable,
            ["unstable"] = point.UnstableCount,
        };

    private static JsonObject Of(Scan scan, BranchCycle cycle)
    {
        var ranges = scan.Cycles.RangesOf(cycle).ToList();
        return new()
        {
            ["value"] = Number(cycle.Value),
            ["period"] = Number(cycle.Period),
            ["min"] = List(ranges, range => Number(range.Low)),
            ["max"] = List(ranges, range => Number(range.High)),
            ["stable"] = cycle.IsStable,
            ["unstable"] = cycle.UnstableCount,
            ["bifurcation"] = cycle.Change == CycleChange.None ? null : ScanWords.NameOf(cycle.Change),
        };
    }

    private static JsonNode? Number(double value) =>
        double.IsFinite(value) ? JsonNode.Parse(ScanWords.Long(value)) : null;

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);
}
