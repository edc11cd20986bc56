using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;

namespace FoodWebVerify.Reports.Letters;

/// <summary>The values of a case, so that a reader can put them into the paper's equations.</summary>
internal static class CaseText
{
    // In characters. A longer value is cut, and its dots say so.
    private const int LongestExact = 24;

    // A longer fraction is written as a decimal, if one is exact.
    private const int LongestFraction = 9;

    /// <summary>What follows "Take"; empty if the case has no values.</summary>
    public static List<Inline> Values(Statement statement, Witness witness, PaperNames names)
    {
        // An auxiliary unknown of the file's own means nothing to a reader of the paper.
        var parameters = witness
            .Parameters.Keys.Union(statement.Fixed.Keys)
            .Where(name => !statement.Symbols.Contains(name) || !names.IsOurs(name))
            .Select(name =>
                statement.Fixed.TryGetValue(name, out var value)
                    ? (name, StatementText.Value(value))
                    : (name, Shown(witness.Parameters[name]))
            );
        (string Label, List<Inline> Values)[] parts =
        [
            ("", Equations(parameters)),
            ("the state ", Equations(witness.State)),
            ("the initial values ", Equations(witness.Start)),
        ];
        var given = parts.Where(part => part.Values.Count > 0).Select(part => part.Values.Prepend(part.Label));
        return [.. Prose.Joined(", and ", given)];
    }

    /// <summary>Each point that the claim uses, with its coordinates.</summary>
    public static List<Node> Points(Witness witness) =>
        [
            .. witness.Points?.Select(point =>
                Prose.Equation(point.Key, new ListNode([.. point.Value.Values.Select(value => Prose.Short(value))]))
            )
                ?? [],
        ];

    private static Node Shown(string value) =>
        value.Length > LongestExact ? Prose.Short(value)
        : value.Length > LongestFraction && value.Contains('/') && Prose.Number(value) is { } number
            ? StatementText.Value(number)
        : Prose.Exact(value);

    private static List<Inline> Equations(IReadOnlyDictionary<string, string>? values) =>
        Equations(values?.Select(pair => (pair.Key, Shown(pair.Value))) ?? []);

    // Equal values share one chain, a = b = 1. Values that were cut only look equal.
    private static List<Inline> Equations(IEnumerable<(string Name, Node Value)> values) =>
        [
            .. Prose.Listed(
                values
                    .GroupBy(pair => NodePrinter.Print(pair.Value) is var text && text.Contains('…') ? pair.Name : text)
                    .Select(equal => new ComparisonNode(
                        [.. equal.Select(pair => new NameNode(pair.Name)), equal.First().Value],
                        [.. equal.Select(_ => Relation.Equal)]
                    ))
            ),
        ];
}
