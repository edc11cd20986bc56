using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>The columns that count statements by outcome. Each statement is in exactly one after the first.</summary>
internal static class Tally
{
    private static readonly (string Header, Func<Entry, bool> Includes)[] Outcomes =
    [
        ("Checked", _ => true),
        ("Fail", entry => entry.IsSubstantiveFailure),
        ("Minor", entry => entry.IsMinorFailure),
        ("Proved", entry => entry.Verdict == Verdict.Proved),
        ("Supported", entry => entry.Verdict == Verdict.Supported),
        ("Undecided", entry => entry.Verdict == Verdict.Undecided),
    ];

    public static IEnumerable<Column> Columns =>
        Outcomes.Select(outcome => new Column(outcome.Header, outcome.Header.Length + 3, Numeric: true));

    public static IEnumerable<IReadOnlyList<Inline>> Cells(IEnumerable<Entry> entries) =>
        Outcomes
            .Select(outcome => entries.Count(outcome.Includes))
            .Select(count => new[] { count == 0 ? Inline.Muted("0") : DecimalDigits.Grouped(count) });
}
