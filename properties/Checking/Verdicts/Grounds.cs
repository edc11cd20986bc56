using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Verdicts;

/// <summary>What a verdict rests on, as data.</summary>
internal abstract record Grounds;

/// <summary>
/// No evidence that would settle the claim. <paramref name="Reason"/> says why it is undecided, if it is.
/// </summary>
internal sealed record NoEvidence(string? Reason) : Grounds;

/// <summary>One exact case: a counterexample, or the example of a claim about some case.</summary>
internal sealed record AtExactCase(Counterexample Found) : Grounds;

/// <summary>One exact case, with a certificate of what its solution does.</summary>
internal sealed record AtCertifiedOrbit(OrbitEvidence Found) : Grounds;

/// <summary>One exact case, with lemmas on what all its solutions do.</summary>
internal sealed record AtLemmaCase(LemmaCase Found) : Grounds;

/// <summary>One case whose solution two integrators follow to a cycle or to chaos.</summary>
internal sealed record AtSeenAttractor(NumericalCounterexample Found) : Grounds;

/// <summary>Every start that was tried misses the conclusion.</summary>
internal sealed record AtEveryStart(EveryStartFails Found) : Grounds;

/// <summary>Checked proofs that the examples of each part lie in a set of measure zero.</summary>
internal sealed record OnlyOnNullSet(IReadOnlyList<ProvedImplication> Proofs) : Grounds;

/// <summary>A checked proof of each goal that <see cref="ProofGoals"/> lists for the verdict.</summary>
internal sealed record ByProofs(IReadOnlyList<ProvedImplication> Proofs) : Grounds;

internal sealed record ProvedImplication(Direction? Direction, CheckedProof Proof);
