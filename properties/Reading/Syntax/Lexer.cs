using System.Globalization;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Splits normalised text into numbers, names and signs.</summary>
internal static class Lexer
{
    // Longer spellings come first. U+0338 is the stroke of ≠, which a PDF may give before or after the =.
    private static readonly (string Written, string Sign)[] Signs =
    [
        ("**", "^"),
        ("<=", "<="),
        (">=", ">="),
        ("!=", "!="),
        ("==", "="),
        ("=\u0338", "!="),
        ("\u0338=", "!="),
        .. "+-*/^()[],.<>=~'∧∨¬√".Select(sign => (sign.ToString(), sign.ToString())),
    ];

    public static List<Token> Split(SourceText source)
    {
        var text = source.Text;
        List<Token> tokens = [];
        var at = 0;
        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            if (tokens.Count == InputLimits.Tokens)
            {
                throw source.Error(
                    at,
                    $"The formula is too long: the limit is {InputLimits.Tokens} numbers, names and signs."
                );
            }

            tokens.Add(Next(source, at));
            at = tokens[^1].End;
        }

        var end = tokens.Count > 0 ? tokens[^1].End : 0;
        tokens.Add(new Token(TokenKind.End, "", end, end));
        return tokens;
    }

    /// <summary>The exact value of a decimal literal.</summary>
    public static Rational NumberValue(string literal, SourcePosition position)
    {
        if (literal.Length > InputLimits.NumberLength)
        {
            throw new InputException(
                position,
                $"The number is too long: the limit is {InputLimits.NumberLength} characters."
            );
        }

        var mark = literal.AsSpan().IndexOfAny('e', 'E');
        var exponent = mark < 0 ? 0 : double.Parse(literal.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        if (Math.Abs(exponent) > InputLimits.Exponent)
        {
            throw new InputException(
                position,
                $"The exponent of {Suggestions.Quote(literal)} is too large: the limit is {InputLimits.Exponent}."
            );
        }

        return Rational.Parse(literal);
    }

    private static Token Next(SourceText source, int start)
    {
        var text = source.Text;
        if (IsDigit(text, start) || (text[start] == '.' && IsDigit(text, start + 1)))
        {
            var end = NumberEnd(text, start);
            return new Token(TokenKind.Number, text[start..end], start, end);
        }

        if (Typography.StartsName(text[start]))
        {
            var end = Skip(text, start, Typography.ContinuesName);
            if (end - start > InputLimits.NameLength)
            {
                throw source.Error(start, $"The name is too long: the limit is {InputLimits.NameLength} characters.");
            }

            return new Token(TokenKind.Name, text[start..end], start, end);
        }

        if (SyntaxAdvice.ForForeignSign(text.AsSpan(start)) is { } advice)
        {
            throw source.Error(start, advice);
        }

        foreach (var (written, sign) in Signs)
        {
            if (text.AsSpan(start).StartsWith(written, StringComparison.Ordinal))
            {
                return new Token(TokenKind.Sign, sign, start, start + written.Length);
            }
        }

        throw source.Error(start, SyntaxAdvice.ForCharacter(text, start));
    }

    private static int NumberEnd(string text, int start)
    {
        var end = Skip(text, start, char.IsAsciiDigit);
        if (end < text.Length && text[end] == '.')
        {
            end = Skip(text, end + 1, char.IsAsciiDigit);
        }

        if (end + 1 < text.Length && text[end] is 'e' or 'E')
        {
            var digits = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            if (IsDigit(text, digits))
            {
                end = Skip(text, digits, char.IsAsciiDigit);
            }
        }

        return end;
    }

    private static bool IsDigit(string text, int at) => at < text.Length && char.IsAsciiDigit(text[at]);

    private static int Skip(string text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }
}
