using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>
/// Checks apart the items of a conclusion that speak of one solution and those that speak of all. A counterexample to
/// either half is one to the claim.
/// </summary>
internal static class SplitConclusion
{
    /// <summary>Null unless the claim is one implication about all cases that falls into two such halves.</summary>
    public static ClaimResult? Run(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
    {
        if (claim.IsExistential || claim.Parts is not [{ Implications.Count: 1 } part])
        {
            return null;
        }

        var goal = part.Goal;
        var halves = goal.Then.Conjuncts().ToLookup(item => item.SignedAtoms().Any());
        var (ofAll, ofOne) = (Formulas.And(halves[true]), Formulas.And(halves[false]));
        if (
            goal.Hypotheses.SignedAtoms().Any() || ofAll.Atoms().Concat(goal.Hypotheses.Atoms()).Any(goal.NeedsSolution)
        )
        {
            return null;
        }

        ClaimResult Check(Goal half)
        {
            var alone = claim with { Parts = [part with { Goal = half, Implications = [new(half, null)] }] };
            return new UniversalCheck(alone, options, cancellation).Run();
        }

        var withoutValues = goal.Quantities.Where(quantity => quantity is not SolutionValue);
        ClaimResult[] results =
        [
            Check(goal with { Then = ofAll, Quantities = [.. withoutValues] }),
            Check(goal with { Then = ofOne }),
        ];
        return Array.Find(results, result => result.Verdict == Verdict.Refuted)
            ?? Array.Find(results, result => result.Suspicion is not null)
            ?? Array.Find(results, result => result.Verdict == Verdict.Undecided)
            ?? Array.Find(results, result => result.Verdict == Verdict.Supported);
    }
}
