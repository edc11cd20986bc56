using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Reports.Documents;

internal enum Emphasis
{
    None,
    Bold,
    Italic,
    Code,
    Muted,
}

internal enum Tone
{
    Fails,
    Holds,
    Neutral,
}

/// <summary>A part of a line. Text is only ever text: no format reads markup in it.</summary>
internal abstract record Inline
{
    public static implicit operator Inline(string text) => new Words(text);

    public static Inline Bold(string text) => new Words(text, Emphasis.Bold);

    public static Inline Italic(string text) => new Words(text, Emphasis.Italic);

    public static Inline Code(string text) => new Words(text, Emphasis.Code);

    public static Inline Muted(string text) => new Words(text, Emphasis.Muted);
}

internal sealed record Words(string Text, Emphasis Emphasis = Emphasis.None) : Inline;

/// <summary>A formula. <paramref name="Display"/> asks for full-size fractions.</summary>
internal sealed record Maths(Node Formula, bool Display = false) : Inline;

internal sealed record Link(string Text, string Anchor) : Inline;

/// <summary>
/// A verdict or truth value that should catch the eye. The word carries the meaning; the colour only repeats it.
/// </summary>
internal sealed record Mark(string Text, Tone Tone) : Inline;

internal sealed record LineBreak : Inline;
