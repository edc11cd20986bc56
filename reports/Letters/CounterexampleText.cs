using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>Why a claim fails, in a few sentences: the case, and the first formula that is false there.</summary>
internal sealed class CounterexampleText(Entry entry, PaperNames names)
{
    // In characters. A longer account of a solution or a matrix is left to the report.
    private const int LongestDetail = 420;

    private IReadOnlyList<Check> Checks => entry.Result.Checks;

    // A claim about some start is not refuted by one start.
    private bool TriedManyStarts => entry.Claim.Statement.IsExistential && entry.Result.Cases > 1;

    /// <summary>Each sentence follows a space.</summary>
    public IEnumerable<Inline> Compose()
    {
        var grade =
            entry.Result.Evidence == Evidence.Numerical
                ? " This rests on floating-point computation and is not a proof."
                : "";
        return [.. entry.Result.Witness is { } witness ? AtCase(witness) : [WithoutCase()], grade];
    }

    private static IEnumerable<Inline> Numbers(IReadOnlyList<Node> values) =>
        [.. Prose.Listed(values.SkipLast(1)), " and ", new Maths(values[^1])];

    private static IEnumerable<Inline> Detail(Check? check)
    {
        if (check?.Detail is not { Length: <= LongestDetail } detail)
        {
            return check?.Detail is null ? [] : [" The report gives the details."];
        }

        if (Prose.Parse(check.Formula) is ComparisonNode { Operands: [CallNode { Function: "jacobian" }, _] })
        {
            detail = detail
                .Replace(" on the left and ", ", where the printed formula gives ", StringComparison.Ordinal)
                .Replace(" on the right", "", StringComparison.Ordinal);
        }

        return PlainWords.Of(detail).Prepend(" ");
    }

    private string WithoutCase()
    {
        var proof = entry.Result.Proof.Count > 0 ? "; the report has the proof." : ".";
        return entry.Verdict == Verdict.Vacuous
                ? $" No admissible values satisfy its hypotheses, so it applies to no case{proof}"
            : entry.Claim.Statement.IsExistential ? $" The case that it describes does not occur{proof}"
            : " The report gives the grounds.";
    }

    private IEnumerable<Inline> AtCase(Witness witness)
    {
        var values = CaseText.Values(entry.Claim.Statement, witness, names);
        var failed = Checks.FirstOrDefault(check => check.Part != CheckPart.Given && check.Truth == Truth.False);
        var concluded = Checks.FirstOrDefault(check => check is { Part: CheckPart.Then, Detail: not null });
        var tried =
            $" None of the {Wording.Count(entry.Result.Cases, "case")} that we tried behaves as stated, "
            + "although a very small basin of attraction would escape this test.";
        var take =
            TriedManyStarts ? " For one of them, take "
            : entry.Claim.Statement.IsExistential ? " Take "
            : " For a counterexample, take ";
        Inline[] opening = values.Count == 0 ? [] : [take, .. values, "."];
        var points = CaseText.Points(witness);
        Inline[] located = points.Count == 0 ? [] : [" This gives ", .. Prose.Listed(points), "."];
        return
        [
            TriedManyStarts ? tried : "",
            .. opening,
            .. located,
            .. failed is null ? [] : Falsity(failed).Prepend(Premise(failed)).Append("."),
            .. Detail(failed?.Part == CheckPart.Iff ? concluded : failed),
        ];
    }

    private string Premise(Check failed)
    {
        var hypotheses = Checks.Where(check => check.Part == CheckPart.Given).ToList();
        var hold = hypotheses.Count > 0 && hypotheses.TrueForAll(check => check.Truth == Truth.True);
        return (entry.Result.Direction, hold) switch
        {
            (not null, _) when failed.Part == CheckPart.Iff => " Here the conclusion holds, although ",
            (not null, _) => " Here the stated condition holds, but ",
            (_, true) => " Here the hypotheses hold, but ",
            _ => " Here ",
        };
    }

    private IEnumerable<Inline> Falsity(Check check)
    {
        var written = Prose.Parse(check.Formula);
        var shown = written is null ? null : names.InPaperTerms(written);
        var part = check.Part == CheckPart.Iff ? "the stated condition" : "the conclusion";
        var clause = shown switch
        {
            CallNode call => PlainWords.Clause(call, denied: true),
            NotNode { Operand: CallNode call } => PlainWords.Clause(call, denied: false),
            _ => null,
        };
        return clause
            ?? (written, shown) switch
            {
                (ComparisonNode comparison, _) => Comparison(comparison, shown, Prose.Sides(check.Sides), part),
                (_, CallNode { Function: "always", Arguments: [var body] }) =>
                [
                    new Maths(body),
                    " does not hold at all times",
                ],
                (_, CallNode { Function: "eventually", Arguments: [var body] }) =>
                [
                    "there is no time after which ",
                    new Maths(body),
                    " always holds",
                ],
                (_, not null) => ["“", new Maths(shown), "” is false"],
                _ => [$"{part} fails"],
            };
    }

    // The values stand in words, not around the claimed sign, lest a false inequality be printed as a fact.
    private static IEnumerable<Inline> Comparison(
        ComparisonNode written,
        Node? shown,
        IReadOnlyList<Node> values,
        string part
    )
    {
        switch (written.Operands[0])
        {
            case CallNode { Function: "jacobian" }:
                return ["the Jacobian differs from the printed one"];
            case CallNode { Function: "eigenvalues" }:
                return ["the eigenvalues differ from the printed ones"];
            case CallNode { Function: "count" } count when values.Count == 2:
                var such = count.Arguments.Count > 0 ? "such " : "";
                return [$"the number of {such}equilibria is ", new Maths(values[0])];
        }

        var relation = written.Relations is [Relation.Equal or Relation.About] ? "equality" : "inequality";
        Inline subject = shown is null ? $"the stated {relation}" : new Maths(shown);
        return values.Count switch
        {
            < 2 => [shown is null ? part : subject, " fails"],
            2 when NodePrinter.Print(values[0]) == NodePrinter.Print(values[1]) =>
            [
                subject,
                " fails: both sides are ",
                new Maths(values[0]),
            ],
            2 => [subject, " fails: its two sides are ", .. Numbers(values)],
            _ => [subject, " fails: its terms are ", .. Numbers(values)],
        };
    }
}
