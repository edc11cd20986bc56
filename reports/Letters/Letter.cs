using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Letters;

/// <summary>What the letter on one paper says, and in which order. The PDF and the LaTeX both show it.</summary>
internal static class Letter
{
    public const string Kind = "Comments on the mathematics";

    private const int MostPages = 4;

    // Tried in turn until the letter fits. The lists give way first, then the readings, then the findings.
    private static readonly Room[] Rooms =
    [
        new(Findings: 20, Items: 20, HasReadings: true),
        new(Findings: 20, Items: 12, HasReadings: true),
        new(Findings: 20, Items: 8, HasReadings: true),
        new(Findings: 20, Items: 8, HasReadings: false),
        new(Findings: 16, Items: 5, HasReadings: false),
        new(Findings: 12, Items: 5, HasReadings: false),
        new(Findings: 8, Items: 5, HasReadings: false),
        new(Findings: 4, Items: 3, HasReadings: false),
        new(Findings: 1, Items: 1, HasReadings: false),
    ];

    /// <param name="audit">The result to tell.</param>
    /// <param name="notation">The look of the paper's names.</param>
    /// <param name="pageCount">How many pages blocks take in the PDF.</param>
    public static IReadOnlyList<Block> Compose(
        AuditResult audit,
        Notation notation,
        Func<IReadOnlyList<Block>, int> pageCount
    )
    {
        var digest = new Digest(audit);
        var drafts = Rooms.Select(room => Draft(digest, notation, room));
        return drafts.FirstOrDefault(draft => pageCount(draft) <= MostPages) ?? drafts.Last();
    }

    private static List<Block> Draft(Digest digest, Notation notation, Room room)
    {
        var paper = digest.Audit.Paper;
        var lists = new ShortLists(digest, notation, room.Items);
        (string Title, List<Block> Blocks)[] sections =
        [
            ("What was checked", [.. Opening.Compose(digest, room.Items)]),
            ("Statements that fail as printed", [.. Findings(digest, notation, room)]),
            ("Minor points", [.. lists.MinorNotes()]),
            ("Borderline cases", [.. lists.Exceptions()]),
            ("Points that may deserve a second look", [.. lists.Suspicions()]),
            ("The full report", [Pointer(digest)]),
        ];
        return
        [
            new Title(Kind, Quoting.Clipped(paper.Title), paper.Source is { } source ? [Quoting.Clipped(source)] : []),
            .. sections
                .Where(section => section.Blocks.Count > 0)
                .SelectMany(section => section.Blocks.Prepend(new Heading(2, section.Title))),
        ];
    }

    private static IEnumerable<Block> Findings(Digest digest, Notation notation, Room room)
    {
        if (digest.Findings.Count > 0)
        {
            yield return new Paragraph(["The claims and repairs in italics are in our words, not the paper’s."])
            {
                Introduces = true,
            };
        }

        foreach (var finding in digest.Findings.Take(room.Findings))
        {
            yield return new FindingParagraph(digest, notation, finding, room).Compose();
        }

        if (digest.Findings.Skip(room.Findings).Select(finding => finding.Lead).ToList() is { Count: > 0 } rest)
        {
            var count = Wording.Count(rest.Count, "further finding is", "further findings are");
            yield return new Paragraph([$"{count} left to the report: {Quoting.Places(rest, room.Items)}."]);
        }
    }

    private static Paragraph Pointer(Digest digest)
    {
        var audit = digest.Audit;
        var hasFailures = digest.Findings.Count + digest.MinorNotes.Count > 0;
        return new Paragraph([
            "The full report, ",
            Inline.Code($"{audit.Paper.Stem}.pdf"),
            ", gives the equations, each statement as we transcribed and read it, and the grounds for each result. ",
            digest.Findings.Count > 0 ? "Its findings are numbered as here. " : "",
            $"The computations were made with FoodWebVerify {Quoting.Clipped(audit.Version)}.",
            hasFailures ? " If we have misread a statement, we would be glad to be corrected." : "",
        ]);
    }
}
