using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

internal static class Marks
{
    public static Mark Mark(this Verdict verdict) =>
        new(
            verdict.Word(),
            verdict.Fails() ? Tone.Fails
                : verdict.Holds() ? Tone.Holds
                : Tone.Neutral
        );

    public static Mark Mark(this Truth truth) =>
        new(
            truth.Word(),
            truth switch
            {
                Truth.True => Tone.Holds,
                Truth.False => Tone.Fails,
                _ => Tone.Neutral,
            }
        );

    public static Link Link(this Finding finding) => new(finding.Name, finding.Anchor);

    /// <summary>The file author's words for a claim, or failing those its conclusion.</summary>
    public static IEnumerable<Inline> Gist(this Entry entry) =>
        entry.Claim.Says is { } says
            ? UserText.Of(Wording.Sentence(says))
            : [.. Prose.Listed(entry.Claim.Statement.Then), "."];

    /// <summary>The file author's words for a claim in italics, after a space; nothing if there are none.</summary>
    public static IEnumerable<Inline> Quotation(this Entry entry) =>
        entry.Claim.Says is { } says ? [" ", .. UserText.Of(Wording.Sentence(says), Emphasis.Italic)] : [];

    /// <summary>Whether the file marks a name as its own, which the paper does not have.</summary>
    public static bool Lacks(this PaperFile paper, string name) => paper.Notation.GetValueOrDefault(name) == "";
}
