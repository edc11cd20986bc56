using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>Claims with their verdicts, and with what the findings have not said of them.</summary>
internal sealed class ClaimTable(Digest digest)
{
    // For each reading, the claim in whose row it is printed.
    private readonly Dictionary<string, string> readings = [];

    public static Inline[] Place(Entry entry) =>
        entry.Place == entry.Id ? [Inline.Code(entry.Id)] : [entry.Place, "\u2003", Inline.Code(entry.Id)];

    public static Inline[] Fault(Entry entry) => entry.Result.Fault is { } fault ? [" ", Inline.Muted(fault)] : [];

    public Table Of(IEnumerable<Entry> entries) =>
        new(
            [new("Place", 23), new("Statement", 62), new("Verdict", 10), new("Cases", 6, Numeric: true)],
            [.. entries.Select(Row)]
        );

    private Row Row(Entry entry)
    {
        var finding = digest.FindingOf(entry);
        var link = entry.IsSuspected ? SuspicionSection.Link() : finding?.Link();
        var details = finding?.Lead == entry ? [] : Details(entry, inFinding: finding is not null).ToList();
        return new Row(
            Place(entry),
            [.. Prose.Joined(" ", details.Prepend(entry.Gist()))],
            link is null ? [entry.Verdict.Mark()] : [entry.Verdict.Mark(), new LineBreak(), link],
            [entry.Result.Cases == 0 ? Inline.Muted("–") : DecimalDigits.Grouped(entry.Result.Cases)]
        );
    }

    private IEnumerable<IEnumerable<Inline>> Details(Entry entry, bool inFinding)
    {
        var (claim, result) = entry;
        if (entry.IsMain && claim.Says is not null)
        {
            yield return [Inline.Muted("Checked: "), .. StatementText.Brief(claim)];
        }

        if (StatementText.Granted(entry) is { Count: > 0 } granted)
        {
            yield return [Inline.Muted("Taken for granted: "), .. granted];
        }

        if (claim.Reading is { } reading)
        {
            yield return readings.TryAdd(reading, entry.Id)
                ? [Inline.Muted("Reading: "), .. UserText.Of(reading, Emphasis.Muted)]
                : [Inline.Muted("Reading: as for "), Inline.Code(readings[reading]), Inline.Muted(".")];
        }

        if (entry.HasFault)
        {
            yield return [Inline.Muted("Fault of the tool:"), .. Fault(entry)];
        }

        string?[] remarks =
        [
            entry.IsRepair && !result.Verdict.Holds() ? result.Reason : null,
            result.Except is { } except ? $"It {except.Clause()}." : null,
            result.Minor?.Text,
            .. inFinding && !entry.IsMain ? [] : result.Notes,
        ];
        foreach (var remark in remarks.OfType<string>())
        {
            yield return [Inline.Muted("Note: "), .. Prose.WithFormulas(remark)];
        }
    }
}
