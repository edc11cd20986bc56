using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>What the report on one paper says, and in which order. The PDF and the Markdown both show it.</summary>
internal static class AuditReport
{
    // How many entries each list of the summary may show, tried in turn until it fits.
    private static readonly int[] SummaryLimits = [int.MaxValue, 24, 16, 12, 10, 8, 6, 5, 4, 3, 2, 1];

    /// <param name="audit">The result to report.</param>
    /// <param name="fitsOnePage">Whether blocks fit on one page of the format.</param>
    public static IReadOnlyList<Block> Compose(AuditResult audit, Func<IReadOnlyList<Block>, bool> fitsOnePage)
    {
        var digest = new Digest(audit);
        var findings = new FindingSection(digest);
        var appendix = new Appendix(digest);
        (string Title, string Anchor, List<Block> Blocks)[] all =
        [
            ("Findings", "findings", [.. findings.Substantive()]),
            ("Minor notes", "minor-notes", [.. findings.Minor()]),
            (Wording.WorthALook, SuspicionSection.Anchor, [.. SuspicionSection.Compose(digest)]),
            ("Undecided", "undecided", [.. appendix.Undecided()]),
            ("Models", ModelSection.Anchor, [.. ModelSection.Compose(digest)]),
            ("Every claim", "claims", [.. appendix.Claims()]),
            ("Proofs", "proofs", [.. appendix.Proofs()]),
            ("Not checked", "not-checked", [.. appendix.NotChecked()]),
            ("Method", "method", [.. appendix.Method()]),
        ];
        var sections = all.Where(section => section.Blocks.Count > 0).ToList();
        var contents = new Paragraph([
            Inline.Bold("Contents. "),
            .. Prose.Joined(" · ", sections.Select(section => new Link(section.Title, section.Anchor))),
        ])
        {
            Small = true,
        };

        List<Block> SummaryPage(int limit) => [.. new Summary(digest, limit).Compose(), contents];
        return
        [
            .. SummaryPage(SummaryLimits.FirstOrDefault(limit => fitsOnePage(SummaryPage(limit)), 1)),
            new PageBreak(),
            .. sections.SelectMany(section => section.Blocks.Prepend(new Heading(1, section.Title, section.Anchor))),
        ];
    }
}
