using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;

namespace FoodWebVerify.Reports.Findings;

/// <summary>The words for a claim that fails only on an edge, or only in a minor way.</summary>
internal static class Allowances
{
    public const string OnEdges = "With an exception";

    /// <summary>
    /// What follows the name of the claim, with formulas between backticks. It says "holds" only if the claim without
    /// its edges does.
    /// </summary>
    public static string Clause(this EdgeFailure failure)
    {
        var where = string.Join(" or ", failure.Edges.Select(edge => $"`{edge.Where}`"));
        return failure.Elsewhere switch
        {
            Verdict.Proved => $"holds except where {where} (proved elsewhere)",
            Verdict.Supported => $"holds except where {where} (supported elsewhere, not proved)",
            _ => $"fails in a case where {where}, and there may be other exceptions",
        };
    }

    /// <summary>In a few words; null unless the file or the audit gives a reason.</summary>
    public static string? WhyMinor(this Entry entry) =>
        entry.Claim.Caveat?.Explanation()
        ?? entry.Result.Minor?.Cause switch
        {
            MinorCause.Rounding => "a matter of rounding",
            MinorCause.Linearisation => "a matter of eigenvalues on the imaginary axis",
            _ => null,
        };
}
