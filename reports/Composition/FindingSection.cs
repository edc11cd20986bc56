using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>Each failure with all that a reader needs to check it and an author needs to mend it.</summary>
internal sealed class FindingSection(Digest digest)
{
    public IEnumerable<Block> Substantive() => digest.Findings.SelectMany(Compose);

    public IEnumerable<Block> Minor() =>
        digest.MinorNotes.Count == 0
            ? []
            : digest
                .MinorNotes.SelectMany(Compose)
                .Prepend(
                    new Paragraph([
                        "These statements fail as transcribed, but for the reason given with each, "
                            + "none counts as a substantive error.",
                    ])
                );

    private static IEnumerable<Inline> Grade(ClaimResult result, bool explained)
    {
        const int FewestForRate = 20;
        yield return !explained ? $"{result.Evidence}."
        : result.Evidence == Evidence.Certified
            ? "Certified. The verdict rests on exact or outward-rounded interval arithmetic alone."
        : "Numerical. The verdict rests on floating-point computation. That is strong evidence, but not a proof.";
        if (result.FailureRate is { Cases: >= FewestForRate } rate)
        {
            var drawn = $"{DecimalDigits.Grouped(rate.Cases)} random cases that met the hypotheses";
            yield return rate.Failures == 0 ? $" None of {drawn} showed it; it took a directed search."
            : rate.Failures == rate.Cases ? $" All {drawn} failed."
            : $" Of {drawn}, {DecimalDigits.Grouped(rate.Failures)} failed.";
        }
    }

    // The table of checks has just shown their details, which the reason repeats for readers of other formats.
    // What is then left may only say which row is false.
    private static string? ReasonBeyondChecks(Entry entry, bool terse)
    {
        var result = entry.Result;
        if (OnlyNamesTheFalseRow(entry) && (terse || result.Checks.Count == 1))
        {
            return null;
        }

        var rest = result.Reason;
        foreach (var detail in result.Checks.Select(check => check.Detail).OfType<string>())
        {
            rest = rest?.Replace(" " + detail, "", StringComparison.Ordinal);
        }

        return rest;
    }

    // The reason says more where one half of an iff fails, or where many starts were tried for a claim about some.
    private static bool OnlyNamesTheFalseRow(Entry entry)
    {
        var triedManyStarts = entry.Claim.Statement.IsExistential && entry.Result.Cases > 1;
        return entry.Result is { Checks.Count: > 0, Direction: null } && !triedManyStarts;
    }

    private static IEnumerable<Inline> Sentences(IEnumerable<string?> sentences) =>
        Prose.Joined(
            " ",
            sentences.OfType<string>().Select(sentence => Prose.WithFormulas(Wording.Sentence(sentence)))
        );

    private static Paragraph Labelled(string label, IEnumerable<Inline> content) =>
        new([Inline.Bold($"{label}. "), .. content]);

    private IEnumerable<Block> Compose(Finding finding) =>
        [
            new Heading(2, $"{finding.Name}. {finding.Lead.Place}", finding.Anchor),
            .. Failure(finding.Lead, finding),
            .. finding
                .Failures.Skip(1)
                .SelectMany(entry =>
                    Failure(entry, finding).Prepend(new Heading(3, $"Through the same error: {entry.Place}"))
                ),
        ];

    // What the finding has already explained or pictured is not shown again.
    private List<Block> Failure(Entry entry, Finding finding)
    {
        var earlier = finding.Failures.TakeWhile(other => other.Id != entry.Id).ToList();
        var lead = earlier.FirstOrDefault();
        var (claim, result) = entry;
        List<Block> blocks =
        [
            new Paragraph([
                result.Verdict.Mark(),
                .. claim.Says is null ? [] : new[] { " ", Inline.Italic(Wording.Sentence(claim.Says)) },
                .. Bearing(entry),
            ])
            {
                Introduces = true,
            },
        ];
        blocks.AddRange(StatementText.Compose([Inline.Bold("As checked. ")], entry, lead?.Claim.Statement));
        if (claim.Reading is not null)
        {
            blocks.Add(Labelled("Reading", [claim.Reading]));
        }

        if (result.Witness is { } witness)
        {
            blocks.AddRange(WitnessText.Compose(entry, witness));
        }

        var direction = result.Direction is null ? null : $"The “{result.Direction}” direction fails.";
        var reason = ReasonBeyondChecks(entry, terse: lead is not null || entry.IsMinorFailure);
        if (Sentences([direction, reason, .. result.Proof]).ToList() is { Count: > 0 } why)
        {
            blocks.Add(Labelled("What goes wrong", why));
        }

        if (result.Minor is { } minor)
        {
            blocks.Add(Labelled("Why it is minor", Sentences([minor.Text])));
        }

        if (result.Notes.Count > 0)
        {
            blocks.Add(Labelled(result.Notes.Count == 1 ? "Note" : "Notes", Sentences(result.Notes)));
        }

        var shown = earlier.SelectMany(other => other.Result.Figures).Select(figure => figure.Kind).ToHashSet();
        if (
            result
                .Figures.Where(figure => figure.Kind == FigureKind.Bifurcation || !shown.Contains(figure.Kind))
                .ToList() is
            { Count: > 0 } figures
        )
        {
            // A picture may float to the next page, so its caption says where it belongs.
            blocks.Add(
                new Pictures([
                    .. figures.Select(figure => figure with { Caption = $"{finding.Name}. {figure.Caption}" }),
                ])
            );
        }

        blocks.Add(
            Labelled(
                "Evidence",
                Grade(result, explained: !entry.IsMinorFailure && result.Evidence != lead?.Result.Evidence)
            )
        );
        blocks.AddRange(digest.RepairsOf(entry).SelectMany(repair => Repair(repair, entry)));
        blocks.Add(
            new Paragraph([Inline.Bold("Reproduce. "), Inline.Code(digest.Audit.Command(claim.Id))])
            {
                Small = true,
                Closes = true,
            }
        );
        return blocks;
    }

    // What the failure means for the paper.
    private IEnumerable<Inline> Bearing(Entry entry)
    {
        if (entry.WhyMinor() is { } why)
        {
            yield return $" This is minor: {why}.";
        }

        if (digest.ResultThatStandsDespite(entry) is { } stands)
        {
            yield return $" It is used for {stands.Place}, "
                + $"which is {(stands.Verdict == Verdict.Proved ? "proved" : "supported, though not proved")}: ";
            yield return Inline.Bold("the result stands; this step does not.");
        }
        else if (digest.Find(entry.Claim.PartOf) is { } whole)
        {
            Inline[] fate = digest.FindingOf(whole) is { } finding
                ? [whole.IsMinorFailure ? "has a minor note too (" : "fails too (", finding.Link(), ")."]
                : [$"is {whole.Verdict.Word()}."];
            foreach (var part in fate.Prepend($" It is used for {whole.Place}, which "))
            {
                yield return part;
            }
        }
    }

    private static IEnumerable<Block> Repair(Entry repair, Entry failure)
    {
        var cases = repair.Verdict == Verdict.Supported ? $" by {Wording.Count(repair.Result.Cases, "case")}" : "";
        IEnumerable<Inline> lead =
        [
            Inline.Bold(repair.Verdict.Holds() ? "Repair. " : "Attempted repair. "),
            .. repair.Claim.Says is null ? [] : new[] { Inline.Italic(Wording.Sentence(repair.Claim.Says)), " " },
            "This is a suggestion, not the paper’s statement; it is ",
            repair.Verdict.Mark(),
            $"{cases}. ",
            .. repair.Claim.Reading is null ? [] : new Inline[] { Wording.Sentence(repair.Claim.Reading), " " },
        ];
        return StatementText.Compose(lead, repair, failure.Claim.Statement);
    }
}
