using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>Looks for closed orbits on one invariant face that belongs to the domain.</summary>
internal sealed class FaceSearch(OdeSystem system, Face absent)
{
    private readonly int[] present = [.. Enumerable.Range(0, system.Dimension).Where(i => !absent.Contains(i))];
    private readonly SearchSpace space = new(system, absent);
    private readonly Linearised linearised = new(system);
    private CycleSearch? search;

    /// <summary>One for each such face with room for a cycle.</summary>
    public static List<FaceSearch> Of(OdeSystem system)
    {
        bool MayBeAbsent(int i) => system.PerCapita[i] is not null && system.Domains[i].Contains(Rational.Zero);
        return
        [
            .. Face.All(system.Dimension)
                .Where(absent => absent.Count > 0 && absent.Count <= system.Dimension - 2)
                .Where(absent => absent.Indices.All(MayBeAbsent))
                .Select(absent => new FaceSearch(system, absent)),
        ];
    }

    public FoundCycles Run(double[] parameters)
    {
        search ??= new CycleSearch(system.Restrict(Face.Of(present)));
        var onFace = search.Inside(parameters);
        space.Reset(parameters, [.. onFace.Equilibria.Select(Lift)]);
        List<FoundCycle> cycles = [.. onFace.Cycles.Select(InWholeSpace)];
        return new FoundCycles(cycles, [], onFace.IsThorough, onFace.Steps + space.Steps);
    }

    // A cycle that is not unstable within the face may be so to the species that are absent.
    private FoundCycle InWholeSpace(FoundCycle cycle)
    {
        var lifted = cycle with { States = [.. cycle.States.Select(Lift)] };
        if (cycle.Stability == CycleStability.Unstable)
        {
            return lifted;
        }

        var closed = new Shooter(space, linearised).Close(space.CoordinatesOf(lifted.States[0]), cycle.Period);
        return lifted with { Stability = closed?.Stability ?? CycleStability.Unknown };
    }

    private double[] Lift(double[] state) =>
        [.. Enumerable.Range(0, system.Dimension).Select(i => absent.Contains(i) ? 0 : state[present.IndexOf(i)])];
}
