using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Layout;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports;

/// <summary>Several audits on one page. It runs on to a second only when the table of papers alone needs one.</summary>
internal static class Overview
{
    private const string Name = "Overview of audits";

    // How many failing results to name for each paper, tried in turn until the page holds them.
    private static readonly int[] Limits = [8, 6, 5, 4, 3, 2, 1];

    public static byte[] Pdf(IReadOnlyList<AuditResult> audits)
    {
        List<Digest> digests = [.. audits.Select(audit => new Digest(audit))];
        var writer = new PdfWriter(new Notation(audits.Select(audit => audit.Paper)));
        return writer.Write(
            Name,
            Compose(digests, Limits.FirstOrDefault(limit => writer.FitsOnePage(Compose(digests, limit)), 0))
        );
    }

    public static byte[] Markdown(IReadOnlyList<AuditResult> audits) =>
        MarkdownWriter.Write(Compose([.. audits.Select(audit => new Digest(audit))], Limits[0]));

    private static List<Block> Compose(List<Digest> digests, int limit) =>
        [
            new Title(Name, Wording.Count(digests.Count, "paper"), []),
            new Paragraph([
                "The table counts each paper’s own statements. Those that fail through the same error are "
                    + "one finding. FoodWebVerify’s report on each paper gives the evidence.",
            ]),
            .. digests.Where(digest => digest.Faults.Count > 0).Select(Summary.FaultLine),
            new Table(
                [new("Paper", 24), .. Tally.Columns, new("Findings", 11, Numeric: true)],
                [
                    .. digests.Select(digest => new Row([
                        [digest.Audit.Paper.Stem],
                        .. Tally.Cells(digest.Statements),
                        [DecimalDigits.Grouped(digest.Findings.Count)],
                    ])),
                ]
            ),
            .. limit == 0 ? [] : digests.SelectMany(digest => Paper(digest, limit)),
        ];

    private static IEnumerable<Block> Paper(Digest digest, int limit)
    {
        var partial = digest.Omitted > 0 ? $" It leaves out {Wording.Count(digest.Omitted, "claim")} of the file." : "";
        yield return new Heading(3, digest.Audit.Paper.Title);
        yield return new Paragraph([Inline.Code(digest.Audit.Paper.Stem), ": ", .. Summary.Conclusion(digest), partial])
        {
            Small = true,
        };
        if (digest.Findings.Count > 0)
        {
            var shown = digest
                .Findings.Take(limit)
                .Select(finding => new Item(
                    $"{finding.Number}.",
                    [$"{finding.Lead.Place}: ", .. finding.Lead.Gist(), " ", finding.Lead.Verdict.Mark()]
                ));
            Item[] rest =
                digest.Findings.Count > limit
                    ? [new("", [$"and {Wording.Count(digest.Findings.Count - limit, "more finding")}."])]
                    : [];
            yield return new Listing([.. shown, .. rest], Small: true);
        }
    }
}
