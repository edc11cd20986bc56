using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Figures;

namespace FoodWebVerify.Properties.Results;

internal enum Verdict
{
    Undecided,
    Proved,
    Supported,
    Refuted,
    Vacuous,
}

internal enum Evidence
{
    Numerical,
    Certified,
}

/// <summary>The record of how one claim came out. It is plain data: only an Outcome can bring a refutation or a proof into an audit.</summary>
internal sealed record ClaimResult
{
    public required string Id { get; init; }

    public required Verdict Verdict { get; init; }

    public required Evidence Evidence { get; init; }

    /// <summary>Cases that met the hypotheses and were decided.</summary>
    public int Cases { get; init; }

    /// <summary>Cases drawn that missed the hypotheses.</summary>
    public int Missed { get; init; }

    /// <summary>Cases that could not be decided.</summary>
    public int Unknown { get; init; }

    /// <summary>One or two sentences: why the claim is undecided, or what goes wrong at the witness.</summary>
    public string? Reason { get; init; }

    /// <summary>For a refuted iff: "if" when the condition holds and the conclusion does not, "only if" for the reverse.</summary>
    public string? Direction { get; init; }

    /// <summary>The counterexample, or the example of a claim about some case.</summary>
    public Witness? Witness { get; init; }

    /// <summary>The hypotheses, conditions and conclusions, each evaluated at the witness.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>How common failure is under plain sampling.</summary>
    public FailureRate? FailureRate { get; init; }

    /// <summary>The argument of a proof, a sentence a step. Text between backticks is a formula in the syntax of paper files.</summary>
    public IReadOnlyList<string> Proof { get; init; } = [];

    /// <summary>Known edges of measure zero, Lyapunov coefficients and the like.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Pictures of a failure.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];
}

/// <summary>Values as text: an exact fraction, or a decimal of at least 30 certain digits where the value is irrational.</summary>
internal sealed record Witness
{
    /// <summary>Parameters, then the claim's symbols.</summary>
    public required IReadOnlyDictionary<string, string> Parameters { get; init; }

    public IReadOnlyDictionary<string, string>? State { get; init; }

    public IReadOnlyDictionary<string, string>? Start { get; init; }

    /// <summary>The coordinates of each point that the claim uses, by point and variable.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>>? Points { get; init; }
}

internal enum CheckPart
{
    Given,
    Iff,
    Then,
}

/// <summary>One written formula at the witness.</summary>
/// <param name="Part">The key it stands under; the model's assumptions count as given.</param>
/// <param name="Formula">In the syntax of paper files.</param>
/// <param name="Truth">Its truth at the witness.</param>
/// <param name="Sides">The value of each operand of a comparison of numbers, exact or in certain digits; else empty.</param>
/// <param name="Detail">What else a reader needs: the entries that differ, the eigenvalues, where the solution goes.</param>
internal sealed record Check(CheckPart Part, string Formula, Truth Truth, IReadOnlyList<string> Sides, string? Detail);

/// <summary>Of <paramref name="Cases"/> independent draws that met the hypotheses, <paramref name="Failures"/> failed in floating point.</summary>
internal sealed record FailureRate(int Failures, int Cases);
