using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports;

/// <summary>
/// A stand-alone script that checks each counterexample again: the paper file's text and the witnesses as data, then
/// the modules in Python/, joined into one. Whatever comes from the user is inside a string literal.
/// </summary>
internal static partial class PythonScript
{
    private const string Start = """

        if __name__ == "__main__":
            sys.exit(main(TITLE, PAPER, FAILURES, sys.argv[1:]))

        """;

    public static byte[] Render(AuditResult audit)
    {
        var failures = Entry.Of(audit).Where(entry => entry.Verdict.Fails()).Select(Failure);
        var lines = audit.Paper.Text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n').Select(Text);

        var script = new StringBuilder(Source("header"));
        script.Append("TITLE = ").Append(Text(Wording.OnOneLine(audit.Paper.Title)));
        script.Append("\n\nPAPER = \"\\n\".join(").Append(Lines('[', lines, ']')).Append(')');
        script.Append("\n\nFAILURES = ").Append(Lines('[', failures, ']')).Append('\n');
        foreach (var entry in Entry.Of(audit).Where(entry => entry.IsSuspected))
        {
            var line =
                $"# {Wording.WorthALook}, undecided and not checked here: {entry.Id} at {entry.Result.Witness?.Text()}";
            script.Append(Wording.OnOneLine(line)).Append('\n');
        }

        AppendModule(script, "main", appended: []);
        script.Append('\n').Append(Start);
        return Encoding.UTF8.GetBytes(script.ToString());
    }

    /// <summary>Appends the modules that this one imports, and then this one without those imports.</summary>
    private static void AppendModule(StringBuilder script, string module, HashSet<string> appended)
    {
        if (!appended.Add(module))
        {
            return;
        }

        var source = Source(module);
        foreach (var name in OwnImport().Matches(source).SelectMany(import => import.Groups["module"].Captures))
        {
            AppendModule(script, name.Value, appended);
        }

        script.Append("\n\n# ---- ").Append(module).Append("\n\n").Append(OwnImport().Replace(source, ""));
    }

    // "from .a import b, c" or "from . import a, b", each on one line. The header has the import from __future__.
    [GeneratedRegex(
        @"^from (?:\.(?<module>\w+) import .*|\. import (?:(?<module>\w+)(?:, )?)+|__future__ .*)\n",
        RegexOptions.Multiline
    )]
    private static partial Regex OwnImport();

    private static string Source(string module)
    {
        using var reader = new StreamReader(typeof(PythonScript).Assembly.GetManifestResourceStream($"{module}.py")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string Failure(Entry entry) =>
        Record(
            ("id", Text(entry.Id)),
            ("where", Text(Wording.OnOneLine(entry.Place))),
            ("case", entry.Result.Witness is { } witness ? Case(witness) : "None")
        );

    private static string Case(Witness witness)
    {
        var points = witness.Points?.Select(pair => $"{Text(pair.Key)}: {Values(pair.Value)}") ?? [];
        return Record(
            ("parameters", Values(witness.Parameters)),
            ("state", Values(witness.State)),
            ("start", Values(witness.Start)),
            ("points", Lines('{', points, '}'))
        );
    }

    private static string Values(IReadOnlyDictionary<string, string>? values)
    {
        var pairs = values?.Select(pair => $"{Text(pair.Key)}: {Text(pair.Value)}") ?? [];
        return $"{{{string.Join(", ", pairs)}}}";
    }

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
