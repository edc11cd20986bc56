using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>A closed orbit that floating point has found.</summary>
/// <param name="States">Points along one turn, in the model's own variables. The first is the most accurate.</param>
/// <param name="Period">About the least period.</param>
/// <param name="Stability">What its multipliers seem to be.</param>
internal sealed record FoundCycle(IReadOnlyList<double[]> States, double Period, CycleStability Stability)
{
    /// <summary>It seems to be one of a continuum of closed orbits, as around a centre.</summary>
    public bool IsInFamily { get; init; }
}

/// <summary>What a search for closed orbits has found at one value of the parameters. There may be more.</summary>
/// <param name="Cycles">Those that lie in the domain, each once.</param>
/// <param name="Equilibria">Those inside the domain.</param>
/// <param name="IsThorough">The search ran to its end, and resolved every sign of a cycle that it met.</param>
/// <param name="Steps">The steps of the integrator that it took.</param>
internal sealed record FoundCycles(
    IReadOnlyList<FoundCycle> Cycles,
    IReadOnlyList<double[]> Equilibria,
    bool IsThorough,
    long Steps
)
{
    /// <summary>
    /// How many eigenvalues of the equilibria inside have a positive real part; null if there is none inside. Cycles
    /// are born where this changes.
    /// </summary>
    public int? UnstableDirections { get; init; }
}
