using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>Words a failure that nothing certifies. None of them says that the claim is false.</summary>
internal static class SuspicionText
{
    public const string Reason = "A case seems to fail in floating point, and no certificate was found for it.";

    // A longer formula is not quoted.
    private const int LongestQuoted = 60;

    /// <param name="explanation">The claim's formulas at the case.</param>
    /// <param name="behaviour">What the solution seems to do.</param>
    /// <param name="starts">For a claim about some case, how many starts were tried; else 0.</param>
    public static string Of(Explanation explanation, string? behaviour, int starts)
    {
        var isCondition = explanation.Direction == Direction.OnlyIf;
        var part = isCondition ? CheckPart.Iff : CheckPart.Then;
        var failing = explanation.Checks.FirstOrDefault(check => check.Part == part && check.Truth == Truth.False);
        var unnamed = isCondition ? "the condition" : "the conclusion";
        var what = failing is { Formula.Length: <= LongestQuoted } ? $"`{failing.Formula}`" : unnamed;
        var seen = isCondition ? $"meet the conclusion without {what}" : $"miss {what}";
        var others =
            starts > 1
                ? FormattableString.Invariant($" So do all {starts} starts tried, but some other start may not.")
                : "";
        return $"In two integrations this case seems to {seen}, which nothing certifies.{others} "
            + $"As computed: {behaviour}";
    }
}
