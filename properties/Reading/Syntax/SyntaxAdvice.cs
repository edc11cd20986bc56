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
        return $"Unexpected character {Describe(rune)}.{advice}";
    }

    /// <summary>
    /// For the token at <paramref name="at"/>, which follows a complete operand. <paramref name="closing"/> is the
    /// bracket that is due, if one is open.
    /// </summary>
    public static string AfterOperand(string text, List<Token> tokens, int at, string? closing)
    {
        var previous = tokens[at - 1];
        var token = tokens[at];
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

        var primed = previous.Kind == TokenKind.Name ? previous.Text : "…";
        return token.Text switch
        {
            "'" => $"A prime is read only on the left of an equation. For the time derivative write rate({primed}).",
            "," => "Unexpected ','. Join formulas with 'and', and put a list in square brackets.",
            "." => "Unexpected '.'. Write '*' for a product, and P.x for a coordinate.",
            ")" or "]" when closing is null => $"This '{token.Text}' closes no bracket.",
            _ when closing is null => $"Expected an operator but found {Describe(token)}.",
            _ => $"Expected '{closing}' but found {Describe(token)}.",
        };
    }

    public static string Describe(Token token) =>
        token.Kind == TokenKind.End ? "the end of the formula" : Suggestions.Quote(token.Text);

    public static bool TakesOneNumber(string? function) =>
        function is "sqrt" or "exp" or "ln" or "log" or "sin" or "cos" or "tanh" or "abs";

    public static bool IsDecimalComma(List<Token> tokens, int at) =>
        tokens[at].Text == ","
        && tokens[at - 1].Text.All(char.IsAsciiDigit)
        && tokens[at - 1].Touches(tokens[at])
        && tokens[at + 1].Kind == TokenKind.Number
        && tokens[at].Touches(tokens[at + 1])
        && !tokens[at + 1].Text.Contains('.', StringComparison.Ordinal);

    public static string ForDecimalComma(List<Token> tokens, int at)
    {
        var whole = tokens[at - 1].Text;
        var part = tokens[at + 1].Text;
        var thousands = part.Length == 3 && whole != "0" ? $", or {whole}{part} if the comma marks thousands" : "";
        return $"'{whole},{part}' looks like a number with a decimal comma. Write {whole}.{part}{thousands}.";
    }

    private static string ForMissingOperator(string text, List<Token> tokens, int at)
    {
        var previous = tokens[at - 1];
        var token = tokens[at];
        if (previous.Kind == TokenKind.Number && token.Kind == TokenKind.Number)
        {
            return $"Two numbers follow each other: {Describe(previous)} and {Describe(token)}. "
                + "Write a number without separators, or put an operator between them.";
        }

        if (TakesOneNumber(previous.Text))
        {
            return $"A function needs round brackets, as in {previous.Text}(x); a product needs '*'.";
        }

        var right = token.Kind == TokenKind.Sign ? "(…)" : token.Text;
        var left = previous.Kind == TokenKind.Sign ? "(…)" : previous.Text;
        if (at >= 2 && tokens[at - 2].Text is "/" or "^")
        {
            var sign = tokens[at - 2].Text;
            var gap = text[previous.End..token.Start].Replace('\n', ' ');
            return $"'{sign}{left}{gap}{right}' is ambiguous. Write {sign}({left}*{right}) or {sign}{left}*{right}.";
        }

        var message = $"An operator is missing. A product needs '*': write {left}*{right}.";
        if (IsDivisionByImpliedProduct(tokens, at + 1))
        {
            var below = $"{tokens[at + 2].Text}*{tokens[at + 3].Text}";
            return $"{message} The fraction is ambiguous too: "
                + $"write {left}*{right}/({below}) or {left}*{right}/{below}.";
        }

        return message;
    }

    // "/b c" or "/2 c", with the slash at the given token.
    private static bool IsDivisionByImpliedProduct(List<Token> tokens, int slash)
    {
        if (slash + 2 >= tokens.Count || tokens[slash].Text != "/")
        {
            return false;
        }

        var second = tokens[slash + 2];
        var secondIsFactor = second.Kind == TokenKind.Name && second.Text is not ("and" or "or");
        return tokens[slash + 1].Kind != TokenKind.Sign && secondIsFactor;
    }

    private static string Describe(Rune rune)
    {
        var code = "U+" + rune.Value.ToString("X4", CultureInfo.InvariantCulture);
        var isVisible = Rune.IsLetterOrDigit(rune) || Rune.IsPunctuation(rune) || Rune.IsSymbol(rune);
        if (!isVisible)
        {
            return code;
        }

        return rune.IsAscii ? $"'{rune}'" : $"'{rune}' ({code})";
    }
}
