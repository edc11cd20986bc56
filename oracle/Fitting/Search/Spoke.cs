using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>One turn about an equilibrium, from a point of a <see cref="Spoke"/> back to it.</summary>
/// <param name="Radius">Where it starts.</param>
/// <param name="Gain">
/// The logarithm of the factor by which the radius grows forward in time; not a number if there is no turn.
/// </param>
/// <param name="Offsets">The start's coordinates across the plane of rotation.</param>
/// <param name="Time">How long it takes.</param>
internal sealed record Turn(double Radius, double Gain, double[] Offsets, double Time)
{
    public bool Returns => !double.IsNaN(Gain);

    /// <summary>It was given up for lack of steps or digits, so that there may be a turn after all.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>Forward in time, the steps shrank to nothing.</summary>
    public bool HasCollapsed { get; init; }
}

/// <summary>The return map about an equilibrium, reduced to a map of the distance along one ray.</summary>
/// <remarks>
/// The first two axes span the plane of rotation. Beyond the plane, the other coordinates of the start are solved for
/// so that they come back to themselves, as in the Lyapunov-Schmidt reduction. A fixed radius is then a closed orbit,
/// whether that attracts, repels or is a saddle.
/// </remarks>
internal sealed class Spoke
{
    private const int StepsPerTurn = 1200;
    private const int MostPassages = 8;
    private const int NewtonSteps = 5;

    // As shares of the radius: the displacement for a derivative, and a correction after which the next is negligible.
    private const double Nudge = 1e-5;
    private const double LastCorrection = 1e-5;

    private readonly SearchSpace space;
    private readonly double[] centre;
    private readonly Matrix<double> axes;
    private readonly Hyperplane[] charts;

    /// <param name="space">Where the solutions run.</param>
    /// <param name="centre">The coordinates of the equilibrium.</param>
    /// <param name="axes">A basis, in units.</param>
    public Spoke(SearchSpace space, double[] centre, Matrix<double> axes)
    {
        this.space = space;
        this.centre = centre;
        this.axes = Matrix<double>.Build.DenseOfDiagonalArray(space.Units) * axes;
        charts = [.. this.axes.Inverse().ToRowArrays().Select(row => new Hyperplane(centre, row))];
    }

    public bool IsPlanar => centre.Length == 2;

    public double[] PlaceOf(double radius, double[] offsets)
    {
        var shift = axes * Vector<double>.Build.Dense([radius, 0, .. offsets]);
        return [.. centre.Select((value, i) => value + shift[i])];
    }

    /// <summary>In the plane: the turn in the preferred direction of time, or failing that in the other.</summary>
    public Turn[] InPlane(IReadOnlyList<double> radii, bool preferBackward)
    {
        var turns = InPlaneOneWay(radii, preferBackward);
        var failed = Enumerable.Range(0, turns.Length).Where(i => !turns[i].Returns).ToList();
        foreach (var (i, other) in failed.Zip(InPlaneOneWay([.. failed.Select(i => radii[i])], !preferBackward)))
        {
            turns[i] = other.Returns ? other : turns[i] with { IsCutShort = other.IsCutShort || turns[i].IsCutShort };
        }

        return turns;
    }

    /// <summary>Beyond the plane: Newton's method on the offsets, from a guess.</summary>
    public Turn InSpace(double radius, double[]? guess)
    {
        var offsets = guess ?? new double[centre.Length - 2];
        var size = offsets.Length;
        var nudge = Nudge * radius;
        for (var step = 0; step < NewtonSteps; step++)
        {
            var starts = Enumerable
                .Range(-1, size + 1)
                .Select(j => PlaceOf(radius, [.. offsets.Select((value, i) => i == j ? value + nudge : value)]));
            var runs = Follow(starts, backwards: false);
            if (!runs.TrueForAll(HasReturned))
            {
                break;
            }

            double Image(int run, int axis) => charts[axis].HeightOf(runs[run].Passages[^1].Place);
            double Slope(int axis, int j) => (Image(j + 1, axis) - Image(0, axis)) / nudge;
            var matrix = Matrix<double>.Build.Dense(size, size, (i, j) => (i == j ? 1 : 0) - Slope(i + 2, j));
            var gap = Vector<double>.Build.Dense(size, i => Image(0, i + 2) - offsets[i]);
            var correction = Shooter.SolveDamped(matrix, gap);
            offsets = [.. offsets.Select((value, i) => value + correction[i])];
            if (correction.InfinityNorm() < LastCorrection * radius)
            {
                var image = Image(0, 0) + Enumerable.Range(0, size).Sum(j => Slope(0, j) * correction[j]);
                return new Turn(radius, Math.Log(image / radius), offsets, runs[0].Passages[^1].Time);
            }
        }

        return new Turn(radius, double.NaN, offsets, 0);
    }

    private Turn[] InPlaneOneWay(IReadOnlyList<double> radii, bool backwards)
    {
        Turn TurnOf(double radius, Follower run)
        {
            if (!HasReturned(run) || run.HasLostDigits)
            {
                return new Turn(radius, double.NaN, [], 0)
                {
                    IsCutShort = run.IsCutShort || HasReturned(run),
                    HasCollapsed = run.HasCollapsed && !backwards,
                };
            }

            var gain = Math.Log(charts[0].HeightOf(run.Passages[^1].Place) / radius);
            return new Turn(radius, backwards ? -gain : gain, [], run.Passages[^1].Time);
        }

        return [.. radii.Zip(Follow(radii.Select(radius => PlaceOf(radius, [])), backwards), TurnOf)];
    }

    private List<Follower> Follow(IEnumerable<double[]> starts, bool backwards)
    {
        List<Follower> runs =
        [
            .. starts.Select(start => new Follower(space, start)
            {
                Plane = charts[1],
                MostSteps = StepsPerTurn,
                IsDone = run => HasReturned(run) || run.Passages.Count >= MostPassages,
            }),
        ];
        space.Run(runs, backwards);
        return runs;
    }

    // It has passed behind the equilibrium an odd number of times, and is back on the ray going the way it left.
    private bool HasReturned(Follower run) =>
        run.Passages.Count % 2 == 0
        && run.Passages.Count(passage => charts[0].HeightOf(passage.Place) < 0) % 2 == 1
        && charts[0].HeightOf(run.Passages[^1].Place) > 0;
}
