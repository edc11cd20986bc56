using FoodWebVerify.Properties.Checking.Verdicts;

namespace FoodWebVerify.Properties.Auditing.Results;

internal enum MinorCause
{
    /// <summary>The claim holds at values that round to the printed ones.</summary>
    Rounding,

    /// <summary>The claim fails only through eigenvalues on the imaginary axis.</summary>
    Linearisation,
}

/// <summary>Why a failure is a minor note, as the audit found it. The claim keeps its verdict.</summary>
/// <param name="Cause">What the failure hangs on.</param>
/// <param name="Verdict">Of the claim with that cause removed: `proved` or `supported`.</param>
/// <param name="Text">Sentences, with formulas between backticks.</param>
internal sealed record Mitigation(MinorCause Cause, Verdict Verdict, string Text)
{
    /// <summary>For rounding: the values that differ from the printed ones, written as in a witness.</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }
}
