using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Explanations;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Results;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Settles one claim from its mathematics alone.</summary>
internal static class ClaimChecker
{
    /// <summary>The result has an empty id, which the checker never sees.</summary>
    public static ClaimResult Check(Statement statement, AuditOptions options, CancellationToken cancellation = default)
    {
        var claim = ClaimBinder.Bind(statement);
        var result = claim.IsExistential ? new ExistentialCheck(claim, options, cancellation).Run() : new UniversalCheck(claim, options, cancellation).Run();
        return result with { Notes = [.. result.Notes, .. HopfNotes.For(statement, claim, result, options.Seed)] };
    }
}
