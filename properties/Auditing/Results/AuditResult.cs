using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing.Results;

/// <summary>A finished audit of one paper: all that a report is made from.</summary>
internal sealed record AuditResult
{
    public required PaperFile Paper { get; init; }

    /// <summary>The version of the tool that reached the verdicts.</summary>
    public required string Version { get; init; }

    public required ulong Seed { get; init; }

    /// <summary>The number of cases asked for; null for the defaults.</summary>
    public int? RequestedCases { get; init; }

    /// <summary>
    /// In the order of the file. Claims that were not selected, or not finished before an interruption, are absent.
    /// </summary>
    public required IReadOnlyList<ClaimResult> Claims { get; init; }

    public bool Interrupted { get; init; }
}
