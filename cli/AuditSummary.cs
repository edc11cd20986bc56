using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Cli;

/// <summary>
/// What the console says of a finished audit. Findings have the order and the numbers that they have in the report.
/// </summary>
internal sealed class AuditSummary(Terminal terminal, AuditResult audit)
{
    private readonly Digest digest = new(audit);

    public static bool IsUnexpected(Entry entry) => !entry.Result.Meets(entry.Claim.Expect);

    public void Write()
    {
        terminal.Out.WriteLine(terminal.Paint(Terminal.Safe($"{audit.Paper.Stem}: {audit.Paper.Title}"), Style.Bold));
        var repairs = digest.Entries.Where(entry => entry.IsRepair).ToList();
        terminal.Out.WriteLine(
            Tally(digest.Statements, "claim") + (repairs.Count > 0 ? " " + Tally(repairs, "repair") : "")
        );
        if (audit.Interrupted)
        {
            terminal.Out.WriteLine("The audit was interrupted. Claims that had not finished are left out.");
        }

        foreach (var finding in digest.Findings)
        {
            WriteFinding(finding);
        }

        WriteList("Minor notes", Style.Yellow, digest.MinorNotes.SelectMany(note => note.Failures), entry =>
            $"{entry.Result.Outcome()}; {entry.WhyMinor() ?? "the same error"}"
            + (entry.Result.Minor is { } minor ? $". {Plain(minor.Text)}" : "")
        );
        WriteList(Allowances.OnEdges, Style.Yellow, digest.Exceptions, entry => Plain(entry.Result.Except!.Clause()));
        WriteList("Repairs that fail", Style.Red, repairs.Where(entry => entry.Verdict.Fails()), entry =>
            $"{entry.Result.Outcome()}. {entry.Result.Witness?.Text()}"
        );
        WriteList(Wording.WorthALook, Style.Yellow, digest.Suspicions, entry =>
            $"{Plain(entry.Result.Suspicion)} Case: {entry.Result.Witness?.Text()}"
        );
        var checkedEntries = digest.Entries.Where(entry => !entry.HasFault).ToList();
        var open = checkedEntries.Where(entry => entry.Verdict == Verdict.Undecided && !entry.IsSuspected);
        WriteList("Undecided", Style.Yellow, open, entry => Plain(entry.Result.Reason));

        var expecting = checkedEntries.Where(entry => entry.Claim.Expect is not null).ToList();
        WriteList("Not as expected", Style.Red, expecting.Where(IsUnexpected), entry =>
            (entry.IsSuspected ? entry.Result.Outcome() : entry.Verdict.Word())
            + $", but expect = \"{entry.Claim.Expect!.Word()}\""
        );
        WriteList("Not checked, because of a fault in fwverify", Style.Red, digest.Faults, entry =>
            entry.Result.Fault!
        );
        terminal.Out.WriteLine();
        var isWhole = !audit.Interrupted && digest.Faults.Count == 0;
        if (expecting.Count > 0 && isWhole && !expecting.Any(IsUnexpected))
        {
            terminal.Out.WriteLine(terminal.Paint("Every `expect` is met.", Style.Green));
        }
    }

    private static string Tally(IReadOnlyList<Entry> entries, string noun)
    {
        Verdict[] order = [Verdict.Proved, Verdict.Supported, Verdict.Refuted, Verdict.Vacuous, Verdict.Undecided];
        var counts = entries
            .CountBy(entry => entry.Verdict)
            .OrderBy(count => Array.IndexOf(order, count.Key))
            .Select(count => $"{count.Value} {count.Key.Word()}");
        return entries.Count == 0
            ? "No claims."
            : $"{Wording.Count(entries.Count, noun)}: {string.Join(", ", counts)}.";
    }

    // Reasons mark their formulas with backticks, for the typesetter.
    private static string Plain(string? text) => (text ?? "").Replace("`", "", StringComparison.Ordinal);

    private void WriteFinding(Finding finding)
    {
        var (claim, result) = finding.Lead;
        var place = finding.Lead.Place == claim.Id ? "" : $" ({finding.Lead.Place})";
        terminal.Out.WriteLine();
        terminal.Out.WriteLine(
            terminal.Paint(Terminal.Safe($"{finding.Name}: {claim.Id}{place} is {result.Outcome()}"), Style.Red)
        );
        WriteDetail("claim", claim.Says);
        WriteDetail("reason", Plain(result.Reason));
        WriteDetail("case", result.Witness?.Text());
        foreach (var note in result.Notes)
        {
            WriteDetail("note", Plain(note));
        }

        WriteDetail("also", string.Join(", ", finding.Failures.Skip(1).Select(entry => entry.Id)));
        WriteDetail(
            "repair",
            string.Join(
                ", ",
                digest.RepairsOf(finding.Lead).Select(repair => $"{repair.Id} is {repair.Verdict.Word()}")
            )
        );
    }

    private void WriteDetail(string label, string? text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            terminal.Out.WriteLine($"  {label + ":", -8}{Terminal.Safe(text).Trim()}");
        }
    }

    private void WriteList(string heading, Style style, IEnumerable<Entry> entries, Func<Entry, string> describe)
    {
        var lines = entries.Select(entry => Terminal.Safe($"  {entry.Id}: {describe(entry)}").TrimEnd()).ToList();
        if (lines.Count > 0)
        {
            terminal.Out.WriteLine();
            terminal.Out.WriteLine(terminal.Paint(heading + ":", style));
            lines.ForEach(terminal.Out.WriteLine);
        }
    }
}
