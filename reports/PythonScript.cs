using System.Globalization;
using System.Text;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports;

/// <summary>
/// A stand-alone script that checks each counterexample again: the models and failing claims as data, between the fixed
/// parts in Python/. Whatever comes from the user is inside a string literal.
/// </summary>
internal static class PythonScript
{
    private static readonly string[] Checker = ["arithmetic.py", "solutions.py", "claims.py", "long_run.py", "main.py"];

    public static byte[] Render(AuditResult audit)
    {
        var failures = Entry.Of(audit).Where(entry => entry.Verdict.Fails()).ToList();
        var used = failures.ToLookup(
            entry => entry.Claim.Statement.Model,
            entry => new UsedNames(entry.Claim.Statement)
        );
        var models = audit
            .Paper.Models.Where(used.Contains)
            .Select(model => $"{Text(model.Name ?? "")}: {Model(model, used[model])}");
        var data =
            $"TITLE = {Text(Wording.OnOneLine(audit.Paper.Title))}\n\nMODELS = {Lines('{', models, '}')}\n\nCLAIMS = {Lines('[', failures.Select(Claim), ']')}\n";
        return Encoding.UTF8.GetBytes(Part("header.py") + data + string.Concat(Checker.Select(Part)));
    }

    private static string Part(string name)
    {
        using var reader = new StreamReader(typeof(PythonScript).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string Model(ModelSpec model, IEnumerable<UsedNames> used)
    {
        var names = used.SelectMany(claim =>
                claim.Definitions.Select(pair => pair.Key).Concat(claim.Points.Select(pair => pair.Key))
            )
            .ToHashSet();
        return Record(
            (
                "equations",
                Lines('{', model.Variables.Zip(model.Rates, (name, rate) => $"{Text(name)}: {Formula(rate)}"), '}')
            ),
            ("parameters", List(model.Parameters.Select(Text))),
            ("domain", Values(model.Domains)),
            ("assume", Formulas(model.Assumptions)),
            (
                "points",
                Lines(
                    '{',
                    model
                        .Points.Where(pair => names.Contains(pair.Key))
                        .Select(pair => $"{Text(pair.Key)}: {Point(pair.Value)}"),
                    '}'
                )
            ),
            ("define", Definitions(model.Definitions.Where(pair => names.Contains(pair.Key))))
        );
    }

    private static string Point(PointSpec point) =>
        point.Alive is { } alive ? $"{{\"alive\": {List(alive.Select(Text))}}}" : Formulas(point.Coordinates!);

    private static string Claim(Entry entry)
    {
        var statement = entry.Claim.Statement;
        return Record(
            ("id", Text(entry.Id)),
            ("where", Text(Wording.OnOneLine(entry.Place))),
            ("model", Text(statement.Model.Name ?? "")),
            ("for", Text(statement.IsExistential ? "some" : "all")),
            ("on", List((statement.On ?? []).Select(Text))),
            ("at", Values(statement.Fixed)),
            ("start", Values(statement.Start)),
            ("symbols", List(statement.Symbols.Select(Text))),
            ("domain", Values(statement.Domains)),
            ("define", Definitions(statement.Definitions)),
            ("given", Formulas(statement.Given)),
            ("iff", Formulas(statement.Iff)),
            ("then", Formulas(statement.Then)),
            ("case", entry.Result.Witness is { } witness ? Case(witness, statement.Model) : "None")
        );
    }

    // The script works out a point that has a formula by itself.
    private static string Case(Witness witness, ModelSpec model) =>
        Record(
            ("parameters", Values(witness.Parameters)),
            ("state", Values(witness.State)),
            ("start", Values(witness.Start)),
            (
                "points",
                Lines(
                    '{',
                    witness
                        .Points?.Where(pair => model.Points.GetValueOrDefault(pair.Key)?.Alive is not null)
                        .Select(pair => $"{Text(pair.Key)}: {Values(pair.Value)}")
                        ?? [],
                    '}'
                )
            )
        );

    private static string Definitions(IEnumerable<KeyValuePair<string, Node>> definitions) =>
        Lines('{', definitions.Select(pair => $"{Text(pair.Key)}: {Formula(pair.Value)}"), '}');

    private static string Formula(Node node) => Text(NodePrinter.Print(node));

    private static string Formulas(IEnumerable<Node> nodes) => List(nodes.Select(Formula));

    private static string Values<T>(IReadOnlyDictionary<string, T>? values) =>
        $"{{{string.Join(", ", values?.Select(pair => $"{Text(pair.Key)}: {Text($"{pair.Value}")}") ?? [])}}}";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Record(params IEnumerable<(string Key, string Value)> fields) =>
        Lines('{', fields.Select(field => $"\"{field.Key}\": {field.Value}"), '}');

    private static string Lines(char open, IEnumerable<string> items, char close) =>
        string.Concat(items.Select(item => $"\n{item},".Replace("\n", "\n    ", StringComparison.Ordinal)))
            is { Length: > 0 } body
            ? $"{open}{body}\n{close}"
            : $"{open}{close}";

    private static string Text(string text) =>
        "\""
        + string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    letter.Value switch
                    {
                        '"' or '\\' => $"\\{letter}",
                        >= ' ' and <= '~' => letter.ToString(),
                        _ => Rune.IsLetter(letter) || Rune.IsNumber(letter)
                            ? letter.ToString()
                            : string.Create(CultureInfo.InvariantCulture, $"\\U{letter.Value:x8}"),
                    }
                )
        )
        + "\"";
}
