namespace FoodWebVerify.Properties.Auditing;

/// <summary>How to audit. The verdicts depend on the seed and the number of cases alone.</summary>
internal sealed record AuditOptions
{
    public const int DefaultCases = 10_000;
    public const int DefaultSolutionCases = 1_000;

    public ulong Seed { get; init; } = 1;

    /// <summary>How many cases must meet the hypotheses of each claim; null for the defaults.</summary>
    public int? Cases { get; init; }

    /// <summary>The claims to check; null or empty for all.</summary>
    public IReadOnlyCollection<string>? ClaimIds { get; init; }

    /// <summary>How many claims are checked at once; null for one on each core.</summary>
    public int? Jobs { get; init; }

    /// <summary>Hears of each exception that the audit goes past, one call at a time.</summary>
    public Action<CaughtFault>? OnFault { get; init; }
}
