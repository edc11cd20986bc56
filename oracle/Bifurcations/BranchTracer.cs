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
    // A branch that grows to this many times its usual size is running off to infinity.
    private const double MaxGrowth = 1e3;

    // Two bifurcations are one within these distances. Where branches cross, half the digits of the place are lost.
    private const double SameRegularPlace = 1e-8;
    private const double SameSingularPlace = 1e-5;

    // Newton's method can approach a root at 0 until it underflows, and what is left says nothing of a size.
    private const double Underflow = 1e-200;

    private readonly Face face;
    private readonly Sweep sweep;
    private readonly Axis[] axes;
    private readonly FloatingSolver solver;
    private readonly double[] sizes;
    private readonly Lazy<Continuation> continuation;
    private readonly List<List<double[]>> curves = [];
    private readonly Lazy<AxisCrossings> crossings;
    private readonly List<Bifurcation> known = [];

    public BranchTracer(OdeSystem system, Stratum stratum, Sweep sweep, IEnumerable<double> seeds)
    {
        (face, this.sweep) = (stratum.Face, sweep);
        string[] unknowns = [.. face.Indices.Select(i => system.Variables[i])];
        var equations = Stratum.Equations(system, face, system.Variables);
        axes = Axis.Of(stratum);
        solver = new FloatingSolver(new EquationSet(equations, unknowns, system.Parameters), axes);
        var samples = seeds.SelectMany(Solutions).ToList();
        sizes =
        [
            .. unknowns.Select(
                (_, i) =>
                    samples.Select(sample => Math.Abs(sample[i])).DefaultIfEmpty().Max() is > 0 and var size ? size : 1
            ),
        ];
        continuation = new(() => new Continuation(equations, unknowns, system.Parameters, sweep, sizes));
        crossings = new(() => new AxisCrossings(system, face, sweep, continuation.Value));
    }

    public List<Branch> Branches { get; } = [];

    public bool MayBeIncomplete { get; private set; }

    /// <summary>
    /// Traces the branches that cross this value and are not known yet, and returns their bifurcations.
    /// </summary>
    public List<Bifurcation> TraceFrom(double value)
    {
        List<Bifurcation> bifurcations = [];
        foreach (
            var start in Solutions(value)
                .Where(start => !curves.Exists(curve => continuation.Value.PassesThrough(curve, start)))
        )
        {
            var curve = continuation.Value.Trace(start, IsInside);
            var (points, found) = crossings.Value.Along(curve);
            foreach (var bifurcation in found.Where(one => !known.Exists(other => AreSame(one, other))))
            {
                known.Add(bifurcation);
                bifurcations.Add(bifurcation);
            }

            curves.Add(curve);
            Branches.Add(new Branch(face, points));
        }

        return bifurcations;
    }

    private static double WithoutUnderflow(double value) => Math.Abs(value) < Underflow ? 0 : value;

    private double[][] Solutions(double value)
    {
        var found = solver.Solve(sweep.Parameters(value));
        MayBeIncomplete |= found.MayBeIncomplete;
        return found.MayBeContinuum
            ? []
            : [.. found.ToArray().Select(state => (double[])[.. state.Select(WithoutUnderflow), value])];
    }

    private bool IsInside(double[] point) =>
        sweep.Contains(point[^1])
        && axes.Select((axis, i) => Math.Abs(axis.Admit(Estimate.Of(point[i]))) <= MaxGrowth * sizes[i])
            .All(inside => inside);

    private bool AreSame(Bifurcation left, Bifurcation right)
    {
        double[] PointOf(Bifurcation found) => [.. face.Indices.Select(i => found.State[i]), found.Value];

        var isRegular = left.Kind is BifurcationKind.Hopf or BifurcationKind.Fold;
        return left.Kind == right.Kind
            && continuation.Value.Distance(PointOf(left), PointOf(right))
                <= (isRegular ? SameRegularPlace : SameSingularPlace);
    }
}
