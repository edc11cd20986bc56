using System.Globalization;
using System.Text;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Names the cause of a syntax error and shows the fix.</summary>
internal static class SyntaxAdvice
{
    private static readonly (string Sign, string Advice)[] ForeignSigns =
    [
        ("=>", "'=>' is not a comparison. Write '>=', or, for an implication, use `given` and `then`."),
        ("=<", "'=<' is not a comparison. Write '<='."),
        ("<=>", "For an equivalence, use the claim's keys `iff` and `then`."),
        ("->", "For an implication, use `given` and `then`; for a limit, write limit(x) = 0."),
        ("<>", "'<>' is not a comparison. Write '!='."),
        ("~=", "'~=' is ambiguous. Write '!=' for unequal, or '~' for about equal."),
        ("<<", "'<<' has no exact meaning. Write '<' with a bound."),
        (">>", "'>>' has no exact meaning. Write '>' with a bound."),
        ("||", "Write 'or' instead of '||'."),
    ];

    public static string? ForForeignSign(ReadOnlySpan<char> text)
    {
        foreach (var (sign, advice) in ForeignSigns)
        {
            if (text.StartsWith(sign, StringComparison.Ordinal))
            {
                return advice;
            }
        }

        return null;
    }

    public static string ForCharacter(string text, int at)
    {
        Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out _);
        var advice = rune.Value switch
        {
            '&' => " Write 'and'.",
            '!' => " Write 'not', or '!=' for unequal.",
            '|' => " Write abs(x) for |x|.",
            '{' or '}' => " Group with round brackets, and write a subscript as x_1.",
            '\\' => " Formulas are plain text, as in beta*x/(1 + x). `fwverify import` converts LaTeX.",
            '%' => " Write a percentage as a fraction, as in 0.05.",
            ';' => " Join formulas with 'and', or list them as [\"…\", \"…\"]; put each equation on its own line.",
            '±' or '∓' => " Write out both signs.",
            '∞' => " Write bounded() for a finite bound; inf belongs in a domain.",
            '∈' => " Write the bounds, as in 0 < b < 1.",
            '→' or '⇒' or '⇔' => " Use `given`, `then` and `iff`; for a limit, write limit(x) = 0.",
            '∂' => " Write diff(f, x).",
            '½' or '¼' or '¾' or '⅓' or '⅔' => " Write the fraction out, as in (1/2).",
            '˙' => " Write x' on the left of an equation, and rate(x) elsewhere.",
            '\u00AD' => " It is a soft hyphen, which may stand for a minus sign: delete it or write '-'.",
            '?' or '\uFFFD' =>
                " A character may have been lost when the file was saved: type it again and save as UTF-8.",
            _ => "",
        };
        var visible = Rune.IsLetterOrDigit(rune) || Rune.IsPunctuation(rune) || Rune.IsSymbol(rune);
        var code = "U+" + rune.Value.ToString("X4", CultureInfo.InvariantCulture);
        return $"Unexpected character {(!visible ? code : rune.IsAscii ? $"'{rune}'" : $"'{rune}' ({code})")}.{advice}";
    }

    /// <summary>For the token at <paramref name="at"/>, which follows a complete operand.</summary>
    public static string AfterOperand(string text, List<Token> tokens, int at, string expected)
    {
        var (previous, token) = (tokens[at - 1], tokens[at]);
        if (IsDecimalComma(tokens, at))
        {
            return ForDecimalComma(tokens, at);
        }

        if (token.Kind == TokenKind.Name && token.Text.ToUpperInvariant() is "AND" or "OR")
        {
            return $"Write '{token.Text.ToLowerInvariant()}' in lower case.";
        }

        if (token.StartsOperand)
        {
            return ForMissingOperator(text, tokens, at);
        }

        return token.Text switch
        {
            "'" =>
                $"A prime is read only on the left of an equation. For the time derivative write rate({(previous.Kind == TokenKind.Name ? previous.Text : "…")}).",
            "," => "Unexpected ','. Join formulas with 'and', and put a list in square brackets.",
            "." => "Unexpected '.'. Write '*' for a product, and P.x for a coordinate.",
            ")" or "]" when expected.Length == 0 => $"This '{token.Text}' closes no bracket.",
            _ => $"Expected {(expected.Length == 0 ? "an operator" : expected)} but found {Describe(token)}.",
        };
    }

    public static string Describe(Token token) =>
        token.Kind == TokenKind.End ? "the end of the formula" : Suggestions.Quote(token.Text);

    public static bool IsDecimalComma(List<Token> tokens, int at) =>
        tokens[at].Text == ","
        && tokens[at - 1].Text.All(char.IsAsciiDigit)
        && tokens[at - 1].Touches(tokens[at])
        && tokens[at + 1].Kind == TokenKind.Number
        && tokens[at].Touches(tokens[at + 1])
        && !tokens[at + 1].Text.Contains('.', StringComparison.Ordinal);

    public static string ForDecimalComma(List<Token> tokens, int at)
    {
        var (whole, part) = (tokens[at - 1].Text, tokens[at + 1].Text);
        var thousands = part.Length == 3 && whole != "0" ? $", or {whole}{part} if the comma marks thousands" : "";
        return $"'{whole},{part}' looks like a number with a decimal comma. Write {whole}.{part}{thousands}.";
    }

    private static string ForMissingOperator(string text, List<Token> tokens, int at)
    {
        var (previous, token) = (tokens[at - 1], tokens[at]);
        if (previous.Kind == TokenKind.Number && token.Kind == TokenKind.Number)
        {
            return $"Two numbers follow each other: {Describe(previous)} and {Describe(token)}. Write a number without separators, or put an operator between them.";
        }

        if (previous.Text is "sqrt" or "exp" or "ln" or "log" or "sin" or "cos" or "tanh" or "abs")
        {
            return $"A function needs round brackets, as in {previous.Text}(x); a product needs '*'.";
        }

        var right = token.Kind == TokenKind.Sign ? "(…)" : token.Text;
        var left = previous.Kind == TokenKind.Sign ? "(…)" : previous.Text;
        if (at >= 2 && tokens[at - 2].Text is "/" or "^")
        {
            var sign = tokens[at - 2].Text;
            return $"'{sign}{left}{text[previous.End..token.Start].Replace('\n', ' ')}{right}' is ambiguous. Write {sign}({left}*{right}) or {sign}{left}*{right}.";
        }

        var message = $"An operator is missing. A product needs '*': write {left}*{right}.";
        if (
            at + 3 < tokens.Count
            && tokens[at + 1].Text == "/"
            && tokens[at + 2].Kind != TokenKind.Sign
            && tokens[at + 3].Kind == TokenKind.Name
            && tokens[at + 3].Text is not ("and" or "or")
        )
        {
            var below = $"{tokens[at + 2].Text}*{tokens[at + 3].Text}";
            return $"{message} The fraction is ambiguous too: write {left}*{right}/({below}) or {left}*{right}/{below}.";
        }

        return message;
    }
}
