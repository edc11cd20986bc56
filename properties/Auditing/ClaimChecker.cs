using FoodWebVerify.Properties.Auditing.Fairness;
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
    private const string LostNote = "A note is missing here, because of a fault in FoodWebVerify.";

    /// <summary>The result has an empty id, which the checker never sees.</summary>
    public static ClaimResult Check(
        Statement statement,
        AuditOptions options,
        CancellationToken cancellation = default
    ) => Check(statement, options, onLostNote: null, cancellation);

    /// <summary>The same, but an exception in a note goes to <paramref name="onLostNote"/>.</summary>
    public static ClaimResult Check(
        Statement statement,
        AuditOptions options,
        Action<Exception>? onLostNote,
        CancellationToken cancellation
    )
    {
        List<string> Notes(Func<IEnumerable<string>> write) =>
            Extras.Attempt(() => write().ToList(), onLostNote) ?? [LostNote];

        var claim = ClaimBinder.Bind(statement);
        var result = Settle(claim, options, cancellation);
        if (result.Verdict == Verdict.Supported)
        {
            var edges = new EdgeSearch(statement, options, cancellation);
            result = Extras.Attempt(() => edges.Review(result), onLostNote)
                ?? result with
                {
                    Notes = [.. result.Notes, LostNote],
                };
        }

        result = Extras.Attempt(() => result.Retold(statement, claim, options.Seed), onLostNote) ?? result;
        return result with
        {
            Notes =
            [
                .. result.Notes,
                .. Notes(() => MeaningNotes.OnBoundary(statement, claim)),
                .. result.Verdict == Verdict.Supported ? Notes(() => MeaningNotes.OnOpenCases(claim)) : [],
                .. Notes(() => BifurcationNotes.For(statement, claim, result.Verdict)),
                .. Notes(() => HopfNotes.For(statement, claim, result.Witness, result.Verdict.Holds(), options.Seed)),
            ],
        };
    }

    /// <summary>The verdict and its grounds, without the search of edges and the further notes.</summary>
    public static ClaimResult Settle(BoundClaim claim, AuditOptions options, CancellationToken cancellation) =>
        claim.IsExistential
            ? new ExistentialCheck(claim, options, cancellation).Run()
            : new UniversalCheck(claim, options, cancellation).Run();
}
