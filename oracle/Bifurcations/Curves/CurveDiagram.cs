using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Bifurcations.Curves;

/// <summary>An equilibrium at one value of each of two parameters.</summary>
internal sealed record CurvePoint(double First, double Second, double[] State);

/// <summary>A curve of bifurcations of one kind in one face. A degenerate one is a curve of pitchforks.</summary>
internal sealed record BifurcationCurve(BifurcationKind Kind, Face Face, IReadOnlyList<CurvePoint> Points);

/// <summary>A point of a curve at which two eigenvalues are 0.</summary>
internal sealed record DoubleZero(CurvePoint Point, bool IsBogdanovTakens);

/// <summary>The bifurcations of equilibria in a rectangle of two parameters. Nothing here is certified.</summary>
/// <param name="MayBeIncomplete">Equilibria may have been missed, or a bifurcation could not be followed.</param>
internal sealed record CurveDiagram(
    IReadOnlyList<BifurcationCurve> Curves,
    IReadOnlyList<DoubleZero> DoubleZeros,
    bool MayBeIncomplete
)
{
    // The lines on which bifurcations are looked for, as fractions of each range. They avoid the simple fractions.
    private static readonly double[] Lines = [0.5137, 0.0113, 0.9871, 0.2591, 0.7573, 0.1319, 0.3847, 0.6367, 0.8779];

    /// <summary>The two sweeps must have the same values of the other parameters.</summary>
    public static CurveDiagram Follow(OdeSystem system, Sweep first, Sweep second)
    {
        List<(Bifurcation Found, CurvePoint Point, bool IsAlongFirst)> seeds = [];
        List<BifurcationDiagram> diagrams = [];
        foreach (var line in Lines)
        {
            foreach (var (along, across, isAlongFirst) in new[] { (first, second, true), (second, first, false) })
            {
                var level = across.At(line);
                var diagram = BifurcationDiagram.Along(system, along with { Values = across.Parameters(level) });
                CurvePoint PointOf(Bifurcation found) =>
                    isAlongFirst ? new(found.Value, level, found.State) : new(level, found.Value, found.State);
                diagrams.Add(diagram);
                seeds.AddRange(diagram.Bifurcations.Select(found => (found, PointOf(found), isAlongFirst)));
            }
        }

        var branches = diagrams.SelectMany(diagram => diagram.Branches).ToLookup(branch => branch.Face);
        List<CurveTracer> tracers = [];
        foreach (var group in seeds.GroupBy(seed => seed.Found.Face).OrderBy(group => group.Key.Mask))
        {
            var tracer = new CurveTracer(system, group.Key, first, second, SizesOf(group.Key, branches[group.Key]));
            tracers.Add(tracer);
            foreach (var (found, point, isAlongFirst) in group)
            {
                tracer.TraceFrom(found, point, isAlongFirst);
            }
        }

        return new CurveDiagram(
            [.. tracers.SelectMany(tracer => tracer.Curves).OrderBy(curve => curve.Kind)],
            [.. tracers.SelectMany(tracer => tracer.DoubleZeros).OrderBy(found => found.Point.First)],
            diagrams.Exists(diagram => diagram.MayBeIncomplete) || tracers.Exists(tracer => tracer.HasLeftOut)
        );
    }

    // The median, which a branch that runs off to infinity leaves alone.
    private static double[] SizesOf(Face face, IEnumerable<Branch> branches) => Array.ConvertAll(face.Indices, i =>
        {
            var sizes = branches.SelectMany(branch => branch.Points).Select(point => Math.Abs(point.State[i]));
            List<double> sorted = [.. sizes.Where(size => size > 0).Order().DefaultIfEmpty(1)];
            return sorted[sorted.Count / 2];
        });
}
