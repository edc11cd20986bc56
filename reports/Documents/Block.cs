using FoodWebVerify.Properties.Explaining.Figures;

namespace FoodWebVerify.Reports.Documents;

/// <summary>A part of a document, said without regard to the format that shows it.</summary>
internal abstract record Block;

internal sealed record Title(string Kind, string Text, IReadOnlyList<string> Byline) : Block;

/// <summary>A heading of level 1 to 3. One with an anchor can be linked to and gets a bookmark.</summary>
internal sealed record Heading(int Level, string Text, string? Anchor = null) : Block
{
    /// <summary>The tool's words after the text, with formulas between backticks.</summary>
    public string Clause { get; init; } = "";

    /// <summary>All of it without formulas, for a bookmark.</summary>
    public string Plain => Text + Clause.Replace("`", "", StringComparison.Ordinal);

    public IEnumerable<Inline> Content => [Text, .. Prose.WithFormulas(Clause)];
}

internal sealed record Paragraph(IReadOnlyList<Inline> Content) : Block
{
    public bool Small { get; init; }

    /// <summary>It leads into the next block and stays on its page.</summary>
    public bool Introduces { get; init; }

    /// <summary>It ends what went before and stays on its page.</summary>
    public bool Closes { get; init; }
}

internal sealed record Item(string Label, IReadOnlyList<Inline> Content, string Tag = "");

/// <summary>
/// Indented lines, each with a short label before it and perhaps a tag after it, like numbered equations.
/// </summary>
internal sealed record Listing(IReadOnlyList<Item> Items, bool Small = false) : Block;

/// <summary><paramref name="Share"/> is the column's part of the width, relative to the others.</summary>
internal sealed record Column(string Header, double Share, bool Numeric = false);

internal sealed record Row(params IReadOnlyList<IReadOnlyList<Inline>> Cells);

internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows) : Block;

/// <summary>With <paramref name="Small"/>, not even a bifurcation diagram gets the whole width.</summary>
internal sealed record Pictures(IReadOnlyList<Figure> Figures, bool Small = false) : Block;

internal sealed record PageBreak : Block;
