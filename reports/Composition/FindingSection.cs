using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>Each failure with all that a reader needs to check it and an author needs to mend it.</summary>
internal sealed class FindingSection(Digest digest)
{
    private PaperFile Paper => digest.Audit.Paper;

    public IEnumerable<Block> Substantive() => digest.Findings.SelectMany(InFull);

    public IEnumerable<Block> Minor()
    {
        if (digest.MinorNotes.Count == 0)
        {
            return [];
        }

        var introduction = new Paragraph([
            "These statements fail as transcribed, but for the reason given with each, none counts as a substantive "
                + "error. Their names are defined with ",
            new Link("the models", ModelSection.Anchor),
            ". To reproduce one, put its id in ",
            Inline.Code(digest.Audit.Command("ID")),
            ".",
        ]);
        List<Block> blocks = [introduction];
        List<Figure> waiting = [];
        foreach (var note in digest.MinorNotes)
        {
            blocks.AddRange(InBrief(note));

            // A picture waits for a second one to share its row.
            waiting.AddRange(Figures(note.Lead, note.Name));
            if (waiting.Count > 1 || note == digest.MinorNotes[^1])
            {
                blocks.AddRange(Shown(waiting, small: true));
                waiting.Clear();
            }
        }

        return blocks;
    }

    // Page one says what the grades mean.
    private static string Grade(ClaimResult result)
    {
        const int FewestForRate = 20;
        if (result.FailureRate is not { Cases: >= FewestForRate } rate)
        {
            return $"{result.Evidence}.";
        }

        var drawn = $"{DecimalDigits.Grouped(rate.Cases)} random cases that met the hypotheses";
        var share =
            rate.Failures == 0 ? $"None of {drawn} showed it; it took a directed search."
            : rate.Failures == rate.Cases ? $"All {drawn} failed."
            : $"Of {drawn}, {DecimalDigits.Grouped(rate.Failures)} failed.";
        return $"{result.Evidence}. {share}";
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

    // Nothing if there is no content.
    private static Block[] Labelled(string label, IEnumerable<Inline> content) =>
        content.ToList() is { Count: > 0 } parts ? [new Paragraph([Inline.Bold($"{label}. "), .. parts])] : [];

    private static IEnumerable<Inline> RunIn(string label, IEnumerable<Inline> content) =>
        content.ToList() is { Count: > 0 } parts ? [Inline.Bold($" {label}. "), .. parts] : [];

    private static IEnumerable<Inline> Reading(Entry entry) =>
        entry.Claim.Reading is { } reading ? UserText.Of(Wording.Sentence(reading)) : [];

    private static IEnumerable<Inline> WhatGoesWrong(Entry entry)
    {
        var direction = entry.Result.Direction is { } half ? $"The “{half}” direction fails." : null;
        return Sentences([direction, ReasonBeyondChecks(entry, terse: entry.IsMinorFailure), .. entry.Result.Proof]);
    }

    private static Heading Title(Finding finding, int level) =>
        new(level, $"{finding.Name}. {finding.Lead.Place}", finding.Anchor)
        {
            Clause = $": {Headline.Of(finding.Lead)}",
        };

    // A picture may float to the next page, so its caption says where it belongs.
    private static IEnumerable<Figure> Figures(Entry entry, string owner) =>
        entry.Result.Figures.Select(figure => figure with { Caption = $"{owner}. {figure.Caption}" });

    private static Block[] Shown(IEnumerable<Figure> figures, bool small = false) =>
        figures.ToList() is { Count: > 0 } list ? [new Pictures(list, small)] : [];

    // Where the lead shows no solution, one other failure may show what the error means for solutions.
    private static Entry? PicturedFollower(Finding finding)
    {
        var first = finding.Failures.FirstOrDefault(entry =>
            entry.IsSubstantiveFailure
            && entry.Result.Figures.Any(figure => figure.Kind is FigureKind.TimeSeries or FigureKind.PhasePortrait)
        );
        return first == finding.Lead ? null : first;
    }

    private static IEnumerable<Inline> Counterexample(Entry entry) =>
        entry.Result.Witness is { } witness
            ? [" ", .. WitnessText.Case(entry, witness)?.Content ?? [], .. WitnessText.Outcome(entry)]
            : [];

    private static Inline[] Identity(Entry entry) =>
        [" (", Inline.Code(entry.Id), $", {entry.Result.Evidence.Word()})"];

    private IEnumerable<Block> InFull(Finding finding)
    {
        var lead = finding.Lead;
        var result = lead.Result;
        return
        [
            Title(finding, level: 2),
            new Paragraph([result.Verdict.Mark(), .. lead.Quotation(), .. Bearing(lead)]) { Introduces = true },
            .. StatementText.Compose([Inline.Bold("As checked. ")], lead, null, Paper),
            .. Labelled("Reading", Reading(lead)),
            .. result.Witness is { } witness ? WitnessText.Compose(lead, witness) : [],
            .. Labelled("What goes wrong", WhatGoesWrong(lead)),
            .. Labelled(result.Notes.Count == 1 ? "Note" : "Notes", Sentences(result.Notes)),
            .. Shown(Figures(lead, finding.Name)),
            new Paragraph([
                Inline.Bold("Evidence. "),
                Grade(result),
                Inline.Bold(" Reproduce. "),
                Inline.Code(digest.Audit.Command(lead.Id)),
            ])
            {
                Small = true,
                Closes = true,
            },
            .. digest.RepairsOf(lead).SelectMany(repair => StatementText.Compose(Offer(repair), repair, lead, Paper)),
            .. Followers(finding),
            .. PicturedFollower(finding) is { } pictured
                ? Shown(Figures(pictured, $"{finding.Name}, {pictured.Place.Replace('`', '\'')}"))
                : [],
        ];
    }

    private IEnumerable<Block> InBrief(Finding finding)
    {
        var lead = finding.Lead;
        List<Inline> details =
        [
            .. RunIn("As checked", Formula(lead, known: null)),
            .. RunIn("Taken for granted", StatementText.Granted(lead)),
            .. RunIn("Reading", Reading(lead)),
            .. Counterexample(lead),
            .. RunIn("What goes wrong", WhatGoesWrong(lead)),
            .. RunIn("Why it is minor", Sentences([lead.Result.Minor?.Text])),
            .. RunIn("Note", Sentences(lead.Result.Notes)),
        ];
        Paragraph Repair(Entry repair) =>
            new([.. Offer(repair), .. Formula(repair, lead.Claim.Statement)]) { Small = true };

        return
        [
            Title(finding, level: 3),
            new Paragraph([lead.Verdict.Mark(), .. lead.Quotation(), .. Bearing(lead), .. Identity(lead)])
            {
                Small = true,
                Introduces = true,
            },
            new Paragraph(details) { Small = true },
            .. digest.RepairsOf(lead).Select(Repair),
            .. Followers(finding),
        ];
    }

    private IEnumerable<Inline> Formula(Entry entry, Statement? known) =>
        new NameText(entry.Claim.Statement, known, Paper).Clauses(ownOnly: true) is { Count: > 0 } names
            ? [.. StatementText.Brief(entry.Claim), " Here ", .. names]
            : StatementText.Brief(entry.Claim);

    private Block[] Followers(Finding finding) =>
        finding.Failures.Count == 1
            ? []
            :
            [
                new Paragraph([Inline.Bold("Through the same error:")]) { Small = true, Introduces = true },
                new Listing(
                    [.. finding.Failures.Skip(1).Select(entry => new Item("–", Line(entry, finding)))],
                    Small: true
                ),
            ];

    // A main result is not said to fail without its own counterexample, and a picture needs its case.
    private List<Inline> Line(Entry entry, Finding finding) =>
        [
            Inline.Bold($"{entry.Place}."),
            .. entry.Claim.Says is null ? entry.Gist().Prepend(" ") : entry.Quotation(),
            entry.Verdict == Verdict.Vacuous ? " Its hypotheses cannot be met." : "",
            .. Bearing(entry),
            .. Identity(entry),
            .. (entry.IsMain && entry.IsSubstantiveFailure) || entry == PicturedFollower(finding)
                ? Counterexample(entry)
                : [],
            .. digest.RepairsOf(entry).SelectMany(repair => Offer(repair).Concat(Unsaid(repair)).Prepend(" ")),
        ];

    private static IEnumerable<Inline> Unsaid(Entry repair) =>
        repair.Claim.Says is null ? StatementText.Brief(repair.Claim) : [];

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
        else if (digest.Find(entry.Claim.PartOf) is { } whole && digest.FindingOf(whole) != digest.FindingOf(entry))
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

    private static IEnumerable<Inline> Offer(Entry repair)
    {
        var cases = repair.Verdict == Verdict.Supported ? $" by {Wording.Count(repair.Result.Cases, "case")}" : "";
        return
        [
            Inline.Bold(repair.Verdict.Holds() ? "Repair." : "Attempted repair."),
            .. repair.Quotation(),
            " This is a suggestion, not the paper’s statement; it is ",
            repair.Verdict.Mark(),
            $"{cases}. ",
            .. repair.Claim.Reading is null ? [] : Reading(repair).Append(" "),
        ];
    }
}
