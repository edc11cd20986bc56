using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Auditing.Results;

/// <summary>
/// The record of how one claim came out. It is plain data: only an Outcome can bring a refutation or a proof into an
/// audit.
/// </summary>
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

    /// <summary>With `undecided`: the exception on which the tool itself failed, without its stack trace.</summary>
    public string? Fault { get; init; }

    /// <summary>
    /// With `undecided`: a sentence on a failure that two integrations agree on and nothing certifies.
    /// <see cref="Witness"/> holds its case.
    /// </summary>
    public string? Suspicion { get; init; }

    /// <summary>With `supported`: the edges on which the claim is certified to fail.</summary>
    public EdgeFailure? Except { get; init; }

    /// <summary>With a failure: why it is only a minor note.</summary>
    public Mitigation? Minor { get; init; }

    /// <summary>
    /// For a refuted iff: "if" when the condition holds and the conclusion does not, "only if" for the reverse.
    /// </summary>
    public string? Direction { get; init; }

    /// <summary>The counterexample, or the example of a claim about some case.</summary>
    public Witness? Witness { get; init; }

    /// <summary>The hypotheses, conditions and conclusions, each evaluated at the witness.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>How common failure is under plain sampling.</summary>
    public FailureRate? FailureRate { get; init; }

    /// <summary>
    /// The argument of a proof, a sentence a step. Text between backticks is a formula in the syntax of paper files.
    /// </summary>
    public IReadOnlyList<string> Proof { get; init; } = [];

    /// <summary>Each expression that a proof names because it is too long to print, in full.</summary>
    public IReadOnlyDictionary<string, string>? Expansions { get; init; }

    /// <summary>Known edges of measure zero, Lyapunov coefficients and the like.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Pictures of a failure.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];
}
