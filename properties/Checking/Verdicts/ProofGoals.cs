using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Verdicts;

/// <summary>What has to be proved for each verdict that rests on proofs.</summary>
internal static class ProofGoals
{
    /// <summary>A claim about all cases holds if each of its implications does.</summary>
    public static List<Implication> ForProved(BoundClaim claim) =>
        [.. claim.Parts.SelectMany(part => part.Implications)];

    /// <summary>The hypotheses contradict each other. The last part of a claim presupposes the least.</summary>
    public static List<Implication> ForVacuous(BoundClaim claim) => [new(claim.Parts[^1].NoCase, null)];

    /// <summary>A claim about some case fails if in each part the hypotheses exclude the conclusion.</summary>
    public static List<Implication> ForNoCase(BoundClaim claim) =>
        [.. claim.Parts.Select(part => new Implication(part.Goal.Negated(), null))];

    /// <summary>Nothing is observable if in each part almost no case is an example.</summary>
    public static List<Implication> ForNotObservable(BoundClaim claim) =>
        [.. claim.Parts.Select(part => new Implication(NullSets.AlmostNoExample(part.Goal), null))];
}
