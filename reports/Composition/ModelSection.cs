using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Composition;

/// <summary>The models that the audited claims use, with their domains, points and definitions.</summary>
internal static class ModelSection
{
    public const string Anchor = "models";

    public static string Name(ModelSpec model) => model.Name is null ? "the model" : $"the model “{model.Name}”";

    public static string AnchorOf(ModelSpec model) =>
        model.Name is null
            ? Anchor
            : $"model-{Convert.ToHexStringLower(System.Text.Encoding.UTF8.GetBytes(model.Name))}";

    public static IEnumerable<Block> Compose(Digest digest)
    {
        var statements = digest.Entries.ToLookup(entry => entry.Claim.Statement.Model, entry => entry.Claim.Statement);
        return digest
            .Audit.Paper.Models.Where(statements.Contains)
            .SelectMany(model => Compose(model, statements[model], digest.Audit.Paper));
    }

    public static IEnumerable<Inline> Definition(string name, Node definition, bool display) =>
        definition is ComparisonNode or AndNode or OrNode or NotNode
            ? [new Maths(new NameNode(name)), " means ", new Maths(definition, display)]
            : [new Maths(Prose.Equation(name, definition), display)];

    private static IEnumerable<Block> Compose(ModelSpec model, IEnumerable<Statement> statements, PaperFile paper)
    {
        if (model.Name is not null)
        {
            yield return new Heading(2, $"The model “{model.Name}”", AnchorOf(model));
        }

        yield return new Listing([
            .. model.Variables.Zip(model.Rates, (name, rate) =>
                Displayed(Prose.Equation(new CallNode("rate", [new NameNode(name)]), rate))
            ),
        ]);

        var positive = model
            .Variables.Concat(model.Parameters)
            .ToLookup(name => model.Domains.GetValueOrDefault(name, Domain.Positive) == Domain.Positive);
        IEnumerable<IEnumerable<Inline>> domains =
        [
            .. positive[false].Select(name => StatementText.Range(name, model.Domains[name])),
            .. positive[true].Any()
                ?
                [
                    [.. Prose.Names(positive[true]), " positive"],
                ]
                : Array.Empty<Inline[]>(),
            .. model.Assumptions.Select(assumption => new[] { new Maths(assumption) }),
        ];
        yield return new Paragraph([Inline.Bold("Admissible values. "), .. Prose.Joined("; ", domains), "."]);

        if (model.Points.Count > 0)
        {
            yield return new Paragraph([
                Inline.Bold("Points. "),
                .. Prose.Joined("; ", model.Points.Select(pair => StatementText.Point(pair.Key, pair.Value))),
                ".",
                .. NameText.Disclaimer(model.Points.Keys, paper),
            ]);
        }

        foreach (var (name, values) in model.ValueSets)
        {
            yield return new Paragraph([
                Inline.Bold($"Values “{name}”. "),
                .. Prose.Listed(StatementText.Values(values)),
                ".",
            ]);
        }

        var used = statements
            .SelectMany(statement => new UsedNames(statement).Definitions)
            .Select(pair => pair.Key)
            .ToHashSet();
        var groups = model.Definitions.Where(pair => used.Contains(pair.Key)).GroupBy(pair => paper.Lacks(pair.Key));
        foreach (var definitions in groups.OrderBy(group => group.Key))
        {
            var label = definitions.Key ? "Abbreviations that the paper does not have." : "Definitions.";
            yield return new Paragraph([Inline.Bold(label)]) { Introduces = true };
            yield return new Listing(
                [
                    new Item(
                        "",
                        [
                            .. Prose.Joined(
                                ",\u2003",
                                definitions.Select(pair => Definition(pair.Key, pair.Value, display: true))
                            ),
                            ".",
                        ]
                    ),
                ],
                Small: true
            );
        }
    }

    private static Item Displayed(Node formula) => new("", [new Maths(formula, Display: true)]);
}
