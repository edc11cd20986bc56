using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// A plane through the witness, in two parameters or two state variables, showing where the hypotheses hold and where
/// the conclusion fails.
/// </summary>
internal sealed class SlicePicture(Scene scene, Neighbourhood around)
{
    // In the units of CaseSpace.Work. Where even a coarse grid would cost more, there is no picture.
    private const long Budget = 6_000_000;
    private const int FewestCells = 10;
    private const int MostCells = 28;
    private const double Decade = 2.3;

    // Distances from the witness at which each unknown is tried: logarithms of ratios, or shares of the value where it
    // may be negative.
    private static readonly double[] Distances = [0.002, 0.02, 0.06, 0.2, 0.5, 1, 2, 3.5];

    /// <summary>
    /// Two parameters or symbols. Null where the claim holds nowhere in sight, as a wrong formula does: that picture
    /// would be of one colour.
    /// </summary>
    public Figure? InParameters() => Draw(FigureKind.ParameterSlice, UnknownKind.Parameter, UnknownKind.Symbol);

    /// <summary>Two state variables, for a claim about the sign or size of a derivative along solutions.</summary>
    public Figure? InStates() => RateInequality() is null ? null : Draw(FigureKind.RateSign, UnknownKind.State);

    private ComparisonNode? RateInequality() =>
        scene
            .Failing.Select(written => written.Source)
            .OfType<ComparisonNode>()
            .FirstOrDefault(comparison =>
                !comparison.Relations.Contains(Relation.Equal)
                && comparison.Descendants().Any(node => node is CallNode { Function: "rate" })
            );

    private Figure? Draw(FigureKind kind, params UnknownKind[] kinds)
    {
        var begun = around.Space.Work;
        var candidates = around
            .Free.Where(i => kinds.Contains(scene.Goal.Unknowns[i].Kind))
            .TakeWhile(_ => around.Space.Work - begun < Budget)
            .Select(Probe)
            .ToList();
        if (candidates.Count < 2 || candidates.TrueForAll(candidate => double.IsInfinity(candidate.Holds)))
        {
            return null;
        }

        var cost = (around.Space.Work - begun) / (2.0 * Distances.Length * candidates.Count);
        var cells = (int)Math.Min(Math.Sqrt(Budget / (2 * cost)), MostCells);
        if (cells < FewestCells)
        {
            return null;
        }

        var chosen = candidates
            .OrderBy(candidate => (candidate.Holds, candidate.Leaves))
            .Take(2)
            .OrderBy(candidate => candidate.Unknown)
            .ToList();
        var (first, second) = (chosen[0].Unknown, chosen[1].Unknown);
        var frame = new PlotFrame(AxisFor(chosen[0]), AxisFor(chosen[1]));
        var known = new Dictionary<(double, double), Truth>();

        // The ends of an axis may be the open ends of a domain.
        double Inside(PlotAxis axis, double share) => PlotFrame.ValueAt(axis, Math.Clamp(share, 1e-3, 1 - 1e-3));
        Truth At(double x, double y) =>
            known.TryGetValue((x, y), out var truth)
                ? truth
                : known[(x, y)] = around.TruthAt((first, Inside(frame.X, x)), (second, Inside(frame.Y, y)));
        List<double[]> Area(Func<Truth, bool> includes) =>
            [
                .. Contours
                    .Of(cells, (x, y) => includes(At(x, y)))
                    .Select(ring =>
                        frame.Path(
                            ring.Select(share =>
                                (PlotFrame.ValueAt(frame.X, share.X), PlotFrame.ValueAt(frame.Y, share.Y))
                            )
                        )
                    ),
            ];

        var (decided, failing) = (Area(truth => truth != Truth.Unknown), Area(truth => truth == Truth.False));
        var (holds, fails) = Legend(kind);
        return failing.Count == 0
            ? null
            : frame.Figure(
                kind,
                Caption(frame, hasBlank: known.Values.Count(truth => truth == Truth.Unknown) > known.Count / 100),
                [
                    new(holds, SeriesStyle.HoldsArea, decided),
                    new(fails, SeriesStyle.FailsArea, failing),
                    new(
                        "this case",
                        SeriesStyle.Witness,
                        [frame.Points([(scene.Values[first], scene.Values[second])])]
                    ),
                ]
            );
    }

    private (string Holds, string Fails) Legend(FigureKind kind) =>
        kind == FigureKind.RateSign
        && scene.Statement is { Then.Count: 1, Iff.Count: 0 }
        && RateInequality()
            is { Operands: [CallNode { Arguments: [NameNode] }, NumberNode], Relations: [var relation] } sign
            ? ($"`{NodePrinter.Print(sign)}`", $"`{NodePrinter.Print(sign with { Relations = [relation.Negated()] })}`")
            : ("claim holds", "claim fails");

    private string Caption(PlotFrame frame, bool hasBlank) =>
        $"The claim as {frame.X.Label} and {frame.Y.Label} vary"
        + (
            around.SolvesForParameter
                ? ", with the equalities among the hypotheses kept and the rest as in this case."
                : ", with the rest as in this case."
        )
        + (hasBlank ? " The white part is outside the hypotheses, or was not decided." : "");

    private Candidate Probe(int unknown)
    {
        var truths = Distances
            .Select(distance =>
                (
                    distance,
                    Down: around.TruthAt((unknown, Moved(unknown, -distance))),
                    Up: around.TruthAt((unknown, Moved(unknown, distance)))
                )
            )
            .ToList();
        double Nearest(Truth wanted) =>
            truths
                .Where(probe => probe.Down == wanted || probe.Up == wanted)
                .Select(probe => probe.distance)
                .FirstOrDefault(double.PositiveInfinity);
        return new Candidate(unknown, Nearest(Truth.True), Nearest(Truth.Unknown));
    }

    private bool IsPositive(int unknown) =>
        scene.Goal.Unknowns[unknown].Domain.Low?.Sign >= 0 && scene.Values[unknown] > 0;

    private double Moved(int unknown, double distance) =>
        scene.Values[unknown] is var value && IsPositive(unknown)
            ? value * Math.Exp(distance)
            : value + distance * (value == 0 ? 1 : Math.Abs(value));

    // Wide enough to show the nearest border well inside the picture, yet close in on a thin sliver of failure.
    private PlotAxis AxisFor(Candidate candidate)
    {
        var unknown = scene.Goal.Unknowns[candidate.Unknown];
        var reach = candidate.Holds switch
        {
            double.PositiveInfinity => Decade,
            < 0.01 when candidate.Leaves < 0.05 => 5 * candidate.Holds,
            var distance => Math.Clamp(4 * distance, 0.5, Math.Max(Decade, distance + 1)),
        };
        var low = Math.Max(Moved(candidate.Unknown, -reach), unknown.Domain.Low?.ToDouble() ?? double.NegativeInfinity);
        var high = Math.Min(
            Moved(candidate.Unknown, reach),
            unknown.Domain.High?.ToDouble() ?? double.PositiveInfinity
        );
        return PlotFrame.Between($"`{unknown.Name}`", low, high, logarithmic: low > 0 && high > 8 * low);
    }

    /// <summary>How far an unknown must move for the claim to hold, and to leave the hypotheses.</summary>
    private sealed record Candidate(int Unknown, double Holds, double Leaves);
}
