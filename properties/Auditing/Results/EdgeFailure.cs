using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;

namespace FoodWebVerify.Properties.Auditing.Results;

/// <summary>An edge of measure zero on which a supported claim fails.</summary>
/// <param name="Where">An equation in the syntax of paper files.</param>
/// <param name="Witness">A certified failure on the edge. Not every case on it need fail.</param>
internal sealed record FailingEdge(string Where, Witness Witness);

/// <summary>The edges on which a supported claim fails, and how it comes out without them.</summary>
/// <param name="Edges">At least one.</param>
/// <param name="Elsewhere">`proved`, `supported` or `undecided`.</param>
internal sealed record EdgeFailure(IReadOnlyList<FailingEdge> Edges, Verdict Elsewhere)
{
    /// <summary>The argument for the claim without the edges, if it is proved.</summary>
    public IReadOnlyList<string> Proof { get; init; } = [];
}
