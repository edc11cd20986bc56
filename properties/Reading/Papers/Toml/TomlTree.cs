using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>
/// Turns Tomlyn's syntax tree of the mask into tables whose keys and values come from the original text.
/// </summary>
internal sealed class TomlTree
{
    // Bounds the work of the regular expressions that look for advice in a line.
    private const int LongestAdvisedLine = 1000;

    private readonly SourceText source;
    private readonly string mask;
    private readonly ErrorList errors;
    private readonly HashSet<TomlValue> withHeader = new(ReferenceEqualityComparer.Instance);

    private TomlTree(SourceText source, string mask, ErrorList errors)
    {
        this.source = source;
        this.mask = mask;
        this.errors = errors;
    }

    /// <exception cref="PaperFileException">The text is not TOML.</exception>
    public static TomlTable Parse(string text, ErrorList errors)
    {
        var source = SourceText.Of(text);
        var mask = errors.Try(() => TomlMask.Of(source));
        errors.ThrowIfAny();
        return new TomlTree(source, mask!, errors).Document();
    }

    private TomlTable Document()
    {
        var document = SyntaxParser.Parse(mask, "", validate: false);
        ReportSyntaxErrors(document);
        var root = new TomlTable(default);
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            Fill(errors.Try(() => Open(root, table)) ?? new TomlTable(default), table.Items);
        }

        return root;
    }

    // One slip makes the parser complain several times, so only the first complaint of a run of lines is kept.
    private void ReportSyntaxErrors(DocumentSyntax document)
    {
        var lastLine = -1;
        foreach (var diagnostic in document.Diagnostics.OrderBy(diagnostic => diagnostic.Span.Start.Offset))
        {
            var offset = Math.Clamp(diagnostic.Span.Start.Offset, 0, mask.Length);
            var position = source.PositionAt(offset);
            if (position.Line > lastLine + 1)
            {
                var start = mask.AsSpan(0, offset).LastIndexOf('\n') + 1;
                var end = Math.Min(TomlMask.LineEnd(mask, offset), start + LongestAdvisedLine);
                errors.Add(position, TomlAdvice.For(source.Text[start..end], mask[start..end], diagnostic.Message));
            }

            lastLine = position.Line;
        }

        errors.ThrowIfAny();
    }

    private TomlTable Open(TomlTable root, TableSyntaxBase header)
    {
        var (parent, key, position) = Descend(root, header.Name!);
        var table = new TomlTable(source.PositionAt(header.OpenBracket!.Span.Start.Offset));
        var isList = header is TableArraySyntax;
        if (!parent.Entries.TryGetValue(key, out var entry))
        {
            entry = new TomlEntry(key, position, isList ? new TomlArray([], table.Position) : table);
            parent.Entries.Add(key, entry);
        }

        if (isList && entry.Value is TomlArray list)
        {
            list.Items.Add(table);
            return table;
        }

        // [a.b] implies the table a, which may still get one header of its own.
        if (!isList && entry.Value is TomlTable implied && withHeader.Add(implied))
        {
            return implied;
        }

        throw Repeated(entry, position, key == "claim" ? " Each claim starts with [[claim]], in double brackets." : "");
    }

    private void Fill(TomlTable table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            errors.Try(() => AddEntry(table, pair));
        }
    }

    private TomlEntry AddEntry(TomlTable table, KeyValueSyntax pair)
    {
        var (parent, key, position) = Descend(table, pair.Key!);
        var entry = new TomlEntry(key, position, Value(pair.Value!));
        if (!parent.Entries.TryAdd(key, entry))
        {
            throw Repeated(parent.Entries[key], position, key == "id" ? " Is a [[claim]] line missing above it?" : "");
        }

        return entry;
    }

    // Follows a dotted key to the table that holds its last part.
    private (TomlTable Parent, string Key, SourcePosition Position) Descend(TomlTable table, KeySyntax path)
    {
        var (key, position) = Key(path.Key!);
        foreach (var part in path.DotKeys)
        {
            table.Entries.TryAdd(key, new TomlEntry(key, position, new TomlTable(position)));
            table = table.Entries[key].Value switch
            {
                TomlTable inner => inner,
                TomlArray { Items: [.., TomlTable last] } => last,
                _ => throw Repeated(table.Entries[key], position, ""),
            };
            (key, position) = Key(part.Key!);
        }

        return (table, key, position);
    }

    private (string Key, SourcePosition Position) Key(BareKeyOrStringValueSyntax key)
    {
        var text = key is StringValueSyntax quoted ? Content(quoted) : Written(((BareKeySyntax)key).Key!);
        return (Typography.Normalise(text.Text), text.Start);
    }

    private TomlValue Value(ValueSyntax value)
    {
        var position = source.PositionAt(value.Span.Start.Offset);
        switch (value)
        {
            case StringValueSyntax text:
                // After an error "0" stands in, which reads both as a number and as a formula.
                var content = errors.Try(() => Content(text)) ?? new SourceText("0", _ => position);
                return new TomlString(content, position);
            case IntegerValueSyntax integer:
                return new TomlNumber(Written(integer.Token!).Text, position);
            case FloatValueSyntax number:
                return new TomlNumber(Written(number.Token!).Text, position);
            case ArraySyntax array:
                return new TomlArray([.. array.Items.Select(item => Value(item.Value!))], position);
            case InlineTableSyntax inline:
                var table = new TomlTable(position);
                Fill(table, inline.Items.Select(item => item.KeyValue!));
                return table;
            default:
                return new TomlOther(value is BooleanValueSyntax ? "true or false" : "a date", position);
        }
    }

    private SourceText Content(StringValueSyntax text) =>
        TomlStrings.Decode(Written(text.Token!), text.Token!.Text, errors);

    private SourceText Written(SyntaxToken token) =>
        source.Slice(token.Span.Start.Offset, token.Span.Start.Offset + token.Text!.Length);

    private static InputException Repeated(TomlEntry first, SourcePosition position, string advice) =>
        new(position, $"{Suggestions.Quote(first.Key)} is already given in line {first.Position.Line}.{advice}");
}
