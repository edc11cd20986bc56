using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Letters;

/// <summary>The minor notes, exceptions and suspicions of the paper's own statements, each in a line or two.</summary>
internal sealed class ShortLists(Digest digest, Notation notation, int mostItems)
{
    // More notes than this on rounding are named by their places alone.
    private const int MostRoundings = 3;

    public IEnumerable<Block> MinorNotes()
    {
        List<Entry> notes = [.. digest.MinorNotes.Select(note => note.Lead)];
        var rounded = notes.FindAll(IsRounding);
        var isSummed = rounded.Count > MostRoundings;
        var list = List(
            "These statements do not hold exactly as we read them, but we see no error of substance here.",
            isSummed ? notes.FindAll(note => !IsRounding(note)) : notes,
            (entry, _) => [$" {WhyMinor(entry)}", .. Repair(entry)]
        );
        var sum = $"For {rounded.Count} statements the discrepancy is a matter of rounding: ";
        return isSummed ? list.Append(new Paragraph([sum, Quoting.Places(rounded, mostItems), "."])) : list;
    }

    public IEnumerable<Block> Exceptions() =>
        List(
            "Each of these statements fails in a borderline case, which it may be worth excluding.",
            [.. digest.Exceptions.Where(entry => !entry.IsRepair)],
            Edges
        );

    public IEnumerable<Block> Suspicions() =>
        List(
            "For each of these statements a computed case seems to go against it, but we could not prove that. "
                + "Such computations can mislead, and the statements may well be true.",
            [.. digest.Suspicions.Where(entry => !entry.IsRepair)],
            Suspected
        );

    private static IEnumerable<Inline> Suspected(Entry entry, PaperNames names)
    {
        // In characters. A longer account is left to the report.
        const int LongestAccount = 300;
        var (claim, result) = entry;
        var values = result.Witness is { } witness ? CaseText.Values(claim.Statement, witness, names) : [];
        Inline[] opening = values.Count == 0 ? [] : [" Take ", .. values, "."];
        return result.Suspicion is { Length: <= LongestAccount } seen
            ? [.. opening, " ", .. names.Translated(PlainWords.Of(seen))]
            : opening;
    }

    private static bool IsRounding(Entry entry) =>
        entry.Claim.Caveat is { } caveat ? caveat == Caveat.Rounding : entry.Result.Minor?.Cause == MinorCause.Rounding;

    private static string WhyMinor(Entry entry) =>
        entry.Claim.Caveat switch
        {
            Caveat.Misprint => "This looks like a misprint.",
            Caveat.Extraction => "Our copy of the paper may be at fault.",
            Caveat.Reading => "It holds on another fair reading.",
            _ => $"This is {entry.WhyMinor()}.",
        };

    private IEnumerable<Inline> Repair(Entry failure)
    {
        if (RepairText.Best(digest, failure) is not { } repair)
        {
            return [];
        }

        var names = new PaperNames(digest.Audit.Paper, notation, repair.Claim.Statement);
        var grade = repair.Verdict == Verdict.Proved ? " We proved instead: " : " This passed our tests instead: ";
        return names.Translated(repair.Paraphrase()).Prepend(grade);
    }

    private static IEnumerable<Inline> Edges(Entry entry, PaperNames names)
    {
        var failure = entry.Result.Except!;
        var edges = failure
            .Edges.Select(edge => Prose.Parse(edge.Where) is { } where ? names.InPaperTerms(where) : null)
            .ToList();
        Inline[] cases = edges.Contains(null)
            ? [" The report gives the case"]
            : [" It can fail where ", .. Prose.Joined(" or ", edges.Select(edge => new Maths(edge!)))];
        var elsewhere = failure.Elsewhere switch
        {
            Verdict.Proved => "; otherwise we proved it.",
            Verdict.Supported => "; otherwise it passed our tests.",
            _ => "; there may be other exceptions.",
        };
        return [.. cases, elsewhere];
    }

    private IEnumerable<Block> List(
        string introduction,
        List<Entry> entries,
        Func<Entry, PaperNames, IEnumerable<Inline>> remark
    )
    {
        if (entries.Count == 0)
        {
            yield break;
        }

        Item Line(Entry entry)
        {
            var names = new PaperNames(digest.Audit.Paper, notation, entry.Claim.Statement);
            List<Inline> content =
            [
                entry.Where() is { } place ? $"{place}: " : "",
                .. names.Translated(entry.Paraphrase()),
                .. remark(entry, names),
            ];
            return new Item("–", [.. content, .. PaperNames.Disclaimer(names.OursIn(content))]);
        }

        yield return new Paragraph([introduction]) { Introduces = true };
        yield return new Listing([.. entries.Take(mostItems).Select(Line)]);
        if (entries.Count > mostItems)
        {
            var more = Wording.Count(entries.Count - mostItems, "more point");
            yield return new Paragraph([$"The report has {more} of this kind."]) { Closes = true };
        }
    }
}
