using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>A counterexample, and each formula of the claim evaluated there.</summary>
internal static class WitnessText
{
    // A longer formula, or one with a matrix, is named by its tag alone.
    private const int LongestRepeated = 64;

    public static IEnumerable<Block> Compose(Entry entry, Witness witness)
    {
        if (Case(entry, witness) is { } values)
        {
            yield return values with
            {
                Introduces = entry.Result.Checks.Count > 0,
            };
        }

        if (entry.Result.Checks.Count > 0)
        {
            yield return new Table(
                [new("", 6), new("Formula", 38), new("In this case", 50), new("", 9, Numeric: true)],
                [.. Rows(entry)]
            );
        }
    }

    /// <summary>The values of the witness; null if it has none.</summary>
    public static Paragraph? Case(Entry entry, Witness witness)
    {
        var statement = entry.Claim.Statement;
        var free = Values(witness.Parameters.Where(pair => !statement.Fixed.ContainsKey(pair.Key))).ToList();
        List<IEnumerable<Inline>> parts = [];
        if (free.Count > 0 || statement.Fixed.Count > 0)
        {
            parts.Add(free.Count > 0 ? free : ["The stated parameters"]);
        }

        if (witness.State is { Count: > 0 } state)
        {
            parts.Add(["at the state ", .. Values(state)]);
        }

        if (witness.Start is { Count: > 0 } start)
        {
            parts.Add(["starting from ", .. Values(start)]);
        }

        var points = (witness.Points ?? new Dictionary<string, IReadOnlyDictionary<string, string>>())
            .Select(point =>
                Prose.Equation(point.Key, new ListNode([.. point.Value.Values.Select(value => Prose.Short(value))]))
            )
            .ToList();
        Inline[] located = points.Count == 0 ? [] : [" There ", .. Prose.Listed(points), "."];
        var hypotheses = entry.Result.Checks.Where(check => check.Part == CheckPart.Given).ToList();
        var spared =
            entry.IsMinorFailure && hypotheses.Count > 0 && hypotheses.TrueForAll(check => check.Truth == Truth.True)
                ? " The hypotheses hold."
                : "";
        var label = statement.IsExistential || entry.IsSuspected ? "A case tried. " : "Counterexample. ";
        return parts.Count == 0
            ? null
            : new Paragraph([Inline.Bold(label), .. Prose.Joined("; ", parts), ".", .. located, spared]);
    }

    /// <summary>In running text: what the conclusion, and the condition of an `iff`, come to at the witness.</summary>
    public static IEnumerable<Inline> Outcome(Entry entry)
    {
        var checks = entry.Result.Checks.Where(check => check.Part != CheckPart.Given).ToList();
        var isIff = entry.Claim.Statement.Iff.Count > 0;
        foreach (var check in checks.Where(check => isIff || check.Truth == Truth.False))
        {
            var part = check.Part == CheckPart.Iff ? " The condition" : " The conclusion";
            var isAlone = checks.Count(other => other.Part == check.Part) == 1;
            var sides = Sides(check.Sides, Prose.Parse(check.Formula)).ToList();
            Inline[] sentence =
            [
                part,
                .. isAlone ? [] : Prose.WithFormulas($" `{check.Formula}`"),
                $" is {check.Truth.Word()}",
                .. sides.Count > 0 ? [": ", .. sides] : Array.Empty<Inline>(),
                ".",
                .. check.Detail is null ? [] : Prose.WithFormulas(" " + Wording.Sentence(check.Detail)),
            ];
            foreach (var inline in sentence)
            {
                yield return inline;
            }
        }
    }

    public static IEnumerable<Inline> Values(IEnumerable<KeyValuePair<string, string>> values) =>
        Prose.Listed(values.Select(pair => Prose.Equation(pair.Key, Prose.Exact(pair.Value))));

    private static IEnumerable<Row> Rows(Entry entry)
    {
        var written = StatementText
            .Formulas(entry.Claim.Statement)
            .ToLookup(item => (item.Part, NodePrinter.Print(item.Formula)), item => item.Tag);

        foreach (var check in entry.Result.Checks.OrderBy(check => check.Part))
        {
            var formula = Prose.Parse(check.Formula);
            var tag = formula is null ? null : written[(check.Part, NodePrinter.Print(formula))].FirstOrDefault();
            var part = check.Part switch
            {
                CheckPart.Given => "hypothesis",
                CheckPart.Iff => "condition",
                _ => "conclusion",
            };
            var shown =
                tag is not null
                && (check.Formula.Length > LongestRepeated || check.Formula.Contains("[[", StringComparison.Ordinal))
                    ? Inline.Italic($"the {part} above")
                    : Prose.Formula(check.Formula);
            IEnumerable<Inline>[] values =
            [
                Sides(check.Sides, formula),
                check.Detail is null ? [] : Prose.WithFormulas(check.Detail),
            ];
            yield return new Row(
                [tag ?? ""],
                [shown],
                [.. Prose.Joined(new LineBreak(), values.Where(value => value.Any()))],
                [check.Truth.Mark()]
            );
        }
    }

    // The values stand in words, not around the claimed sign: a report must not print a false inequality as if it were
    // a fact.
    private static IEnumerable<Inline> Sides(IReadOnlyList<string> sides, Node? formula)
    {
        var values = Prose.Sides(sides);
        return values.Count == 2 && formula is not (AndNode or OrNode)
                ? ["left side ", new Maths(values[0]), ", right side ", new Maths(values[1])]
            : values.Count > 0 ? ["the terms are ", .. Prose.Listed(values)]
            : [];
    }
}
