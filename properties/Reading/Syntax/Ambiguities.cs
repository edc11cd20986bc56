namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Refuses text that would parse, but may well not mean what it would parse as.</summary>
internal static class Ambiguities
{
    public static void Refuse(SourceText source, List<Token> tokens)
    {
        for (var at = 1; at + 2 < tokens.Count; at++)
        {
            RefuseMarkOnName(source, tokens, at);
            RefuseRepeatedMinus(source, tokens[at], tokens[at + 1]);
        }
    }

    /// <summary>0·5 is a half in older British print. Only the original text shows which sign was used.</summary>
    public static void RefuseRaisedPoint(SourceText original)
    {
        var text = original.Text;
        for (var dot = text.IndexOf('·', StringComparison.Ordinal); dot >= 0; dot = text.IndexOf('·', dot + 1))
        {
            var start = dot;
            while (start > 0 && char.IsAsciiDigit(text[start - 1]))
            {
                start--;
            }

            var end = dot + 1;
            while (end < text.Length && char.IsAsciiDigit(text[end]))
            {
                end++;
            }

            var isBetweenDigits = start < dot && end > dot + 1;
            if (isBetweenDigits && !IsClearlyProduct(text, start, dot, end))
            {
                var written = text[start..end];
                throw original.Error(
                    dot,
                    $"{Suggestions.Quote(written)} is ambiguous. "
                        + $"Write {written.Replace('·', '.')} or {written.Replace('·', '*')}."
                );
            }
        }
    }

    // As in x1·2, 1.5·2, 2·1.5 and 2·10^3. The digits around the dot reach from start to end.
    private static bool IsClearlyProduct(string text, int start, int dot, int end)
    {
        var endsNameOrDecimal = start > 0 && (text[start - 1] == '.' || Typography.ContinuesName(text[start - 1]));
        if (endsNameOrDecimal)
        {
            return true;
        }

        if (end == text.Length)
        {
            return false;
        }

        var startsPowerOfTen = text[(dot + 1)..end] == "10" && Typography.Normalise(text[end..(end + 1)])[0] == '^';
        return text[end] == '.' || startsPowerOfTen;
    }

    // x* - y: the star of an equilibrium, or a hat that a PDF has set after its letter.
    private static void RefuseMarkOnName(SourceText source, List<Token> tokens, int at)
    {
        var name = tokens[at - 1];
        var mark = tokens[at];
        var sign = tokens[at + 1];
        var marksName = mark.Text is "*" or "^" && name.Kind == TokenKind.Name && name.Touches(mark);
        var signStandsApart = sign.Text is "+" or "-" && !mark.Touches(sign) && !sign.Touches(tokens[at + 2]);
        if (marksName && signStandsApart)
        {
            throw source.Error(
                mark.Start,
                $"'{name.Text}{mark.Text} {sign.Text} …' is ambiguous. If the mark is part of a name, choose a name "
                    + $"such as {name.Text}s, or write a coordinate as P.{name.Text}; "
                    + $"otherwise write {name.Text}{mark.Text}({sign.Text}…)."
            );
        }
    }

    // Some journals repeat the sign when they break a line.
    private static void RefuseRepeatedMinus(SourceText source, Token token, Token next)
    {
        var areMinuses = token.Text == "-" && next.Text == "-";
        if (areMinuses && source.Text.AsSpan(token.End, next.Start - token.End).Contains('\n'))
        {
            throw source.Error(
                next.Start,
                "A '-' ends one line and starts the next. Write it once, or use brackets if both are meant."
            );
        }
    }
}
