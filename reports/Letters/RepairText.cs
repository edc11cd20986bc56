using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>A repair that holds, with how far it was checked.</summary>
internal static class RepairText
{
    private const int MostChanges = 2;

    /// <summary>
    /// The first that is proved, or else the first that is supported. One that is known to fail on an edge is not
    /// offered.
    /// </summary>
    public static Entry? Best(Digest digest, Entry failure) =>
        digest
            .RepairsOf(failure)
            .Where(repair => repair.Verdict.Holds() && repair.Result.Except is null)
            .MinBy(repair => repair.Verdict != Verdict.Proved);

    public static string Grade(Entry repair) =>
        repair.Verdict == Verdict.Proved ? " We have proved this version."
        : repair.Result.Cases > 1
            ? $" This version passed all {Wording.Count(repair.Result.Cases, "test")}, but we have not proved it."
        : " This version passed our test, but we have not proved it.";

    /// <summary>
    /// The formulas that the repair brings in, if they are few, in the paper's symbols, and not in its words already.
    /// </summary>
    public static IEnumerable<Inline> Changes(Entry repair, Entry failure, PaperNames names)
    {
        var (mended, printed) = (repair.Claim.Statement, failure.Claim.Statement);
        var known = StatementText.Formulas(printed).Select(item => (item.Part, NodePrinter.Print(item.Formula)));
        var changes = StatementText
            .Formulas(mended)
            .ExceptBy(known, item => (item.Part, NodePrinter.Print(item.Formula)))
            .Select(item => (item.Part, Formula: names.InPaperTerms(item.Formula)))
            .ToList();
        var said = repair.Paraphrase().OfType<Maths>().SelectMany(maths => UsedNames.NamesIn(maths.Formula));
        var isShown =
            !string.IsNullOrWhiteSpace(repair.Claim.Says)
            && mended.Model == printed.Model
            && !mended.IsExistential
            && changes.Count is > 0 and <= MostChanges
            && changes.TrueForAll(change => IsPlain(change.Formula, mended, names))
            && changes.SelectMany(change => UsedNames.NamesIn(change.Formula!)).Except(said).Any();
        if (!isShown)
        {
            return [];
        }

        IEnumerable<Inline> Told(IGrouping<CheckPart, Node> formulas) =>
            [
                formulas.Key switch
                {
                    CheckPart.Given => "assumes ",
                    CheckPart.Iff => "has the condition ",
                    _ => "concludes ",
                },
                .. Prose.Joined(" and ", formulas.Select(formula => new Maths(formula))),
            ];

        var parts = changes.GroupBy(change => change.Part, change => change.Formula!).Select(Told);
        return [" It ", .. Prose.Joined(", and ", parts), "."];
    }

    // A name that the repair defines for itself may mean something else in the paper.
    private static bool IsPlain(Node? formula, Statement repair, PaperNames names) =>
        formula is ComparisonNode
        && !formula.Descendants().Any(node => node is CallNode call && Predicates.IsNumber(call.Function))
        && !UsedNames.NamesIn(formula).Any(repair.Definitions.ContainsKey)
        && !names.OursIn([new Maths(formula)]).Any();
}
