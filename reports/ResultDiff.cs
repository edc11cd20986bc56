using System.Text;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports;

/// <summary>What changed between two audits. Claims are matched by id.</summary>
internal static class ResultDiff
{
    public static string Describe(AuditResult old, AuditResult revised)
    {
        var before = Entry.Of(old);
        var after = Entry.Of(revised);
        List<Change> shared =
        [
            .. after.Join(before, entry => entry.Id, entry => entry.Id, (now, then) => new Change(then, now)),
        ];
        var changed = shared.ToLookup(change => change.Heading);
        var oldIds = before.Select(entry => entry.Id).ToHashSet();
        var newIds = after.Select(entry => entry.Id).ToHashSet();
        var added = after
            .Where(entry => !oldIds.Contains(entry.Id))
            .ToLookup(entry => old.Paper.Claims.Any(claim => claim.Id == entry.Id));
        var removed = before
            .Where(entry => !newIds.Contains(entry.Id))
            .ToLookup(entry => revised.Paper.Claims.Any(claim => claim.Id == entry.Id));

        var text = new StringBuilder();
        foreach (var heading in Change.Headings)
        {
            Section(text, heading, changed[heading].Select(change => change.Lines()));
        }

        Section(text, "Added", added[false].Select(Line));
        Section(text, "Removed", removed[false].Select(Line));
        Section(text, "Audited in the new result only", added[true].Select(Line));
        Section(text, "Audited in the old result only", removed[true].Select(Line));

        var same = changed[null].ToList();
        var failing = same.Count(change => change.After.Verdict.Fails());
        text.Append(text.Length == 0 ? "No statement or verdict changed. " : "");
        text.Append(Wording.Count(same.Count, "claim is", "claims are")).Append(" unchanged");
        text.Append(failing > 0 ? $", of which {Wording.Count(failing, "still fails", "still fail")}.\n" : ".\n");
        if ((old.Seed, old.Version, old.RequestedCases) != (revised.Seed, revised.Version, revised.RequestedCases))
        {
            text.Append("The audits differ in their settings, which can change a verdict too: ")
                .Append(Settings(old))
                .Append(" against ")
                .Append(Settings(revised))
                .Append(".\n");
        }

        return text.ToString();
    }

    private static string Settings(AuditResult audit) =>
        $"version {Wording.OnOneLine(audit.Version)}, seed {audit.Seed}"
        + (audit.RequestedCases is { } cases ? $", {Wording.Count(cases, "case")}" : "");

    private static void Section(StringBuilder text, string heading, IEnumerable<string[]> items)
    {
        var listed = items.ToList();
        if (listed.Count > 0)
        {
            text.Append(heading).Append(" (").Append(DecimalDigits.Grouped(listed.Count)).Append(")\n");
            text.AppendJoin(
                    "",
                    listed.SelectMany(lines =>
                        lines.Select((line, i) => $"{(i == 0 ? "  " : "    ")}{Wording.OnOneLine(line)}\n")
                    )
                )
                .Append('\n');
        }
    }

    private static string[] Line(Entry entry) => [$"{Name(entry)}: {entry.Result.Outcome()}"];

    private static string Name(Entry entry) =>
        entry.Id + (entry.Claim.Where is { } place ? $" ({place})" : "") + (entry.IsRepair ? " [repair]" : "");

    // All that a verdict depends on, one fact a line, so that layout and comments in the file make no difference.
    private static List<string> Facts(Statement statement)
    {
        var model = statement.Model;
        var used = new UsedNames(statement);
        var domains = model.Domains.Where(pair => !statement.Domains.ContainsKey(pair.Key)).Concat(statement.Domains);
        return
        [
            .. model.Variables.Zip(model.Rates, (name, rate) => $"{name}' = {NodePrinter.Print(rate)}"),
            .. domains.Select(pair => $"{pair.Key} in {pair.Value}"),
            .. model.Assumptions.Select(node => $"assume {NodePrinter.Print(node)}"),
            .. used.Points.Select(pair =>
                $"{pair.Key} = "
                + (
                    pair.Value.Alive is { } alive
                        ? $"alive {string.Join(", ", alive)}"
                        : NodePrinter.Print(new ListNode(pair.Value.Coordinates!))
                )
            ),
            .. used.Definitions.Select(pair => $"{pair.Key} = {NodePrinter.Print(pair.Value)}"),
            .. statement.Fixed.Select(pair => $"at {pair.Key} = {pair.Value}"),
            .. statement.Start.Select(pair => $"start {pair.Key} = {pair.Value}"),
            .. (statement.On ?? []).Select(name => $"on {name}"),
            $"for {statement.Quantifier.Word()}",
            .. statement.Given.Select(node => $"given {NodePrinter.Print(node)}"),
            .. statement.Iff.Select(node => $"iff {NodePrinter.Print(node)}"),
            .. statement.Then.Select(node => $"then {NodePrinter.Print(node)}"),
        ];
    }

    private sealed record Change(Entry Before, Entry After)
    {
        private readonly List<string> oldFacts = Facts(Before.Claim.Statement);
        private readonly List<string> newFacts = Facts(After.Claim.Statement);

        public static string[] Headings { get; } =
        [
            "Now fails",
            "Now holds",
            "Now undecided",
            "Same outcome, other evidence",
            "Restated, same verdict",
            "Not checked in the new result, because of a fault in the tool",
            "Now worth a look",
        ];

        /// <summary>Null when nothing changed. A claim with a fault is never called unchanged.</summary>
        public string? Heading =>
            After.HasFault ? Headings[5]
            : After.IsSuspected && !Before.IsSuspected ? Headings[6]
            : After.Verdict.Fails() && !Before.Verdict.Fails() ? Headings[0]
            : After.Verdict.Holds() && !Before.Verdict.Holds() ? Headings[1]
            : After.Verdict == Verdict.Undecided && Before.Verdict != Verdict.Undecided ? Headings[2]
            : After.Result.Outcome() != Before.Result.Outcome() ? Headings[3]
            : Edits().Any() ? Headings[4]
            : null;

        public string[] Lines()
        {
            var (was, now) = (Before.Result.Outcome(), After.Result.Outcome());
            var label = After.IsSuspected ? "case" : "counterexample";
            var isShown = After.Verdict.Fails() || After.IsSuspected;
            string[] witness = isShown && After.Result.Witness is { } found ? [$"{label}: {found.Text()}"] : [];
            string[] fault = After.Result.Fault is { } cause ? [cause] : [];
            return [$"{Name(After)}: {(was == now ? now : $"{was} -> {now}")}", .. Edits(), .. witness, .. fault];
        }

        private IEnumerable<string> Edits() =>
            oldFacts
                .Except(newFacts)
                .Select(fact => "- " + fact)
                .Concat(newFacts.Except(oldFacts).Select(fact => "+ " + fact));
    }
}
