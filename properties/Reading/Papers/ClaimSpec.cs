using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

internal enum Role
{
    Theorem,
    Conjecture,
    Formula,
    Step,
    Figure,
    Remark,
}

/// <summary>Why a failure would be no substantive error.</summary>
internal enum Caveat
{
    Rounding,
    Wording,
    Misprint,
    Extraction,
    Reading,
}

internal enum Expectation
{
    Holds,
    Fails,
    Proved,
    Supported,
    Refuted,
    Vacuous,
    Undecided,
}

/// <summary>A claim of a paper file: its mathematics, and the labels that only reports and tests read.</summary>
internal sealed record ClaimSpec
{
    public required string Id { get; init; }

    public required Statement Statement { get; init; }

    public SourcePosition Position { get; init; }

    public string? Where { get; init; }

    public string? Says { get; init; }

    public Role Role { get; init; }

    public string? PartOf { get; init; }

    public string? Corrects { get; init; }

    /// <summary>
    /// The claim that shows the error from which this one fails too, so that reports count the error once.
    /// </summary>
    public string? SameErrorAs { get; init; }

    public string? Reading { get; init; }

    public Caveat? Caveat { get; init; }

    public Expectation? Expect { get; init; }

    /// <summary>The name given under `values`.</summary>
    public string? ValueSet { get; init; }
}
