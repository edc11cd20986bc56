using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// Traces the branches within one stratum, and locates the places where their number of unstable eigenvalues changes.
/// </summary>
internal sealed class BranchTracer
{
    // A pair whose real part is within this share of its modulus is neutral, as at a centre.
    private const double Neutral = 1e-11;

    // A branch that grows to this many times its usual size is running off to infinity.
    private const double MaxGrowth = 1e3;

    // A point is on a chord if the way through it is at most this much longer.
    private const double LongestDetour = 1.03;

    // An eigenvalue is on the imaginary axis if its real part is below this share of the spectrum.
    private const double CriticalShare = 1e-5;

    private readonly OdeSystem system;
    private readonly Face face;
    private readonly Sweep sweep;
    private readonly Axis[] axes;
    private readonly FloatingSolver solver;
    private readonly JacobianSpectrum spectrum;
    private readonly double[] sizes;
    private readonly Lazy<Continuation> continuation;
    private readonly List<List<double[]>> curves = [];

    public BranchTracer(OdeSystem system, Stratum stratum, Sweep sweep, IEnumerable<double> seeds)
    {
        (this.system, face, this.sweep) = (system, stratum.Face, sweep);
        string[] unknowns = [.. face.Indices.Select(i => system.Variables[i])];
        var equations = Stratum.Equations(system, face, system.Variables);
        axes = Axis.Of(stratum);
        solver = new FloatingSolver(new EquationSet(equations, unknowns, system.Parameters), axes);
        spectrum = new JacobianSpectrum(system);
        var samples = seeds.SelectMany(Solutions).ToList();
        sizes =
        [
            .. unknowns.Select(
                (_, i) =>
                    samples.Select(sample => Math.Abs(sample[i])).DefaultIfEmpty().Max() is > 0 and var size ? size : 1
            ),
        ];
        continuation = new(() => new Continuation(equations, unknowns, system.Parameters, sweep, sizes));
    }

    public List<Branch> Branches { get; } = [];

    public bool MayBeIncomplete { get; private set; }

    /// <summary>
    /// Traces the branches that cross this value and are not known yet, and returns their bifurcations.
    /// </summary>
    public List<Bifurcation> TraceFrom(double value)
    {
        List<Bifurcation> bifurcations = [];
        foreach (var start in Solutions(value).Where(start => !curves.Exists(curve => PassesThrough(curve, start))))
        {
            var curve = continuation.Value.Trace(start, IsInside);
            List<BranchPoint> points = [Describe(curve[0])];
            for (var i = 1; i < curve.Count; i++)
            {
                bifurcations.AddRange(Cross(curve[i - 1], curve[i], points));
            }

            curves.Add(curve);
            Branches.Add(new Branch(face, points));
        }

        return bifurcations;
    }

    private double[][] Solutions(double value)
    {
        var found = solver.Solve(sweep.Parameters(value));
        MayBeIncomplete |= found.MayBeIncomplete;
        return found.MayBeContinuum ? [] : [.. found.ToArray().Select(state => (double[])[.. state, value])];
    }

    private bool IsInside(double[] point) =>
        sweep.Contains(point[^1])
        && axes.Select((axis, i) => Math.Abs(axis.Admit(Estimate.Of(point[i]))) <= MaxGrowth * sizes[i])
            .All(inside => inside);

    // The point must lie on the curve between two neighbours; near a fold it may overshoot both in the parameter.
    private bool PassesThrough(List<double[]> curve, double[] point)
    {
        var metric = continuation.Value;
        return curve
            .Zip(curve.Skip(1))
            .Any(chord =>
                metric.Distance(point, chord.First) + metric.Distance(point, chord.Second)
                <= LongestDetour * metric.Distance(chord.First, chord.Second)
            );
    }

    private BranchPoint Describe(double[] point)
    {
        var state = new double[system.Dimension];
        foreach (var (index, value) in face.Indices.Zip(point))
        {
            state[index] = value;
        }

        var values = spectrum.Eigenvalues(sweep.Parameters(point[^1]), state).ToArray();
        return new BranchPoint(
            point[^1],
            state,
            values.Count(value => value.Real > Neutral * value.Magnitude),
            values.All(value => value.Real < -Neutral * value.Magnitude)
        );
    }

    // Extends the points from one neighbour to the next, with each crossing of the axis between them.
    private List<Bifurcation> Cross(double[] from, double[] to, List<BranchPoint> points)
    {
        List<Bifurcation> bifurcations = [];
        var (end, start, count) = (Describe(to), from, points[^1].UnstableCount);
        for (var crossings = 0; count != end.UnstableCount && crossings < system.Dimension; crossings++)
        {
            var (before, after) = continuation.Value.Locate(start, to, point => Describe(point).UnstableCount == count);
            var (near, far) = (Describe(before), Describe(after));
            points.AddRange([near, far]);
            var turns = (before[^1] - from[^1]) * (to[^1] - before[^1]) < 0;
            bifurcations.AddRange(Classify(near, turns) is { } bifurcation ? [bifurcation] : []);
            (start, count) = (after, far.UnstableCount);
        }

        points.Add(end);
        return bifurcations;
    }

    // Null where the count jumps with no eigenvalue on the axis, as it can at a kink.
    private Bifurcation? Classify(BranchPoint point, bool turns)
    {
        var parameters = sweep.Parameters(point.Value);
        var values = spectrum.Eigenvalues(parameters, point.State).ToArray();
        var critical = values.MinBy(value => Math.Abs(value.Real));
        if (!(Math.Abs(critical.Real) <= CriticalShare * (1 + values.Max(value => value.Magnitude))))
        {
            return null;
        }

        if (critical.Imaginary != 0)
        {
            return new Bifurcation(
                BifurcationKind.Hopf,
                face,
                point.Value,
                point.State,
                HopfPoint.At(system, parameters, point.State)
            );
        }

        var kind =
            turns ? BifurcationKind.Fold
            : new LocalExpansion(system, parameters, point.State).HasQuadraticTerm() ? BifurcationKind.Transcritical
            : BifurcationKind.Degenerate;
        return new Bifurcation(kind, face, point.Value, point.State, null);
    }
}
