namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>A paper file that has been read without error.</summary>
internal sealed record PaperFile
{
    /// <summary>The path as the user gave it.</summary>
    public required string Path { get; init; }

    /// <summary>
    /// The decoded text with "\n" line ends. A stored result carries it, so that it can be rendered alone.
    /// </summary>
    public required string Text { get; init; }

    /// <summary>SHA-256 of <see cref="Text"/> in UTF-8, in lower-case hexadecimal.</summary>
    public required string Sha256 { get; init; }

    public required string Title { get; init; }

    public IReadOnlyList<string> Authors { get; init; } = [];

    public string? Source { get; init; }

    public string? Note { get; init; }

    /// <summary>What the paper states that the file does not check.</summary>
    public IReadOnlyList<string> NotChecked { get; init; } = [];

    public required IReadOnlyList<ModelSpec> Models { get; init; }

    public required IReadOnlyList<ClaimSpec> Claims { get; init; }

    /// <summary>
    /// The paper's symbol for a name, or for a coordinate "P.x", in TeX that is safe to run. It is empty for a name
    /// that the paper does not have. It stands here and not with the models, so that no checker meets it.
    /// </summary>
    public IReadOnlyDictionary<string, string> Notation { get; init; } = new Dictionary<string, string>();

    /// <summary>What was read in a way that the user should confirm.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Path);
}
