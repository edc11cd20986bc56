using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Explaining.Witnesses;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>What is said of an outcome's grounds, apart from its witness.</summary>
internal static class GroundsText
{
    /// <summary>Null where the witness gives the reason, or none is needed.</summary>
    public static string? Reason(Outcome outcome) =>
        (outcome.Grounds, outcome.Verdict) switch
        {
            (NoEvidence none, _) => none.Reason,
            (AtEveryStart starts, _) => EveryStart(starts.Found),
            (OnlyOnNullSet, _) => "At most a set of cases of measure zero meets both the hypotheses and the "
                + "conclusion, such as the starts that run into an unstable equilibrium. No simulation can show it.",
            (ByProofs, Verdict.Refuted) => "No case meets both the hypotheses and the conclusion.",
            _ => null,
        };

    public static IReadOnlyList<string> Proof(Outcome outcome) =>
        (outcome.Grounds, outcome.Verdict) switch
        {
            (OnlyOnNullSet rare, _) => [.. ProofText.Of(rare.Proofs)],
            (ByProofs proved, _) => [.. ProofText.Of(proved.Proofs)],
            (AtCertifiedOrbit example, Verdict.Proved) => AttractorText.Of(example.Found.Orbit),
            (AtExactCase example, Verdict.Proved) => Example(example.Found),
            _ => [],
        };

    private static string EveryStart(EveryStartFails found) =>
        FormattableString.Invariant(
            $"None of the {found.Starts} starts tried gives what is claimed; one of them is shown. "
        )
        + WitnessView.Of(found.Endings[0]).Behaviour
        + " Every stable equilibrium is accounted for, "
        + "but a cycle or chaos with a very small basin would escape this test.";

    private static List<string> Example(Counterexample example) =>
        example.Reduction.Attractor is { } attractor
            ? AttractorText.Of(example.Case, attractor)
            : ["The hypotheses and the conclusion were evaluated exactly at the example."];
}
