using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Oracle.Validated;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>
/// Looks for the closed orbits in the domain of a system, in floating point and with no guarantee. Use one per thread.
/// </summary>
/// <remarks>
/// In the plane every closed orbit surrounds an equilibrium that is no saddle, so the return map along a ray from each
/// of those shows them all. Beyond the plane the same is done about each focus, and solutions are followed forward from
/// scattered starts and closed where they nearly repeat themselves.
/// </remarks>
internal sealed class CycleSearch(OdeSystem system)
{
    // Steps of the integrator: for one search, and for one of the scattered starts.
    private const long Budget = 400_000;
    private const int StepsPerStart = 1000;
    private const int ScatteredStarts = 5;

    // In units, as logarithms: how widely starts are scattered, and how near to an equilibrium one is put.
    private const double Scatter = 2.5;
    private const double Beside = 0.05;

    // The longest ray, in units.
    private const double LongestInLogarithms = 20;
    private const double LongestOtherwise = 300;

    // Two cycles are one if their periods agree within this share, and they pass within this share of their extent.
    private const double SamePeriod = 1e-4;
    private const double SamePath = 0.02;

    // The determinant of a basis of unit vectors below which it is useless.
    private const double FlattestBasis = 1e-9;

    private readonly EquilibriumFinder finder = new(system);
    private readonly Linearised linearised = new(system);
    private readonly SearchSpace space = new(system, default);
    private readonly Lazy<List<FaceSearch>> faces = new(() => FaceSearch.Of(system));
    private readonly bool mayHaveHoles = MayHaveHoles(system);
    private List<FoundCycle> found = [];
    private bool hasDoubt;

    public FoundCycles Run(double[] parameters)
    {
        var inside = Inside(parameters);
        var onFaces = faces.Value.ConvertAll(face => face.Run(parameters));
        return inside with
        {
            Cycles = [.. inside.Cycles, .. onFaces.SelectMany(face => face.Cycles)],
            IsThorough = inside.IsThorough && onFaces.TrueForAll(face => face.IsThorough),
            Steps = inside.Steps + onFaces.Sum(face => face.Steps),
        };
    }

    /// <summary>The same without the faces of a domain that is closed at 0.</summary>
    public FoundCycles Inside(double[] parameters)
    {
        if (system.Dimension < 2)
        {
            return new FoundCycles([], [], IsThorough: true, 0);
        }

        var list = finder.All(parameters);
        var mayMissEquilibria = list.MayBeIncomplete || list.MayBeContinuum;
        var all = list.ToArray();
        double[][] equilibria = [.. all.Where(IsInterior)];
        space.Reset(parameters, all);
        (found, hasDoubt) = ([], false);
        foreach (var equilibrium in equilibria.TakeWhile(_ => space.Steps < Budget))
        {
            ScanAround(equilibrium);
        }

        var mayMissCentres = system.Dimension == 2 && (mayMissEquilibria || mayHaveHoles);
        if (system.Dimension > 2 || mayMissCentres)
        {
            FollowFromScatteredStarts(all, equilibria, backwards: false);
        }

        if (mayMissCentres)
        {
            FollowFromScatteredStarts(all, equilibria, backwards: true);
        }

        return new FoundCycles(found, equilibria, !hasDoubt && space.Steps < Budget, space.Steps)
        {
            UnstableDirections = equilibria.Length == 0 ? null : equilibria.Sum(UnstableDirectionsAt),
        };
    }

    // A closed orbit can surround a pole in the place of an equilibrium.
    private static bool MayHaveHoles(OdeSystem system)
    {
        var ranges = system.ParameterRanges.With(system.Variables.Zip(system.Domains));
        var guards = system.RateGuards.SelectMany(list => list);
        return guards.Any(guard => guard.Mentions(system.Variables.Contains) && !ranges.Shows(guard));
    }

    private bool IsInterior(double[] state) =>
        system.Domains.Select((domain, i) => new Axis(domain).IsInside(state[i])).All(isInside => isInside);

    private int UnstableDirectionsAt(double[] equilibrium) =>
        Linearised.Decompose(linearised.JacobianAt(space, equilibrium))?.EigenValues.Count(value => value.Real > 0)
        ?? 0;

    private void ScanAround(double[] equilibrium)
    {
        var jacobian = linearised.JacobianAt(space, equilibrium);
        var spectrum = Linearised.Decompose(jacobian);
        var rotations = Enumerable.Range(0, system.Dimension).Where(i => spectrum?.EigenValues[i].Imaginary > 0);
        double GainOf(int i) => 2 * Math.PI * spectrum!.EigenValues[i].Real / spectrum.EigenValues[i].Imaginary;
        if (system.Dimension > 2)
        {
            foreach (var i in rotations)
            {
                // The real and imaginary parts of the eigenvector stand side by side.
                int[] order = [i, i + 1, .. Enumerable.Range(0, system.Dimension).Except([i, i + 1])];
                var axes = Matrix<double>.Build.DenseOfColumnVectors(order.Select(spectrum!.EigenVectors.Column));
                Scan(equilibrium, axes.NormalizeColumns(2), LongestInLogarithms, GainOf(i));
            }
        }
        else if (!(jacobian.Determinant() < -FlattestBasis * Math.Pow(jacobian.FrobeniusNorm(), 2)))
        {
            // The ray follows the axis that is nearest to its own nullcline, which the flow crosses squarely.
            var along = Math.Abs(jacobian[0, 0]) < Math.Abs(jacobian[1, 1]) ? 0 : 1;
            var axes = Matrix<double>.Build.Dense(2, 2, (i, j) => (i + j) % 2 == along ? 1 : 0);
            var longest = space.IsLogarithmic(along) ? LongestInLogarithms : LongestOtherwise;
            Scan(equilibrium, axes, longest, rotations.Select(GainOf).FirstOrDefault(double.NaN));
        }
    }

    private void Scan(double[] equilibrium, Matrix<double> axes, double longest, double gainAtCentre)
    {
        if (!(Math.Abs(axes.Determinant()) > FlattestBasis))
        {
            return;
        }

        var spoke = new Spoke(space, space.CoordinatesOf(equilibrium), axes);
        var scan = new SpokeScan(spoke, longest, gainAtCentre);
        var shooter = new Shooter(space, linearised);
        foreach (var (turn, alongRay, isInFamily) in scan.Run())
        {
            var place = spoke.PlaceOf(turn.Radius, turn.Offsets);
            var seen = spoke.IsPlanar
                ? shooter.Trace(place, turn.Time, alongRay, inReverse: alongRay == CycleStability.Unstable)
                : shooter.Close(place, turn.Time);
            hasDoubt |= seen is null;
            Add(isInFamily && seen is not null ? seen with { IsInFamily = true } : seen);
        }

        hasDoubt |= scan.HasDoubt;
    }

    private void FollowFromScatteredStarts(double[][] all, double[][] interior, bool backwards)
    {
        var random = SeededRandom.For(0, 0);
        double[] Near(double[] state, double width) =>
            [.. state.Select((value, i) => Moved(value, i, width * (2 * random.NextDouble() - 1)))];

        double[] typical =
        [
            .. system.Domains.Select(
                (domain, i) =>
                    all.Select(state => state[i]).Where(new Axis(domain).IsInside).DefaultIfEmpty(Middle(i)).Average()
            ),
        ];
        var starts = interior
            .Select(equilibrium => Near(equilibrium, Beside))
            .Concat(Enumerable.Range(0, ScatteredStarts).Select(_ => Near(typical, Scatter)));
        List<Follower> runs =
        [
            .. starts.Select(start => new Follower(space, space.CoordinatesOf(start))
            {
                MostSteps = StepsPerStart,
                SamplesPerStep = 2,
                Path = [],
            }),
        ];
        space.Run(runs, backwards);
        var shooter = new Shooter(space, linearised, backwards);
        var attracting = backwards ? CycleStability.Unstable : CycleStability.Stable;
        bool IsOnAttractor(double[] place) =>
            found.Exists(cycle => cycle.IsInFamily || (cycle.Stability == attracting && Passes(cycle, place)));
        foreach (var path in runs.Where(run => run.IsCutShort).Select(run => run.Path!))
        {
            if (IsOnAttractor(path[^1].Place))
            {
                continue;
            }

            var seeds = CloseReturns.In(space, path).TakeWhile(_ => space.Steps < Budget);
            var isExplained = false;
            foreach (var seed in seeds.TakeWhile(_ => !isExplained))
            {
                var cycle = shooter.Close(seed.Place, seed.Time);
                isExplained = cycle is not null && (cycle.Stability == attracting || cycle.IsInFamily);
                Add(cycle);
            }

            // Chaos, a torus or a cycle that would not close: there is no telling how many cycles lie there.
            hasDoubt |= !isExplained && CloseReturns.KeepsSwinging(space, path);
        }
    }

    private double Middle(int variable) => new Axis(system.Domains[variable]).ValueAt(0);

    private double Moved(double value, int variable, double by)
    {
        var axis = new Axis(system.Domains[variable]);
        var isFree = system.Domains[variable] == Domain.Line;
        return isFree ? value + by * space.Units[variable] : axis.ValueAt(axis.PositionOf(value) + by);
    }

    private void Add(FoundCycle? seen)
    {
        bool IsSame(FoundCycle known) =>
            (known.IsInFamily && seen.IsInFamily)
            || (
                (known.Stability == seen.Stability || seen.Stability == CycleStability.Unknown)
                && Math.Abs(known.Period / seen.Period - 1) < SamePeriod
                && Passes(known, space.CoordinatesOf(seen.States[0]))
            );

        if (seen is not null && !found.Exists(IsSame))
        {
            found.Add(seen);
        }
    }

    private bool Passes(FoundCycle cycle, double[] place)
    {
        // A population below the range of doubles has no logarithm.
        var path = cycle.States.Select(space.CoordinatesOf).Where(point => point.All(double.IsFinite)).ToList();
        var extent = path.Select(point => space.Distance(point, path[0])).DefaultIfEmpty().Max();
        return path.Zip(path.Skip(1))
            .Any(pair => CloseReturns.ToSegment(space, place, pair.First, pair.Second).Gap < SamePath * extent);
    }
}
