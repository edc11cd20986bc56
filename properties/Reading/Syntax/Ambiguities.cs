namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Refuses text that would parse, but may well not mean what it would parse as.</summary>
internal static class Ambiguities
{
    public static void Refuse(SourceText source, List<Token> tokens)
    {
        for (var at = 1; at + 2 < tokens.Count; at++)
        {
            var (previous, token, next) = (tokens[at - 1], tokens[at], tokens[at + 1]);

            // x* - y: the star of an equilibrium, or a hat that a PDF has set after its letter.
            if (
                token.Text is "*" or "^"
                && previous.Kind == TokenKind.Name
                && previous.Touches(token)
                && next.Text is "+" or "-"
                && !token.Touches(next)
                && !next.Touches(tokens[at + 2])
            )
            {
                throw source.Error(
                    token.Start,
                    $"'{previous.Text}{token.Text} {next.Text} …' is ambiguous. If the mark is part of a name, choose a name "
                        + $"such as {previous.Text}s, or write a coordinate as P.{previous.Text}; otherwise write {previous.Text}{token.Text}({next.Text}…)."
                );
            }

            // Some journals repeat the sign when they break a line.
            if (
                token.Text == "-"
                && next.Text == "-"
                && source.Text.AsSpan(token.End, next.Start - token.End).Contains('\n')
            )
            {
                throw source.Error(
                    next.Start,
                    "A '-' ends one line and starts the next. Write it once, or use brackets if both are meant."
                );
            }
        }
    }

    /// <summary>0·5 is a half in older British print. Only the original text shows which sign was used.</summary>
    public static void RefuseRaisedPoint(SourceText original)
    {
        var text = original.Text;
        for (var dot = text.IndexOf('·', StringComparison.Ordinal); dot >= 0; dot = text.IndexOf('·', dot + 1))
        {
            var (start, end) = (dot, dot + 1);
            while (start > 0 && char.IsAsciiDigit(text[start - 1]))
            {
                start--;
            }

            while (end < text.Length && char.IsAsciiDigit(text[end]))
            {
                end++;
            }

            var endsOther = start > 0 && (text[start - 1] == '.' || Typography.ContinuesName(text[start - 1]));
            var startsOther =
                end < text.Length
                && (
                    text[end] == '.'
                    || (text[(dot + 1)..end] == "10" && Typography.Normalise(text[end..(end + 1)])[0] == '^')
                );
            if (start < dot && end > dot + 1 && !endsOther && !startsOther)
            {
                var written = text[start..end];
                throw original.Error(
                    dot,
                    $"{Suggestions.Quote(written)} is ambiguous. Write {written.Replace('·', '.')} or {written.Replace('·', '*')}."
                );
            }
        }
    }
}
