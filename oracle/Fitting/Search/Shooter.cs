using FoodWebVerify.Oracle.Validated;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>Closes an orbit by Newton's method on its return map, with derivatives by differences.</summary>
internal sealed class Shooter(SearchSpace space, Linearised linearised, bool backwards = false)
{
    private const int NewtonSteps = 10;

    // Points in each step, enough for a smooth picture.
    private const int DrawnSamples = 16;

    // In units: the displacement for a derivative, and the size below which an orbit is an equilibrium.
    private const double Nudge = 1e-6;
    private const double SmallestExtent = 1e-4;

    // As shares of the extent of the orbit: a gap that counts as closed, and the largest correction.
    private const double ClosedGap = 1e-7;
    private const double RepeatedGap = 1e-4;
    private const double LongestCorrection = 0.3;

    // As a share of the extent: how far from an orbit another of its family is looked for.
    private const double SiblingGap = 0.05;

    // The return is sought between these multiples of the supposed period.
    private const double Earliest = 0.7;
    private const double Latest = 1.3;

    // A multiplier this close to the unit circle is not told from one on it.
    private const double NeutralBand = 1e-4;

    // Directions in which the matrix is smaller than this are left alone: they run along a family of orbits.
    private const double Damping = 1e-5;

    /// <summary>The least-squares solution, kept short where the matrix is nearly singular.</summary>
    public static Vector<double> SolveDamped(Matrix<double> matrix, Vector<double> right)
    {
        var damping = Damping * Damping * Matrix<double>.Build.DenseIdentity(matrix.ColumnCount);
        return (matrix.TransposeThisAndMultiply(matrix) + damping).LU().Solve(matrix.TransposeThisAndMultiply(right));
    }

    /// <summary>The closed orbit near a point; null if Newton's method fails, or ends at an equilibrium.</summary>
    public FoundCycle? Close(double[] place, double period)
    {
        if (Solve(place, period) is not { } closed)
        {
            return null;
        }

        var multipliers = Linearised.Decompose(closed.Derivative)?.EigenValues;
        var stability = multipliers?.Max(value => backwards ? 1 / value.Magnitude : value.Magnitude) switch
        {
            < 1 - NeutralBand => CycleStability.Stable,
            > 1 + NeutralBand => CycleStability.Unstable,
            _ => CycleStability.Unknown,
        };
        var isInFamily = multipliers?.Any(value => (value - 1).Magnitude < NeutralBand) == true && HasSibling(closed);
        var found = Trace(closed.Place, closed.Period, stability, backwards);
        return found is null ? null : found with { IsInFamily = isInFamily };
    }

    /// <summary>
    /// The orbit through a point that is known to return, followed in the direction in which it is safe.
    /// </summary>
    public FoundCycle? Trace(double[] place, double period, CycleStability stability, bool inReverse)
    {
        var run = new Follower(space, place) { Path = [new Waypoint(0, place)], SamplesPerStep = DrawnSamples };
        space.Run([run], inReverse, period);
        var isWhole = run.Path[^1].Time > (1 - RepeatedGap) * period;
        return isWhole ? new FoundCycle([.. run.Path.Select(at => space.StateOf(at.Place))], period, stability) : null;
    }

    // Whether the orbit beside it, in the direction that the return map keeps, closes too and stays where it is.
    private bool HasSibling(ClosedOrbit closed)
    {
        var identity = Matrix<double>.Build.DenseIdentity(closed.Derivative.RowCount);
        var kept = (identity - closed.Derivative).Svd().VT.Row(identity.RowCount - 1);
        var beside = Moved(closed.Place, closed.Axes * kept * (SiblingGap * closed.Extent));
        return Solve(beside, closed.Period) is { } sibling
            && InUnits(sibling.Place, beside).L2Norm() < SiblingGap * closed.Extent / 2;
    }

    private ClosedOrbit? Solve(double[] place, double period)
    {
        var size = space.Dimension;
        var lastGap = double.PositiveInfinity;
        for (var step = 0; step < NewtonSteps; step++)
        {
            var velocity = Vector<double>.Build.Dense(linearised.VelocityAt(space, space.StateOf(place)));
            if (velocity.L2Norm() is not (> 0 and < double.PositiveInfinity))
            {
                return null;
            }

            var across = velocity.ToColumnMatrix().QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Full).Q;
            var axes = across.SubMatrix(0, size, 1, size - 1);
            var runs = FollowAround(place, velocity, axes, period);
            var returns = runs.ConvertAll(run => ReturnOf(run, period));
            var extent = runs[0].Path!.Select(point => space.Distance(point.Place, place)).DefaultIfEmpty().Max();
            if (returns.Contains(null) || extent < SmallestExtent)
            {
                return null;
            }

            var images = returns.ConvertAll(end => axes.TransposeThisAndMultiply(InUnits(end!.Value.Place, place)));
            var derivative = Matrix<double>.Build.DenseOfColumnVectors(
                images.Skip(1).Select(image => (image - images[0]) / Nudge)
            );
            var gap = images[0].L2Norm() / extent;
            period = returns[0]!.Value.Time;
            if (gap < ClosedGap)
            {
                var earlier = runs[0].Passages.Find(pass => space.Distance(pass.Place, place) < RepeatedGap * extent);
                var isRepeated = earlier.Time > 0 && earlier.Time < Earliest * period;
                return isRepeated
                    ? Solve(place, earlier.Time)
                    : new ClosedOrbit(place, period, extent, axes, derivative);
            }

            if (gap > 2 * lastGap)
            {
                return null;
            }

            lastGap = gap;
            var shift = axes * SolveDamped(Matrix<double>.Build.DenseIdentity(size - 1) - derivative, images[0]);
            place = Moved(place, shift * Math.Min(1, LongestCorrection * extent / shift.L2Norm()));
            place = [.. place.Select((value, i) => space.Absent.Contains(i) ? 0 : value)];
        }

        return null;
    }

    // The solution from the point, then one from a little way along each axis.
    private List<Follower> FollowAround(double[] place, Vector<double> velocity, Matrix<double> axes, double period)
    {
        var plane = new Hyperplane(place, [.. velocity.Select((speed, i) => speed / space.Units[i])]);
        var neighbours = axes.EnumerateColumns().Select(axis => Moved(place, Nudge * axis));
        List<Follower> runs =
        [
            new(space, place) { Plane = plane, Path = [] },
            .. neighbours.Select(start => new Follower(space, start) { Plane = plane }),
        ];
        space.Run(runs, backwards, Latest * period);
        return runs;
    }

    private Waypoint? ReturnOf(Follower run, double period) =>
        run
            .Passages.Where((passage, i) => i % 2 == 1 && passage.Time > Earliest * period)
            .OrderBy(passage => space.Distance(passage.Place, run.Start))
            .Cast<Waypoint?>()
            .FirstOrDefault();

    private double[] Moved(double[] place, Vector<double> shift) =>
        [.. place.Select((value, i) => value + shift[i] * space.Units[i])];

    private Vector<double> InUnits(double[] place, double[] origin) =>
        Vector<double>.Build.Dense(place.Length, i => (place[i] - origin[i]) / space.Units[i]);

    /// <summary>The derivative of the return map is taken in the axes, which span the section.</summary>
    private sealed record ClosedOrbit(
        double[] Place,
        double Period,
        double Extent,
        Matrix<double> Axes,
        Matrix<double> Derivative
    );
}
