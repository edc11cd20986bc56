namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>Replaces \frac{dx}{dt}, \frac{d}{dt}x, dx/dt and \dv{x}{t} by one token.</summary>
internal static class LatexDerivatives
{
    public const string Higher = "A derivative of higher or fractional order (write a first-order system)";

    // No derivative is longer, so looking for one costs little at each token.
    private const int Longest = 60;

    public static List<LatexToken> Gather(List<LatexToken> tokens)
    {
        List<LatexToken> output = [];
        for (var at = 0; at < tokens.Count; )
        {
            var first = tokens[at];
            var cursor = first.Text is @"\frac" or @"\dv" or @"\odv" or @"\diff" or "d"
                ? new LatexCursor(tokens[(at + 1)..Math.Min(tokens.Count, at + Longest)])
                : null;
            var found =
                cursor is null ? null
                : first.Text == "d" ? Slashed(first, cursor)
                : Stacked(first, cursor);
            output.Add(found ?? first);
            at += found is null ? 1 : 1 + cursor!.At;
        }

        return output;
    }

    private static LatexToken? Stacked(LatexToken command, LatexCursor cursor)
    {
        if (Group(cursor) is not { } above || Group(cursor) is not { } below)
        {
            return null;
        }

        if (command.Text != @"\frac")
        {
            return below is [{ Kind: LatexKind.Name } time] ? Of(command, above, time.Text) : null;
        }

        if (WithoutD(above) is not { } quantity || WithoutD(below) is not [{ Kind: LatexKind.Name } clock, .. var rest])
        {
            return null;
        }

        if (quantity is [{ Text: "^" }, ..] && rest is [{ Text: "^" }, ..] && clock.Text is "t" or "T" or "tau")
        {
            return command.As(LatexKind.Refused, Higher);
        }

        // A lone d above, as in \frac{d}{dt} x, acts on what follows.
        return rest.Count > 0 ? null : Of(command, quantity.Count > 0 ? quantity : Operand(cursor), clock.Text);
    }

    private static LatexToken? Slashed(LatexToken d, LatexCursor cursor)
    {
        List<LatexToken> quantity = [];
        while (!cursor.AtEnd && !cursor.Take("/"))
        {
            quantity.Add(cursor.Next());
        }

        return cursor.Next().IsName("d") && cursor.Next() is { Kind: LatexKind.Name, Text: "t" or "T" or "tau" } time
            ? Of(d, quantity, time.Text)
            : null;
    }

    private static List<LatexToken> Operand(LatexCursor cursor)
    {
        if (cursor.Current.Opens && cursor.Peek(2).Closes)
        {
            cursor.At += 3;
            return [cursor.Peek(-2)];
        }

        return [cursor.Next()];
    }

    private static LatexToken? Of(LatexToken place, List<LatexToken> quantity, string time)
    {
        var name =
            quantity is [.. var bare, { Text: "(" }, var argument, { Text: ")" }] && argument.IsName(time)
                ? bare
                : quantity;
        return
            name is [{ Kind: LatexKind.Name }, ..]
            && name.TrueForAll(part => part.Kind is LatexKind.Name or LatexKind.Digit)
            ? place.As(LatexKind.Derivative, LatexCursor.Spell(name)) with
            {
                Time = time,
            }
            : null;
    }

    // \mathrm{dx} arrives as one name, and dx as two.
    private static List<LatexToken>? WithoutD(List<LatexToken> tokens) =>
        tokens switch
        {
            [{ Kind: LatexKind.Name, Text: "d" }, .. var rest] => rest,
            [{ Kind: LatexKind.Name, Text: ['d', var letter] } both, .. var rest] when char.IsAsciiLetter(letter) =>
            [
                both with
                {
                    Text = letter.ToString(),
                },
                .. rest,
            ],
            _ => null,
        };

    // The inside of the next braces, without inner braces; null if none close in sight.
    private static List<LatexToken>? Group(LatexCursor cursor)
    {
        while (cursor.Current.Kind == LatexKind.Newline)
        {
            cursor.Next();
        }

        List<LatexToken> inside = [];
        for (var depth = cursor.Take("{") ? 1 : 0; depth > 0 && !cursor.AtEnd; )
        {
            var token = cursor.Next();
            depth +=
                token.Is("{") ? 1
                : token.Is("}") ? -1
                : 0;
            if (depth == 0)
            {
                return inside;
            }

            if (!token.Is("{") && !token.Is("}") && !token.IsBreak)
            {
                inside.Add(token);
            }
        }

        return null;
    }
}
