namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>The keys of format 1, by table. A test keeps the JSON Schema and the manual in step with these.</summary>
internal static class PaperKeys
{
    public static readonly string[] File = ["format", "paper", "model", "models", "claim"];

    public static readonly string[] Paper = ["title", "authors", "source", "note", "not_checked"];

    public static readonly string[] Model =
    [
        "equations",
        "parameters",
        "domain",
        "assume",
        "points",
        "define",
        "values",
        "starts",
        "notation",
    ];

    public static readonly string[] Point = ["alive"];

    public static readonly string[] Claim =
    [
        "id",
        "where",
        "says",
        "model",
        "given",
        "then",
        "iff",
        "for",
        "values",
        "at",
        "vary",
        "start",
        "on",
        "symbols",
        "domain",
        "define",
        "role",
        "part_of",
        "corrects",
        "same_error_as",
        "reading",
        "caveat",
        "expect",
    ];

    /// <summary>The word for a role, a caveat or an expectation.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();
}
