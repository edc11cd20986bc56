using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Fitting.Search;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>Counts the closed orbits at cases of one goal by a search, which all its atoms share.</summary>
/// <remarks>
/// A count is judged too low only after a search that ran to its end. That is support, and never proof.
/// </remarks>
internal sealed class CycleJudge(Goal goal)
{
    // Steps of the integrator for all cases together. The cases after that stay open.
    private const long Budget = 4_000_000;

    private static readonly ConditionalWeakTable<Goal, CycleJudge> Known = [];

    private readonly CycleSearch search = new(goal.System);
    private (double[] Parameters, FoundCycles Seen)? last;
    private long steps;

    public static CycleJudge For(Goal goal) => Known.GetValue(goal, key => new CycleJudge(key));

    public static bool MayCount(FoundCycle cycle, CycleKind kind) =>
        cycle.Stability == CycleStability.Unknown || Counts(cycle, kind);

    public Sighting Sight(HasCycles atom, double[] values) =>
        Search(values[..goal.System.Parameters.Count]) is { } seen
            ? Count(atom, seen) with
            {
                Regime = seen.UnstableDirections,
            }
            : Sighting.Unknown;

    private static Sighting Count(HasCycles atom, FoundCycles seen)
    {
        var counted = seen.Cycles.Where(cycle => Counts(cycle, atom.Kind)).ToList();
        if (counted.Count >= atom.AtLeast || counted.Exists(cycle => cycle.IsInFamily))
        {
            return new Sighting(Truth.True, Told(seen));
        }

        // A member of a family has the multiplier 1, so it is not stable.
        var doubtful = seen.Cycles.Count(cycle => cycle is { Stability: CycleStability.Unknown, IsInFamily: false });
        var isShort = counted.Count + (atom.Kind == CycleKind.All ? 0 : doubtful) < atom.AtLeast;
        return isShort && seen.IsThorough
            ? new Sighting(Truth.False, Told(seen)) { IsBySamples = true }
            : Sighting.Unknown;
    }

    private static bool Counts(FoundCycle cycle, CycleKind kind) =>
        kind == CycleKind.All
        || cycle.Stability == (kind == CycleKind.Stable ? CycleStability.Stable : CycleStability.Unstable);

    private static string Told(FoundCycles seen)
    {
        static string Described(FoundCycle cycle) =>
            (cycle.IsInFamily, cycle.Stability) switch
            {
                (true, _) => "a continuum of closed orbits, one",
                (_, CycleStability.Stable) => "a stable cycle",
                (_, CycleStability.Unstable) => "an unstable cycle",
                _ => "a nearly neutral cycle",
            } + $" of period `{DecimalDigits.General(cycle.Period, 4).ToLowerInvariant()}`";

        var found = seen.Cycles.Count == 0 ? "no closed orbit" : string.Join(" and ", seen.Cycles.Select(Described));
        return $"A numerical search found {found}.";
    }

    private FoundCycles? Search(double[] parameters)
    {
        if (last is var (known, seen) && known.SequenceEqual(parameters))
        {
            return seen;
        }

        if (steps > Budget)
        {
            return null;
        }

        last = (parameters, search.Run(parameters));
        steps += last.Value.Seen.Steps;
        return last.Value.Seen;
    }
}
