namespace FoodWebVerify.Properties.Reading.Syntax;

internal enum TokenKind
{
    Number,
    Name,
    Sign,
    End,
}

/// <summary>A word of a formula, with its offsets in the normalised text.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End)
{
    public bool StartsOperand => Kind is TokenKind.Number or TokenKind.Name || Text is "(" or "[" or "√";

    public bool Touches(Token next) => End == next.Start;
}
