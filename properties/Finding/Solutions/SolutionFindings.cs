using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>What integrating the cases of one goal came to.</summary>
/// <param name="Cases">Met the hypotheses and were decided.</param>
/// <param name="Missed">Missed the hypotheses.</param>
/// <param name="Unknown">Could not be decided.</param>
/// <param name="FailureRate">Among the independent draws.</param>
internal sealed record SolutionFindings(int Cases, int Missed, int Unknown, FailureRate? FailureRate)
{
    /// <summary>Refutes a claim about all cases.</summary>
    public NumericalCounterexample? Counterexample { get; init; }

    /// <summary>Supports a claim about some case.</summary>
    public NumericalExample? Example { get; init; }

    /// <summary>Refutes a claim about some case.</summary>
    public EveryStartFails? EveryStartFails { get; init; }

    /// <summary>Why the claim stays undecided; null if it is supported or refuted.</summary>
    public SearchShortcoming? Shortcoming { get; init; }
}
