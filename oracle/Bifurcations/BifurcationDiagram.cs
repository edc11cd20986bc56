using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// The branches of equilibria in the closure of the domain as one parameter moves, and their bifurcations by rising
/// value. Nothing here is certified.
/// </summary>
/// <param name="MayBeIncomplete">Equilibria may have been missed, or are not isolated and were left out.</param>
internal sealed record BifurcationDiagram(
    IReadOnlyList<Branch> Branches,
    IReadOnlyList<Bifurcation> Bifurcations,
    bool MayBeIncomplete
)
{
    private const int SeedCount = 64;
    private const int MaxSeedCount = 400;

    // Seeds are set off the simple fractions of the range, where bifurcations like to be.
    private const double SeedOffset = 0.381966;

    // How far from a bifurcation new branches are looked for, in the scale of the sweep.
    private const double BesideBifurcation = 1e-5;

    // Bifurcations of two faces are one if they agree to these relative errors.
    private const double SameValue = 1e-7;
    private const double SameState = 1e-5;

    /// <summary>
    /// Moves the named parameter between two values, the others staying as given in the order of the system's.
    /// </summary>
    public static BifurcationDiagram Follow(
        OdeSystem system,
        IReadOnlyList<double> values,
        string parameter,
        double from,
        double to
    )
    {
        var sweep = new Sweep(
            [.. values],
            system.Parameters.ToList().IndexOf(parameter),
            Math.Min(from, to),
            Math.Max(from, to)
        );
        if (sweep.Index < 0 || !(sweep.From < sweep.To))
        {
            throw new ArgumentException(
                $"'{parameter}' must be a parameter, and its range must not be empty.",
                nameof(parameter)
            );
        }

        var diagram = Along(system, sweep);
        Bifurcation Measured(Bifurcation found) =>
            found.Kind == BifurcationKind.Hopf
                ? found with
                {
                    Hopf = HopfPoint.At(system, sweep.Parameters(found.Value), found.State),
                }
                : found;
        return diagram with { Bifurcations = [.. diagram.Bifurcations.Select(Measured)] };
    }

    /// <summary>The same without the Lyapunov coefficients, each of which takes an integration.</summary>
    public static BifurcationDiagram Along(OdeSystem system, Sweep sweep)
    {
        List<double> seeds = [.. Enumerable.Range(0, SeedCount).Select(i => sweep.At((i + SeedOffset) / SeedCount))];
        BranchTracer[] tracers =
        [
            .. Stratum.OfClosure(system).Select(stratum => new BranchTracer(system, stratum, sweep, seeds)),
        ];
        List<Bifurcation> bifurcations = [];
        for (var i = 0; i < Math.Min(seeds.Count, MaxSeedCount); i++)
        {
            foreach (
                var found in tracers
                    .SelectMany(tracer => tracer.TraceFrom(seeds[i]))
                    .Where(found => !bifurcations.Exists(known => IsSharedByFaces(known, found, sweep)))
            )
            {
                // A branch that is born here may be too short to reach any other seed.
                var step = BesideBifurcation * sweep.Scale(found.Value);
                bifurcations.Add(found);
                seeds.AddRange(new[] { found.Value - step, found.Value + step }.Where(sweep.Contains));
            }
        }

        return new BifurcationDiagram(
            [.. tracers.SelectMany(tracer => tracer.Branches)],
            [.. bifurcations.OrderBy(found => found.Value)],
            tracers.Any(tracer => tracer.MayBeIncomplete)
        );
    }

    // The branch of a variable of either sign passes through the face without it, and both meet the crossing.
    private static bool IsSharedByFaces(Bifurcation left, Bifurcation right, Sweep sweep) =>
        left.Kind == right.Kind
        && left.Face != right.Face
        && Math.Abs(left.Value - right.Value) <= SameValue * sweep.Scale(left.Value)
        && left.State.Zip(right.State)
            .All(pair => Math.Abs(pair.First - pair.Second) <= SameState * Math.Abs(pair.First));
}
