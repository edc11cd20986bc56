using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>
/// Typed access to one table of a paper file. What is absent or has the wrong type reads as nothing; the latter is
/// noted as an error.
/// </summary>
internal sealed class Section(TomlTable table, ErrorList errors)
{
    public SourcePosition Position => table.Position;

    public IEnumerable<TomlEntry> Entries => table.Entries.Values;

    public TomlValue? this[string key] => table.Entries.GetValueOrDefault(key)?.Value;

    /// <summary>
    /// Reports unknown keys, and missing ones unless an unknown key looks like a misspelling of them.
    /// </summary>
    /// <returns>Whether all keys are known.</returns>
    public bool CheckKeys(string title, string[] known, params string[] required)
    {
        var unknown = Entries.Where(entry => !known.Contains(entry.Key)).ToList();
        foreach (var entry in unknown)
        {
            var advice = Suggestions.Nearest(
                entry.Key,
                known,
                otherwise: $" The keys here are {string.Join(", ", known)}."
            );
            errors.Add(entry.Position, $"Unknown key {Suggestions.Quote(entry.Key)} in {title}.{advice}");
        }

        foreach (var key in required.Where(key => this[key] is null))
        {
            var isMisspelt = unknown.Exists(entry => Spelling.Closest(entry.Key, [key]) is not null);
            if (!isMisspelt)
            {
                errors.Add(Position, $"The key `{key}` is missing from {title}.");
            }
        }

        return unknown.Count == 0;
    }

    public Section? Table(string key) =>
        As<TomlTable>(this[key], key, "a table") is { } inner ? new Section(inner, errors) : null;

    public SourceText? Text(string key) => As<TomlString>(this[key], key, "a string in quotes")?.Content;

    /// <summary>A list of strings; a single string is a list of one.</summary>
    public List<SourceText> Texts(string key) =>
        [
            .. Items(key)
                .Select(item => As<TomlString>(item, key, "a string in quotes, or a list of them")?.Content)
                .OfType<SourceText>(),
        ];

    public List<Node> Formulas(string key, Declarations names) =>
        [.. Items(key).Select(item => Formula(item, key, names)).OfType<Node>()];

    /// <summary>An expression in a string, or a plain number.</summary>
    public Node? Formula(TomlValue value, string key, Declarations names) =>
        Written(value, key, "a formula in quotes") is { } text ? names.Parse(text) : null;

    public Rational? Number(string key)
    {
        if (this[key] is not { } value)
        {
            return null;
        }

        var text = Written(value, key, "a number, or a fraction in quotes");
        return text is null ? null : errors.Try<Rational?>(() => Constants.Parse(text));
    }

    /// <summary>
    /// For a key that <see cref="Number"/> has read: its digits, if it is one number with or without a sign.
    /// </summary>
    public NumberNode? Literal(string key)
    {
        var node = FormulaParser.Parse(Written(this[key]!, key, "a number")!, Vocabulary.Empty);
        return (node is NegateNode negate ? negate.Operand : node) as NumberNode;
    }

    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var index = Choice(key, [.. values.Select(PaperKeys.Word)]);
        return index >= 0 ? values[index] : null;
    }

    /// <summary>The index of the word given, or -1.</summary>
    public int Choice(string key, string[] words)
    {
        if (Text(key) is not { } text)
        {
            return -1;
        }

        var written = Typography.Normalise(text.Text).Trim();
        var index = Array.FindIndex(words, word => word.Equals(written, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            var choices = string.Join(", ", words);
            var advice = Suggestions.Nearest(text.Text, words);
            errors.Add(
                text.Start,
                $"`{key}` cannot be {Suggestions.Quote(text.Text)}: it is one of {choices}.{advice}"
            );
        }

        return index;
    }

    /// <summary>A string that must be one of the keys of <paramref name="known"/>.</summary>
    public string? Reference<T>(string key, string kind, OrderedDictionary<string, T> known)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        var name = known.ContainsKey(text.Text.Trim()) ? text.Text.Trim() : Typography.Normalise(text.Text).Trim();
        if (known.ContainsKey(name))
        {
            return name;
        }

        var advice = Suggestions.Nearest(name, known.Keys.Where(other => other.Length > 0));
        errors.Add(text.Start, $"There is no {kind} named {Suggestions.Quote(text.Text)}.{advice}");
        return null;
    }

    private List<TomlValue> Items(string key) =>
        this[key] switch
        {
            null => [],
            TomlArray list => list.Items,
            var single => [single],
        };

    private SourceText? Written(TomlValue value, string key, string expected)
    {
        if (value is not TomlNumber number)
        {
            return As<TomlString>(value, key, expected)?.Content;
        }

        var literal = Typography.Normalise(number.Literal).Replace("_", "", StringComparison.Ordinal);
        if (literal.All(c => char.IsAsciiDigit(c) || c is '+' or '-' or '.' or 'e' or 'E'))
        {
            return new SourceText(literal, _ => number.Position);
        }

        errors.Add(number.Position, $"{Suggestions.Quote(literal)} is not a finite decimal number.");
        return null;
    }

    private T? As<T>(TomlValue? value, string key, string expected)
        where T : TomlValue
    {
        if (value is not (null or T))
        {
            errors.Add(value.Position, $"{Suggestions.Quote(key)} takes {expected}, not {value.Kind}.");
        }

        return value as T;
    }
}
