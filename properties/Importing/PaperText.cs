using System.Globalization;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Importers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Importing;

/// <summary>Writes an imported model as a paper file.</summary>
internal static class PaperText
{
    private const int LineWidth = 120;

    public static string Write(
        ImportedModel model,
        string sourceName,
        List<SourceCase> cases,
        OrderedDictionary<string, Domain> domains,
        List<Diagnostic> notes
    )
    {
        List<string> lines =
        [
            "format = 1",
            "",
            $"# Imported from {OneLine(sourceName)}. Compare the equations with the source before you rely on them.",
            .. notes.Select(note =>
                $"# - {(note.Position == default ? "" : $"Line {note.Position.Line}: ")}{OneLine(note.Message)}"
            ),
            "",
            "[paper]",
            $"title = {Quoted(TitleOf(model, sourceName))}",
            "",
            "[model]",
            "equations = \"\"\"",
            .. model.Rates.Select(rate => $"{rate.Key}' = {rate.Value}"),
            "\"\"\"",
            $"parameters = [{string.Join(", ", model.Parameters.Select(Quoted))}]",
            .. Table("model.domain", domains.Select(domain => $"{domain.Key} = \"{domain.Value}\"")),
            .. Table(
                "model.define",
                model
                    .Definitions.OrderBy(pair => pair.Value.Position.Line)
                    .Select(pair => $"{pair.Key} = \"{pair.Value}\"")
            ),
            .. Sets("model.values", model.Parameters, cases),
            .. Sets("model.starts", model.Rates.Keys, cases),
            "",
            "# Add what the paper claims, for example:",
            "# [[claim]]",
            "# id = \"bounded\"",
            "# says = \"No solution grows without bound.\"",
            "# then = \"bounded()\"",
            "",
        ];
        return string.Join('\n', lines);
    }

    private static List<string> Table(string name, IEnumerable<string> entries) =>
        entries.ToList() is [_, ..] lines ? ["", $"[{name}]", .. lines] : [];

    // A set fits on one line or takes a table of its own; all of them are written alike, which keeps their order.
    private static IEnumerable<string> Sets(string table, IEnumerable<string> names, List<SourceCase> cases)
    {
        var sets = cases
            .Select(known =>
                (
                    known.Name,
                    Entries: names
                        .Where(known.Values.ContainsKey)
                        .Select(name => $"{name} = {Number(known.Values[name])}")
                        .ToList()
                )
            )
            .Where(set => set.Entries.Count > 0)
            .ToList();
        var inline = sets.ConvertAll(set => $"{set.Name} = {{ {string.Join(", ", set.Entries)} }}");
        return inline.TrueForAll(line => line.Length <= LineWidth)
            ? Table(table, inline)
            : sets.SelectMany(set => Table($"{table}.{set.Name}", set.Entries));
    }

    private static string Number(Rational value)
    {
        var text = DecimalDigits.Exact(value);
        return NumberText.IsDecimal(text) && text.Length <= 20 && Math.Abs(value.ToDouble()) < 1e300
            ? text
            : Quoted(text);
    }

    private static string TitleOf(ImportedModel model, string sourceName) =>
        string.IsNullOrWhiteSpace(model.Title) ? Path.GetFileNameWithoutExtension(sourceName) : model.Title;

    private static string Quoted(string text)
    {
        var escaped = OneLine(text)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static string OneLine(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.GetUnicodeCategory(rune)
                        is UnicodeCategory.Control
                            or UnicodeCategory.LineSeparator
                            or UnicodeCategory.ParagraphSeparator
                        ? " "
                        : rune.ToString()
                )
        );
}
