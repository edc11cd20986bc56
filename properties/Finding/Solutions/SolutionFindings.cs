using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>What integrating the cases of one goal came to.</summary>
/// <param name="Cases">Met the hypotheses and were decided.</param>
/// <param name="Missed">Missed the hypotheses.</param>
/// <param name="Unknown">Could not be decided.</param>
/// <param name="FailureRate">Among the independent draws.</param>
internal sealed record SolutionFindings(int Cases, int Missed, int Unknown, FailureRate? FailureRate)
{
    /// <summary>Refutes a claim about all cases.</summary>
    public OrbitCounterexample? Certificate { get; init; }

    /// <summary>Refutes a claim about all cases, where no certificate was found.</summary>
    public NumericalCounterexample? Counterexample { get; init; }

    /// <summary>Refutes a claim that something is observable.</summary>
    public EveryStartFails? EveryStartFails { get; init; }

    /// <summary>
    /// A failure that is none of those. For a claim about some case, every start tried seems to fail as it does.
    /// </summary>
    public Suspicion? Suspicion { get; init; }

    /// <summary>Proves a claim about some case.</summary>
    public OrbitExample? CertifiedExample { get; init; }

    /// <summary>Supports a claim about some case.</summary>
    public NumericalExample? Example { get; init; }

    public bool HasFailure => (Certificate ?? Counterexample ?? EveryStartFails ?? (object?)Suspicion) is not null;

    /// <summary>Why the claim stays undecided; null if it is supported, or something above was found.</summary>
    public SearchShortcoming? Shortcoming { get; init; }
}
