using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>
/// Page one, which must answer the question alone. <paramref name="limit"/> shortens its lists, which then say how much
/// they leave out.
/// </summary>
internal sealed class Summary(Digest digest, int limit)
{
    private static readonly string[] Ranks =
    [
        "Theorems and conjectures",
        "Figures",
        "Formulas",
        "Proof steps",
        "Remarks",
    ];

    private readonly List<Entry> main = [.. digest.Statements.Where(entry => entry.IsMain)];

    public IEnumerable<Block> Compose()
    {
        var paper = digest.Audit.Paper;
        string?[] byline = [paper.Authors.Count > 0 ? Wording.Series(paper.Authors) : null, paper.Source];
        yield return new Title("Audit report", paper.Title, [.. byline.OfType<string>()]);
        if (digest.Omitted > 0)
        {
            var cause = digest.Audit.Interrupted ? "This audit was interrupted." : "This audit is partial.";
            yield return new Paragraph([
                Inline.Bold(cause),
                $" It covers {DecimalDigits.Grouped(digest.Entries.Count)} of the "
                    + $"{Wording.Count(paper.Claims.Count, "claim")} in the paper file.",
            ]);
        }

        if (digest.Faults.Count > 0)
        {
            yield return FaultLine(digest);
        }

        var shared = digest.Findings.Concat(digest.MinorNotes).Any(finding => finding.Failures.Count > 1);
        yield return new Paragraph([
            .. Conclusion(digest),
            shared ? " Statements that fail through the same error count as one finding." : "",
        ]);
        if (digest.Statements.Count > 0)
        {
            yield return new Table(
                [new("Statements of the paper", 27), .. Tally.Columns],
                [
                    .. digest
                        .Statements.GroupBy(entry => entry.Rank)
                        .OrderBy(rank => rank.Key)
                        .Select(rank => new Row([
                            [Ranks[rank.Key]],
                            .. Tally.Cells(rank),
                        ])),
                ]
            );
        }

        foreach (var block in Failing().Concat(Standing()).Concat(Excepted()).Concat(Others()).Concat(Suspected()))
        {
            yield return block;
        }

        yield return new Paragraph([
            Inline.Italic("Proved"),
            ": shown for every case. ",
            Inline.Italic("Supported"),
            ": no counterexample was found, which is not a proof. ",
            Inline.Italic("Certified"),
            ": rests on exact or interval arithmetic alone. ",
            Inline.Italic("Numerical"),
            ": rests on floating-point computation. Every verdict concerns a statement as transcribed in the "
                + "paper file.",
        ])
        {
            Small = true,
        };
    }

    /// <summary>Says on which claims the tool itself failed.</summary>
    public static Paragraph FaultLine(Digest digest)
    {
        const int MostNamed = 5;
        var count = digest.Faults.Count;
        return new Paragraph([
            new Mark("fault", Tone.Fails),
            " ",
            Inline.Bold($"FoodWebVerify itself failed on {Wording.Count(count, "claim")} of "),
            Inline.Code(digest.Audit.Paper.Stem),
            ": ",
            .. Prose.Joined(", ", digest.Faults.Take(MostNamed).Select(entry => Inline.Code(entry.Id))),
            count > MostNamed ? $" and {count - MostNamed} more. " : ". ",
            count == 1 ? "It counts as undecided." : "They count as undecided.",
            " This says nothing about the paper.",
        ]);
    }

    /// <summary>The whole audit in two or three sentences.</summary>
    public static IEnumerable<Inline> Conclusion(Digest digest)
    {
        var main = digest.Statements.Where(entry => entry.IsMain).ToList();
        var failing = main.Count(entry => entry.IsSubstantiveFailure);
        if (failing > 0)
        {
            var share =
                main.Count == 1
                    ? "The one main result"
                    : $"{DecimalDigits.Grouped(failing)} of the {DecimalDigits.Grouped(main.Count)} main results";
            yield return Inline.Bold($"{share} checked {(failing == 1 ? "fails" : "fail")} as printed. ");
        }
        else if (main.Count > 0)
        {
            var undecided = main.Count(entry => entry.Verdict == Verdict.Undecided);
            var minor = (
                main.Any(entry => entry.IsMinorFailure),
                main.Any(entry => entry.Result.Except is not null)
            ) switch
            {
                (true, true) => ", minor notes and exceptions apart",
                (true, false) => ", minor notes apart",
                (false, true) => ", exceptions apart",
                _ => "",
            };
            yield return Inline.Bold(
                "No main result was found to "
                    + $"fail{minor}{(undecided > 0 ? $"; {Wording.Count(undecided, "is", "are")} undecided" : "")}. "
            );
        }

        var errors = digest.Findings.Count == 0 ? "no finding" : Wording.Count(digest.Findings.Count, "finding");
        var notes = digest.MinorNotes.Count == 0 ? "" : $" and {Wording.Count(digest.MinorNotes.Count, "minor note")}";
        yield return $"The audit of {Wording.Count(digest.Statements.Count, "statement")} has {errors}{notes}.";
        if (digest.Exceptions.Count(entry => !entry.IsRepair) is > 0 and var excepted)
        {
            var subject = Wording.Count(excepted, "supported statement has", "supported statements have");
            yield return $" {subject} an exception.";
        }

        if (digest.Statements.Count(entry => entry.IsSuspected) is > 0 and var suspected)
        {
            var subject = Wording.Count(suspected, "undecided statement is", "undecided statements are");
            yield return $" {subject} worth a look.";
        }
    }

    private IEnumerable<Block> Failing()
    {
        var failing = digest.Findings.Where(finding => finding.Lead.IsMain).ToList();
        if (failing.Count == 0)
        {
            yield break;
        }

        yield return new Heading(3, "Main results that fail as printed");
        yield return FindingTable(failing.Take(limit));
        if (failing.Count > limit)
        {
            yield return Line("Also failing", failing.Skip(limit).Select(Cited));
        }
    }

    private Table FindingTable(IEnumerable<Finding> findings) =>
        new(
            [new("", 11), new("Place", 24), new("Statement", 57), new("Evidence", 11)],
            [.. findings.Select(FindingRow)]
        );

    private Row FindingRow(Finding finding)
    {
        var lead = finding.Lead;
        var others = finding.Failures.Skip(1).Where(entry => entry.IsMain && entry.IsSubstantiveFailure).ToList();
        var places = Wording.Series([.. others.Select(entry => entry.Place).Distinct()]);
        Inline[] rest =
            others.Count == 0
                ? []
                :
                [
                    Inline.Muted(
                        $" The same error breaks {Wording.Count(others.Count, "more main result")}, at {places}."
                    ),
                ];
        Inline[] vacuous = lead.Verdict == Verdict.Vacuous ? [Inline.Italic(" Its hypotheses cannot be met.")] : [];
        Inline[] stands = digest.ResultThatStandsDespite(lead) is null
            ? []
            : [Inline.Italic(" The result stands; this step does not.")];
        return new Row(
            [finding.Link()],
            [lead.Place],
            [.. lead.Gist(), .. vacuous, .. stands, .. rest],
            [lead.Result.Evidence.Word()]
        );
    }

    private IEnumerable<Block> Standing()
    {
        (string Label, Func<Entry, bool> Includes)[] outcomes =
        [
            ("Proved", entry => entry.Verdict == Verdict.Proved),
            ("Supported", entry => entry.Verdict == Verdict.Supported),
            ("Undecided", entry => entry.Verdict == Verdict.Undecided),
            ("With a minor note", entry => entry.IsMinorFailure),
        ];
        if (main.Any(entry => !entry.IsSubstantiveFailure))
        {
            yield return new Heading(
                3,
                main.Any(entry => entry.IsSubstantiveFailure) ? "The other main results" : "Main results"
            );
        }

        // "Theorem 2, part (a)" and "Theorem 2, part (b)" are one place, which is named without a count only if all of
        // it came out alike.
        var places = main.GroupBy(entry => entry.Place.Split([", ", "; "], StringSplitOptions.None)[0]).ToList();
        foreach (var (label, includes) in outcomes.Where(outcome => main.Any(outcome.Includes)))
        {
            yield return Line(
                label,
                places
                    .Where(place => place.Any(includes))
                    .Select(place =>
                        place.All(includes)
                            ? new Inline[] { place.Key }
                            : [place.Key, Inline.Muted($" ({place.Count(includes)}\u00A0of\u00A0{place.Count()})")]
                    )
            );
        }
    }

    private IEnumerable<Block> Excepted()
    {
        var excepted = digest.Exceptions.Where(entry => !entry.IsRepair).ToList();
        if (excepted.Count > 0)
        {
            yield return new Heading(3, Allowances.OnEdges);
        }

        foreach (var entry in excepted.Take(limit))
        {
            var clause = Prose.WithFormulas($" {entry.Result.Except!.Clause()}.");

            // The sentence must not seem to cover the other statements at the same place.
            var isShared = digest.Statements.Count(other => other.Place == entry.Place) > 1;
            Inline[] which = isShared ? [" (", Inline.Code(entry.Id), ")"] : [];
            yield return new Paragraph([Inline.Bold(entry.Place), .. which, .. clause]) { Small = true };
        }

        if (excepted.Count > limit)
        {
            yield return Line(
                "Also failing on an edge",
                excepted.Skip(limit).Select(entry => new Inline[] { entry.Place })
            );
        }
    }

    private IEnumerable<Block> Others()
    {
        var others = digest.Findings.Where(finding => !finding.Lead.IsMain).ToList();
        if (others.Count > 0)
        {
            yield return new Heading(
                3,
                digest.Findings.Any(finding => finding.Lead.IsMain) ? "Further findings" : "Findings"
            );
        }

        if (others.Count > 0 && digest.Findings.Count <= limit)
        {
            yield return FindingTable(others);
            yield break;
        }

        foreach (
            var alike in others.GroupBy(finding =>
                (finding.Lead.Rank, Stands: digest.ResultThatStandsDespite(finding.Lead) is not null)
            )
        )
        {
            yield return Line(
                Ranks[alike.Key.Rank] + (alike.Key.Stands ? " (the result stands; this step does not)" : ""),
                alike.Select(Cited)
            );
        }
    }

    private IEnumerable<Block> Suspected()
    {
        var places = digest.Suspicions.Where(entry => !entry.IsRepair).Select(entry => entry.Place).Distinct().ToList();
        if (places.Count > 0)
        {
            yield return new Heading(3, Wording.WorthALook);
            yield return Line(
                "Undecided, with a computed case that seems to go against the statement",
                places.Select(place => new Inline[] { new Link(place, SuspicionSection.Anchor) })
            );
        }
    }

    private static IEnumerable<Inline> Cited(Finding finding) => [finding.Lead.Place, " (", finding.Link(), ")"];

    private Paragraph Line(string label, IEnumerable<IEnumerable<Inline>> entries)
    {
        var all = entries.ToList();
        var shown = (int)Math.Min(all.Count, 2L * limit);
        return new Paragraph([
            Inline.Bold($"{label}. "),
            .. Prose.Joined("; ", all.Take(shown)),
            shown < all.Count ? $"; and {all.Count - shown} more." : ".",
        ])
        {
            Small = true,
        };
    }
}
