using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>A value of a TOML file that remembers its place and how it was written.</summary>
/// <param name="Kind">What to call it in a message.</param>
/// <param name="Position">Where it starts.</param>
internal abstract record TomlValue(string Kind, SourcePosition Position);

internal sealed record TomlString(SourceText Content, SourcePosition Position) : TomlValue("a string", Position);

internal sealed record TomlNumber(string Literal, SourcePosition Position) : TomlValue("a number", Position);

/// <summary>A truth value or a date, which no key of a paper file takes.</summary>
internal sealed record TomlOther(string Kind, SourcePosition Position) : TomlValue(Kind, Position);

internal sealed record TomlArray(List<TomlValue> Items, SourcePosition Position) : TomlValue("a list", Position);

internal sealed record TomlTable(SourcePosition Position) : TomlValue("a table", Position)
{
    public OrderedDictionary<string, TomlEntry> Entries { get; } = [];
}

internal sealed record TomlEntry(string Key, SourcePosition Position, TomlValue Value);
