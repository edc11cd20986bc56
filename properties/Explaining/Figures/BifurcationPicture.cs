using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// The equilibria and oscillations along one parameter, under the range that the claim names and the ranges in which
/// each equilibrium is stable.
/// </summary>
internal sealed class BifurcationPicture
{
    private const int OscillationSamples = 30;
    private const int MostRows = 4;

    private readonly Scene scene;
    private readonly int parameter;
    private readonly Domain? claimed;
    private readonly PlotAxis axis;
    private readonly BifurcationDiagram diagram;

    private BifurcationPicture(Scene scene, int parameter)
    {
        this.scene = scene;
        this.parameter = parameter;
        var unknown = scene.Goal.Unknowns[parameter];

        // The first implication of an iff has the condition among its hypotheses.
        var bounds = new CaseSpace(scene.Part.Implications[0].Goal).Axes[parameter].Domain;
        claimed = bounds == unknown.Domain ? null : bounds;
        var ends = new[] { bounds.Low, bounds.High }
            .Except([unknown.Domain.Low, unknown.Domain.High])
            .OfType<Rational>();
        List<double> marks = [scene.Values[parameter], .. ends.Select(end => end.ToDouble())];
        var margin = 0.5 * Math.Max(marks.Max() - marks.Min(), marks.Max(Math.Abs) is > 0 and var size ? size : 1);
        var low = Math.Max(marks.Min() - margin, unknown.Domain.Low?.ToDouble() ?? double.NegativeInfinity);
        var high = Math.Min(marks.Max() + margin, unknown.Domain.High?.ToDouble() ?? double.PositiveInfinity);
        axis = PlotFrame.Between($"`{unknown.Name}`", low, high, logarithmic: false);
        diagram = BifurcationDiagram.Follow(
            scene.System,
            scene.Parameters,
            unknown.Name,
            PlotFrame.ValueAt(axis, 0.002),
            PlotFrame.ValueAt(axis, 0.998)
        );
    }

    /// <summary>
    /// For a claim that names a bifurcation, or that is about stability or solutions and leaves one parameter free.
    /// </summary>
    public static Figure? Of(Scene scene)
    {
        var named = scene
            .Statement.Then.Concat(scene.Statement.Iff)
            .SelectMany(node => node.Descendants())
            .Select(node =>
                node is CallNode { Arguments: [_, NameNode name, ..] } call
                && Names.Bifurcations.Contains(call.Function)
                    ? name.Name
                    : null
            )
            .OfType<string>();
        var free = scene.System.Parameters.Where(name => !scene.Statement.Fixed.ContainsKey(name)).ToList();
        var aboutDynamics =
            scene.Start is not null
            || scene.Part.Written.Any(written => written.Spectra.Count + written.Asked.Count > 0);
        var chosen = named.FirstOrDefault(scene.System.Parameters.Contains)
            ?? (aboutDynamics && free is [var only] ? only : null);
        return chosen is null ? null : new BifurcationPicture(scene, scene.Goal.IndexOf(chosen)).Draw();
    }

    /// <summary>The branches as lines of one variable, solid where stable, with a dot at each bifurcation.</summary>
    public static IEnumerable<Series> Branches(BifurcationDiagram diagram, int variable, PlotFrame frame)
    {
        List<double[]> Lines(bool stable) =>
            [
                .. diagram
                    .Branches.SelectMany(branch => Stretches(branch, stable))
                    .Select(points => frame.Path(points.Select(point => (point.Value, point.State[variable])))),
            ];
        return
        [
            new("unstable equilibrium", SeriesStyle.UnstableBranch, Lines(stable: false)),
            new("stable equilibrium", SeriesStyle.StableBranch, Lines(stable: true)),
            new(
                "bifurcation",
                SeriesStyle.Dots,
                [frame.Points(diagram.Bifurcations.Select(point => (point.Value, point.State[variable])))],
                Shade: 2
            ),
        ];
    }

    // A step between a stable point and a bifurcation counts as stable, so that the solid line reaches the bifurcation.
    public static List<List<BranchPoint>> Stretches(Branch branch, bool stable)
    {
        List<List<BranchPoint>> stretches = [];
        foreach (
            var (from, to) in branch
                .Points.Zip(branch.Points.Skip(1))
                .Where(step => (step.First.IsStable || step.Second.IsStable) == stable)
        )
        {
            if (stretches is not [.., [.., var last]] || !ReferenceEquals(last, from))
            {
                stretches.Add([from]);
            }

            stretches[^1].Add(to);
        }

        return stretches;
    }

    private Figure? Draw()
    {
        var points = diagram.Branches.SelectMany(branch => branch.Points).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var variables = scene.System.Variables;
        var variable = Enumerable
            .Range(0, variables.Count)
            .MaxBy(i => points.Count(point => point.IsStable && point.State[i] != 0));
        var stable = diagram
            .Branches.SelectMany(
                branch => Stretches(branch, stable: true),
                (branch, stretch) => (branch.Face, Range: RangeOf(stretch))
            )
            .ToList();
        var oscillations = scene.Start is { } start
            ? Oscillations(start, variable, [.. stable.Select(stretch => stretch.Range)])
            : [];

        // A branch that runs off to infinity must not flatten the rest.
        var heights = points.Select(point => point.State[variable]).Order().ToList();
        var top = Math.Min(heights[^1], 2 * Math.Abs(heights[heights.Count * 9 / 10]));
        var frame = new PlotFrame(
            axis,
            PlotFrame.Spanning(
                $"`{variables[variable]}`",
                [heights[0], top, .. oscillations.Select(point => point.Extreme)]
            )
        );
        List<RangeRow> rows =
        [
            .. claimed is { } range
                ?
                [
                    new RangeRow(
                        "claimed range",
                        [Clipped(range.Low?.ToDouble() ?? axis.Low, range.High?.ToDouble() ?? axis.High)],
                        Claimed: true
                    ),
                ]
                : Array.Empty<RangeRow>(),
            .. stable
                .GroupBy(stretch => stretch.Face, stretch => stretch.Range)
                .Take(MostRows)
                .Select(face => new RangeRow($"{NameOf(face.Key)} stable", [.. face], Claimed: false)),
        ];
        var caption =
            $"The equilibria as {axis.Label} varies, with the other parameters as in this case. The bars above give "
            + (claimed is null ? "" : "the range for which the claim is made and, under it, ")
            + "the computed ranges in which each equilibrium is stable."
            + (diagram.MayBeIncomplete ? " Some equilibria may be missing." : "");
        return frame.Figure(
            FigureKind.Bifurcation,
            caption,
            [
                .. Branches(diagram, variable, frame),
                new("extremes of an oscillation", SeriesStyle.Specks, [frame.Points(oscillations)]),
                new("this case", SeriesStyle.Claimed, [frame.Vertical(scene.Values[parameter])]),
            ]
        ) with
        {
            Ranges = rows,
        };
    }

    private double[] RangeOf(List<BranchPoint> stretch) =>
        Clipped(stretch.Min(point => point.Value), stretch.Max(point => point.Value));

    private double[] Clipped(double low, double high) =>
        [PlotFrame.Rounded(axis, Math.Max(low, axis.Low)), PlotFrame.Rounded(axis, Math.Min(high, axis.High))];

    private string NameOf(Face face)
    {
        var species = face.Indices.Select(i => scene.System.Variables[i]).ToList();
        var model = scene.Statement.Model;
        IEnumerable<string> Present(PointSpec point) =>
            point.Alive
            ?? model.Variables.Where((_, i) => point.Coordinates![i] is not NumberNode { Value.IsZero: true });

        // Of several points by formula on one face, the stable one could be any.
        var named = model.Points.Where(pair => Present(pair.Value).ToHashSet().SetEquals(species)).ToList();
        return named.Find(pair => named.Count == 1 || pair.Value.Alive is not null).Key is { } name ? $"`{name}`"
            : species.Count == 0 ? "origin"
            : $"with {string.Join(", ", species.Select(variable => $"`{variable}`"))}:";
    }

    // Only where no equilibrium is stable: elsewhere a slowly dying oscillation could pass for a cycle.
    private List<(double Value, double Extreme)> Oscillations(double[] start, int variable, List<double[]> stable)
    {
        List<(double, double)> extremes = [];
        var values = Enumerable
            .Range(0, OscillationSamples)
            .Select(i => PlotFrame.ValueAt(axis, (i + 0.5) / OscillationSamples));
        foreach (var value in values.Where(value => !stable.Exists(range => range[0] <= value && value <= range[1])))
        {
            var parameters = scene.Parameters;
            parameters[parameter] = value;
            var moments = new Trace(scene.System, parameters, start, Trace.Steps / 4).Moments;
            List<double> late = [.. moments.Skip(moments.Count * 2 / 3).Select(moment => moment.State[variable])];
            var middle = (late.Min() + late.Max()) / 2;
            if (
                late.Max() - late.Min() > 1e-3 * Math.Abs(middle)
                && late.Zip(late.Skip(1)).Count(step => (step.First < middle) != (step.Second < middle)) > 1
            )
            {
                extremes.AddRange([(value, late.Min()), (value, late.Max())]);
            }
        }

        return extremes;
    }
}
