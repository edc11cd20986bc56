using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>
/// What the names in a claim mean, as far as a reader of the claim needs it. The models have the rest.
/// </summary>
internal sealed class NameText(Statement statement, Statement? known, PaperFile paper)
{
    // In characters of the paper file: for the names in the claim itself, and for all, those behind them included.
    private const int LongestDirect = 600;
    private const int LongestWhole = 400;

    private readonly UsedNames used = new(statement);
    private readonly UsedNames? shown = known is null ? null : new UsedNames(known);

    /// <summary>The clauses after "where"; none if there is nothing to explain.</summary>
    /// <param name="ownOnly">Leaves to the model all that stands there.</param>
    public List<Inline> Clauses(bool ownOnly = false)
    {
        var definitions = used.Definitions.FindAll(pair => shown?.Definitions.Contains(pair) != true);
        var kept = ownOnly ? definitions.FindAll(IsOwn) : Needed(definitions);
        var mentioned = Written().Concat(kept.Select(pair => pair.Value)).SelectMany(UsedNames.NamesIn).ToHashSet();
        var points = used.Points.Where(pair =>
            !ownOnly && mentioned.Contains(pair.Key) && shown?.Points.Contains(pair) != true
        );
        List<IEnumerable<Inline>> clauses =
        [
            .. kept.Select(pair => ModelSection.Definition(pair.Key, pair.Value, display: false)),
            .. points.Select(pair => StatementText.Point(pair.Key, pair.Value)),
        ];
        if (kept.Count < definitions.Count && !ownOnly)
        {
            clauses.Add([
                clauses.Count == 0 ? "the names are defined with " : "and the other names are defined with ",
                new Link(ModelSection.Name(statement.Model), ModelSection.AnchorOf(statement.Model)),
            ]);
        }

        var disclaimer = known is null ? Disclaimer(mentioned, paper) : [];
        return clauses.Count == 0 ? [] : [.. Prose.Joined(",\u2003", clauses), ".", .. disclaimer];
    }

    /// <summary>A sentence on those of the names that the paper does not have, after a space.</summary>
    public static Inline[] Disclaimer(IEnumerable<string> names, PaperFile paper) =>
        names.Where(paper.Lacks).Order(StringComparer.Ordinal).ToList() is { Count: > 0 } lacking
            ? [Inline.Muted(" Not the paper’s notation: "), .. Prose.Names(lacking), "."]
            : [];

    private static int Length(KeyValuePair<string, Node> definition) =>
        definition.Key.Length + NodePrinter.Print(definition.Value).Length;

    private IEnumerable<Node> Written() => StatementText.Formulas(statement).Select(item => item.Formula);

    // The claim's own definitions stand nowhere else, so they are never left out.
    private bool IsOwn(KeyValuePair<string, Node> definition) => statement.Definitions.ContainsKey(definition.Key);

    private List<KeyValuePair<string, Node>> Needed(List<KeyValuePair<string, Node>> definitions)
    {
        if (definitions.Sum(Length) <= LongestWhole)
        {
            return definitions;
        }

        var direct = Written().SelectMany(UsedNames.NamesIn).ToHashSet();
        var hidden = definitions.Select(pair => pair.Key).Except(direct).Where(paper.Lacks).ToHashSet();

        // A definition in terms of further names that the paper does not have explains nothing by itself.
        bool Explains(KeyValuePair<string, Node> definition) =>
            direct.Contains(definition.Key) && !UsedNames.NamesIn(definition.Value).Any(hidden.Contains);

        var length = 0;
        return definitions.FindAll(pair =>
            IsOwn(pair) || (Explains(pair) && (length += Length(pair)) <= LongestDirect)
        );
    }
}
