namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>Expands the macros that a file defines with \newcommand or \def.</summary>
internal sealed class LatexMacros(ImportBudget budget)
{
    private readonly Dictionary<string, (int Arguments, List<LatexToken> Body)> macros = [];

    public List<LatexToken> Expand(List<LatexToken> tokens)
    {
        List<LatexToken> output = [];
        var cursor = new LatexCursor(tokens);
        while (!cursor.AtEnd)
        {
            var token = cursor.Next();
            if (token.Text is @"\newcommand" or @"\renewcommand" or @"\providecommand" or @"\def")
            {
                Define(cursor);
            }
            else if (macros.TryGetValue(token.Text, out var macro))
            {
                var arguments = Enumerable.Range(0, macro.Arguments).Select(_ => cursor.Argument()).ToList();
                output.AddRange(budget.Nested(token.Position, () => Expand(Fill(macro.Body, arguments, token))));
            }
            else
            {
                output.Add(token);
            }
        }

        return output;
    }

    // The body takes the place of the use, so that errors point at the equation.
    private List<LatexToken> Fill(List<LatexToken> body, List<List<LatexToken>> arguments, LatexToken use)
    {
        List<LatexToken> filled = [];
        for (var cursor = new LatexCursor(body); !cursor.AtEnd; )
        {
            var token = cursor.Next();
            var index = token.Is("#") && cursor.Current.Kind == LatexKind.Digit ? cursor.Next().Text[0] - '1' : -1;
            var piece = arguments.ElementAtOrDefault(index)
                ?? [token with { Position = use.Position, Spaced = token.Spaced || filled.Count == 0 }];
            budget.Spend(piece.Count + 1, use.Position);
            filled.AddRange(piece);
        }

        return filled;
    }

    private void Define(LatexCursor cursor)
    {
        cursor.Take("*");
        var name = LatexCursor.Spell(cursor.Argument());
        var count = cursor.Option() is [{ Kind: LatexKind.Digit } digit] ? digit.Text[0] - '0' : 0;
        while (cursor.Take("#"))
        {
            cursor.Next();
            count++;
        }

        // A macro with an optional or delimited argument stays unknown, and is an error where the equations use it.
        var plain = cursor.Option() is null && (cursor.Current.Is("{") || cursor.Current.Kind == LatexKind.Newline);
        var body = cursor.Argument();
        if (plain && name.StartsWith('\\'))
        {
            macros[name] = (count, body);
        }
    }
}
