using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing.Fairness;

/// <summary>Asks whether a failure is only a minor one. The verdict passes unchanged.</summary>
internal static class MinorFailures
{
    /// <param name="isKnownMinor">The file says so, and no solutions need be followed to show it.</param>
    public static ClaimResult Review(
        Statement statement,
        ClaimResult result,
        bool isKnownMinor,
        AuditOptions options,
        CancellationToken cancellation
    )
    {
        var isDear = ClaimBinder.Bind(statement).Parts.Any(part => part.Goal.IsAboutSolutions);
        if (!result.Verdict.Fails() || (isKnownMinor && isDear))
        {
            return result;
        }

        var reviewed = new CriticalEigenvalues(statement, result, options, cancellation).Review();
        return reviewed.Minor is null
            ? new RoundedInputs(statement, reviewed, options, cancellation).Review()
            : reviewed;
    }
}
