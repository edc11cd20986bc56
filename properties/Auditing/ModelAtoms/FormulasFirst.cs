using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>
/// For a claim whose atoms matter only where its formulas leave a case open. The ordinary search is far more thorough
/// than that among judged cases, so it comes first, and lemmas are sought only if it certifies nothing.
/// </summary>
internal static class FormulasFirst
{
    public static bool Suits(BoundClaim claim) =>
        claim
            .Parts.SelectMany(part => part.Goal.Hypotheses.SignedAtoms().Concat(part.Goal.Then.SignedAtoms()))
            .All(signed => signed.Atom.WithoutLemma is not null);

    public static ClaimResult Run(
        BoundClaim claim,
        AuditOptions options,
        Func<ClaimResult> byLemmas,
        CancellationToken cancellation
    )
    {
        var open = LemmaReduction.Bracketed(claim, []);
        var plain = claim.IsExistential
            ? new ExistentialCheck(open, options, cancellation).Run()
            : new UniversalCheck(open, options, cancellation).Run();
        if (plain.Verdict is not (Verdict.Supported or Verdict.Undecided))
        {
            return plain;
        }

        if (byLemmas() is { Evidence: Evidence.Certified } certified)
        {
            return certified;
        }

        var notes = MeaningNotes.OnOpenCases(open).Except(MeaningNotes.OnOpenCases(claim));
        return plain.Verdict == Verdict.Supported ? plain with { Notes = [.. plain.Notes, .. notes] } : plain;
    }
}
