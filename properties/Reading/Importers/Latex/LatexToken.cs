using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

internal enum LatexKind
{
    Letter,
    Digit,

    /// <summary>Any other character, or a command with its backslash.</summary>
    Sign,

    /// <summary>A symbol with its accents and subscript, spelt as in a paper file.</summary>
    Name,

    /// <summary>The first derivative of the named symbol, in any notation.</summary>
    Derivative,

    /// <summary>The name of a function.</summary>
    Function,

    /// <summary>Something that is refused wherever the equations need it. The text says what.</summary>
    Refused,

    /// <summary>The end of a line of the source, which TeX takes for a space.</summary>
    Newline,

    /// <summary>The end of a row or column, or a wide space: a formula may go on after it.</summary>
    Gap,

    /// <summary>Punctuation or words, which end a formula.</summary>
    Stop,
}

/// <param name="Kind">What it is.</param>
/// <param name="Text">Its spelling.</param>
/// <param name="Position">Its place in the source.</param>
/// <param name="Spaced">Whether space stands before it.</param>
internal sealed record LatexToken(LatexKind Kind, string Text, SourcePosition Position, bool Spaced)
{
    /// <summary>For a derivative: the name of time, or null if the notation gives none.</summary>
    public string? Time { get; init; }

    /// <summary>
    /// For a derivative: whether it is written with a prime, which may also be part of a parameter's name.
    /// </summary>
    public bool Primed { get; init; }

    public bool IsBreak => Kind is LatexKind.Newline or LatexKind.Gap or LatexKind.Stop;

    public bool Opens => Kind == LatexKind.Sign && Text is "(" or "[" or "{" or @"\{";

    public bool Closes => Kind == LatexKind.Sign && Text is ")" or "]" or "}" or @"\}";

    public bool Is(string sign) => Kind == LatexKind.Sign && Text == sign;

    public bool IsName(string name) => Kind == LatexKind.Name && Text == name;

    public LatexToken As(LatexKind kind, string text) => this with { Kind = kind, Text = text };

    public InputException Error(string message) => new(Position, message);
}
