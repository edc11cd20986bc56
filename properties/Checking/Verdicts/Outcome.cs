using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Checking.Verdicts;

/// <summary>A verdict with its grounds. Every verdict of an audit passes through here.</summary>
/// <remarks>
/// The verdicts that accuse or prove can be made only from evidence whose constructor is private to its own check.
/// </remarks>
internal sealed class Outcome
{
    private Outcome(Verdict verdict, Evidence evidence, Grounds grounds)
    {
        Verdict = verdict;
        Evidence = evidence;
        Grounds = grounds;
    }

    public static Outcome Supported { get; } = new(Verdict.Supported, Evidence.Numerical, new NoEvidence(null));

    public Verdict Verdict { get; }

    public Evidence Evidence { get; }

    public Grounds Grounds { get; }

    public static Outcome Undecided(string reason) =>
        new(Verdict.Undecided, Evidence.Numerical, new NoEvidence(reason));

    public static Outcome Refuted(Counterexample found)
    {
        if (!found.IsGeneric)
        {
            throw new ArgumentException("A failure on an edge refutes nothing.", nameof(found));
        }

        return new(Verdict.Refuted, Evidence.Certified, new AtExactCase(found));
    }

    public static Outcome Refuted(OrbitCounterexample found)
    {
        if (!found.IsGeneric)
        {
            throw new ArgumentException("A failure on an edge refutes nothing.", nameof(found));
        }

        return new(Verdict.Refuted, Evidence.Certified, new AtCertifiedOrbit(found));
    }

    /// <summary>For a claim about some case. Null if it asks for an open set, and the example is not generic.</summary>
    public static Outcome? ProvedByExample(BoundClaim claim, OrbitExample example) =>
        IsEnough(claim, example.IsGeneric)
            ? new(Verdict.Proved, Evidence.Certified, new AtCertifiedOrbit(example))
            : null;

    /// <summary>For a claim about all cases: null unless the example is the only case that the claim has.</summary>
    public static Outcome? ProvedAtOnlyCase(BoundClaim claim, OrbitExample example) =>
        OnlyCase.Is(example.Case, claim)
            ? new(Verdict.Proved, Evidence.Certified, new AtCertifiedOrbit(example))
            : null;

    /// <summary>
    /// For a claim about some case: null unless the counterexample is the only case that the claim has.
    /// </summary>
    public static Outcome? RefutedAtOnlyCase(BoundClaim claim, OrbitCounterexample found) =>
        OnlyCase.Is(found.Case, claim) ? Refuted(found) : null;

    public static Outcome Refuted(NumericalCounterexample found) =>
        new(Verdict.Refuted, Evidence.Numerical, new AtSeenAttractor(found));

    /// <summary>
    /// Null unless the claim asks for an open set of cases, which starts that were drawn at random can miss only by
    /// chance, and no other part of it could hold an example.
    /// </summary>
    public static Outcome? Refuted(BoundClaim claim, EveryStartFails found)
    {
        var isWhole =
            ReferenceEquals(found.Endings[0].Goal, claim.Parts[0].Goal)
            && claim.Parts.Skip(1).All(part => part.Goal.Then == Formulas.False);
        return claim.Quantifier == Quantifier.Observable && isWhole
            ? new(Verdict.Refuted, Evidence.Numerical, new AtEveryStart(found))
            : null;
    }

    /// <summary>A claim about some case is proved by a counterexample to its negation.</summary>
    public static Outcome? ProvedByExample(BoundClaim claim, Counterexample example) =>
        IsEnough(claim, example.IsGeneric) ? new(Verdict.Proved, Evidence.Certified, new AtExactCase(example)) : null;

    /// <summary>
    /// Null unless the case settles the claim: as a generic counterexample, as an example, or as the only case.
    /// </summary>
    public static Outcome? AtCase(BoundClaim claim, LemmaCase found)
    {
        var settles = (claim.IsExistential, found.Conclusion) switch
        {
            (false, false) => found.IsGeneric,
            (true, true) => IsEnough(claim, found.IsGeneric),
            _ => OnlyCase.Is(found.Case, claim),
        };
        var verdict = found.Conclusion ? Verdict.Proved : Verdict.Refuted;
        return settles ? new(verdict, Evidence.Certified, new AtLemmaCase(found)) : null;
    }

    /// <summary>Null unless every implication of the claim gets a proof.</summary>
    public static Outcome? Proved(BoundClaim claim, Func<Goal, CheckedProof?> supply) =>
        FromProofs(Verdict.Proved, ProofGoals.ForProved(claim), supply);

    /// <summary>Null unless the hypotheses are proved contradictory.</summary>
    public static Outcome? Vacuous(BoundClaim claim, Func<Goal, CheckedProof?> supply) =>
        FromProofs(Verdict.Vacuous, ProofGoals.ForVacuous(claim), supply);

    /// <summary>
    /// For a claim about some case: null unless it is proved that none meets hypotheses and conclusion.
    /// </summary>
    public static Outcome? NoCase(BoundClaim claim, Func<Goal, CheckedProof?> supply) =>
        FromProofs(Verdict.Refuted, ProofGoals.ForNoCase(claim), supply);

    /// <summary>
    /// For a claim that something is observable: null unless its examples are proved to lie in a set of measure zero.
    /// </summary>
    public static Outcome? NotObservable(BoundClaim claim, Func<Goal, CheckedProof?> supply) =>
        claim.Quantifier == Quantifier.Observable
        && FromProofs(Verdict.Refuted, ProofGoals.ForNotObservable(claim), supply) is { Grounds: ByProofs found }
            ? new(Verdict.Refuted, Evidence.Certified, new OnlyOnNullSet(found.Proofs))
            : null;

    private static bool IsEnough(BoundClaim claim, bool isGeneric) =>
        claim.Quantifier == Quantifier.Some || (claim.Quantifier == Quantifier.Observable && isGeneric);

    // The supplier is not trusted: a proof counts only for the very goal that it was checked against.
    private static Outcome? FromProofs(Verdict verdict, List<Implication> needed, Func<Goal, CheckedProof?> supply)
    {
        if (needed.Exists(implication => implication.Goal.MayMissCases))
        {
            return null;
        }

        var proofs = new List<ProvedImplication>();
        foreach (var (goal, direction) in needed)
        {
            var proof = supply(goal);
            if (proof is null || !ReferenceEquals(proof.Goal, goal))
            {
                return null;
            }

            proofs.Add(new ProvedImplication(direction, proof));
        }

        return new Outcome(verdict, Evidence.Certified, new ByProofs(proofs));
    }
}
