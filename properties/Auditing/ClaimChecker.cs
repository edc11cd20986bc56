using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Settles one claim from its mathematics alone.</summary>
internal static class ClaimChecker
{
    /// <summary>The result has an empty id, which the checker never sees.</summary>
    public static ClaimResult Check(Statement statement, AuditOptions options, CancellationToken cancellation = default)
    {
        var claim = ClaimBinder.Bind(statement);
        var result = claim.IsExistential
            ? new ExistentialCheck(claim, options, cancellation).Run()
            : new UniversalCheck(claim, options, cancellation).Run();
        return result with
        {
            Notes =
            [
                .. result.Notes,
                .. MeaningNotes.OnBoundary(statement, claim),
                .. result.Verdict == Verdict.Supported ? MeaningNotes.OnOpenCases(claim) : [],
                .. HopfNotes.For(statement, claim, result.Witness, result.Verdict.Holds(), options.Seed),
            ],
        };
    }
}
