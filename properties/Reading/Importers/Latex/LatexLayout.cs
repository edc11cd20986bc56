namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>Finds the mathematics in a file, and reduces its layout to breaks.</summary>
internal static class LatexLayout
{
    /// <summary>Symbols in all the mathematics of a file. A system of ten equations has about a thousand.</summary>
    public const int MaxSymbols = 20_000;

    private static readonly string[] Displays =
    [
        "equation",
        "align",
        "eqnarray",
        "gather",
        "multline",
        "flalign",
        "alignat",
        "displaymath",
        "math",
        "dmath",
        "IEEEeqnarray",
        "numcases",
    ];

    private static readonly string[] Spaces =
    [
        @"\,",
        @"\;",
        @"\:",
        @"\!",
        "\\ ",
        "\\\n",
        "~",
        @"\displaystyle",
        @"\textstyle",
        @"\nonumber",
        @"\notag",
        @"\rm",
        @"\it",
        @"\limits",
        @"\enspace",
        @"\thinspace",
    ];

    private static readonly string[] Sizes =
    [
        @"\left",
        @"\right",
        .. from size in new[] { "big", "Big", "bigg", "Bigg" }
        from side in new[] { "", "l", "r" }
        select $@"\{size}{side}",
    ];

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        [@"\dfrac"] = @"\frac",
        [@"\tfrac"] = @"\frac",
        [@"\cfrac"] = @"\frac",
        [@"\nicefrac"] = @"\frac",
        [@"\cdot"] = "*",
        [@"\times"] = "*",
        [@"\ast"] = "*",
        [@"\star"] = "*",
        [@"\div"] = "/",
        [@"\prime"] = "'",
        [@"\equiv"] = "=",
        [@"\coloneqq"] = "=",
        [@"\eqqcolon"] = "=",
        [@"\triangleq"] = "=",
        [@"\lbrace"] = @"\{",
        [@"\rbrace"] = @"\}",
        [@"\lbrack"] = "[",
        [@"\rbrack"] = "]",
        [@"\lvert"] = "|",
        [@"\rvert"] = "|",
        [@"\vert"] = "|",
    };

    /// <summary>
    /// Each piece of mathematics, and whether it is displayed. A file that marks none is one display.
    /// </summary>
    public static List<(List<LatexToken> Tokens, bool Displayed)> Regions(List<LatexToken> tokens)
    {
        List<(List<LatexToken> Tokens, bool Displayed)> regions = [];
        LatexToken? stray = null;
        for (var cursor = new LatexCursor(tokens); !cursor.AtEnd; )
        {
            var start = cursor.At;
            var opening = cursor.Current;
            var mark = Mark(cursor);
            if (ClosingOf(mark) is not { } closing)
            {
                stray ??= opening.Text is @"\frac" or @"\dfrac" or @"\dot" ? opening : null;
                continue;
            }

            start = mark.StartsWith(@"\begin", StringComparison.Ordinal) ? start : cursor.At;
            var end = cursor.At;
            while (!(closing == "$" && cursor.Take("$")) && Mark(cursor) != closing)
            {
                end = cursor.AtEnd ? throw opening.Error($"This {mark} is never closed by {closing}.") : cursor.At;
            }

            regions.Add((tokens[start..end], mark is not ("$" or @"\(")));
        }

        if (regions.Count == 0)
        {
            regions.Add((tokens, true));
        }
        else if (stray is not null)
        {
            throw stray.Error("This formula stands outside the file's marked mathematics. Put it between \\[ and \\].");
        }

        return regions.SelectMany(region => region.Tokens).ElementAtOrDefault(MaxSymbols) is { } beyond
            ? throw beyond.Error(
                $"The mathematics is too large: the limit is {MaxSymbols} symbols. "
                    + "Copy the model into a file of its own."
            )
            : regions.ConvertAll(region => (Plain(region.Tokens), region.Displayed));
    }

    private static string Mark(LatexCursor cursor)
    {
        var token = cursor.Next();
        return token.Text switch
        {
            @"\begin" or @"\end" => $"{token.Text}{{{LatexCursor.Spell(cursor.Argument())}}}",
            "$" when !cursor.Current.Spaced && cursor.Take("$") => "$$",
            _ => token.Text,
        };
    }

    private static string? ClosingOf(string mark) =>
        mark switch
        {
            "$" or "$$" => mark,
            @"\[" => @"\]",
            @"\(" => @"\)",
            _ when mark.StartsWith(@"\begin{", StringComparison.Ordinal)
                    && Displays.Contains(mark[7..^1].TrimEnd('*')) => @"\end" + mark[6..],
            _ => null,
        };

    private static List<LatexToken> Plain(List<LatexToken> tokens)
    {
        List<LatexToken> output = [];
        var spaced = false;
        var afterEnvironment = false;
        for (var cursor = new LatexCursor(tokens); !cursor.AtEnd; )
        {
            var token = cursor.Next();
            token = token with
            {
                Text = Synonyms.GetValueOrDefault(token.Text, token.Text),
                Spaced = token.Spaced || spaced,
            };
            var kept = token.Is(@"\}") && afterEnvironment ? null : Reduce(token, cursor, output);
            afterEnvironment = token.Is(@"\end") || (afterEnvironment && kept is null or { Kind: LatexKind.Newline });
            spaced = kept is null;
            if (kept is not null)
            {
                output.Add(kept);
            }
        }

        return output;
    }

    // What stands for the token: itself, a break, or nothing.
    private static LatexToken? Reduce(LatexToken token, LatexCursor cursor, List<LatexToken> output)
    {
        switch (token.Text)
        {
            case @"\begin":
                return Begin(token, cursor, output);
            case @"\end":
                cursor.Argument();
                return token.As(LatexKind.Gap, " ");
            case @"\label"
            or @"\tag"
            or @"\hspace"
            or @"\vspace"
            or @"\phantom"
            or @"\hphantom"
            or @"\vphantom"
            or @"\noalign":
                cursor.Take("*");
                cursor.Argument();
                return token.Text is @"\hspace" or @"\label" or @"\tag" ? token.As(LatexKind.Newline, " ") : null;
            case @"\\":
                // In \\[2mm] the brackets hold a length; anything else in them is the next row.
                var row = cursor.At;
                if (
                    cursor.Current.Spaced
                    || cursor.Option() is not [.., { Kind: LatexKind.Letter }, { Kind: LatexKind.Letter }]
                )
                {
                    cursor.At = row;
                }

                return token.As(LatexKind.Gap, " ");
            case "(" when cursor.Current.Is(@"\#"):
                // A label of bookdown: (\#eq:name).
                cursor.At--;
                cursor.Between("(", ")");
                return token.As(LatexKind.Newline, " ");
            case "&" or @"\quad" or @"\qquad" or @"\cr":
                return token.As(LatexKind.Gap, " ");
            case ":" when cursor.Current.Is("=") || output is [.., { Text: "=" }]:
                return null;
            case "{" when cursor.Take("}"):
                return null;
            case "{" when output is [.., { Kind: LatexKind.Digit }] && cursor.Current.Is(",") && cursor.Peek(1).Is("}"):
                cursor.At += 2;
                return token.As(LatexKind.Sign, ".");
            case var size when Sizes.Contains(size):
                cursor.Take(".");
                return null;
            default:
                return Spaces.Contains(token.Text) ? null : token;
        }
    }

    private static LatexToken Begin(LatexToken token, LatexCursor cursor, List<LatexToken> output)
    {
        var name = LatexCursor.Spell(cursor.Argument()).TrimEnd('*');
        if (cursor.Current.Is("[") && cursor.Peek(1).Text is "t" or "b" or "c" && cursor.Peek(2).Is("]"))
        {
            cursor.Option();
        }

        if (name is "array" or "alignat" or "alignedat" or "IEEEeqnarray" or "numcases")
        {
            cursor.Argument();
        }

        // The brace that gathers a system is decoration.
        var before = output.FindLastIndex(earlier => earlier.Kind != LatexKind.Newline);
        var braced = before >= 0 && output[before].Is(@"\{");
        if (braced)
        {
            output.RemoveAt(before);
        }

        before = output.FindLastIndex(earlier => !earlier.IsBreak);
        var inFormula =
            before >= 0 && output[before] is { Kind: LatexKind.Sign, Text: "=" or "+" or "-" or "*" or "(" or "[" };
        var matrix = name.EndsWith("matrix", StringComparison.Ordinal) && name != "matrix";
        if (!matrix && !(inFormula && (braced || name.EndsWith("cases", StringComparison.Ordinal))))
        {
            return token.As(LatexKind.Gap, " ");
        }

        var closed = false;
        while (!closed)
        {
            closed = cursor.AtEnd || Mark(cursor).StartsWith(@"\end{", StringComparison.Ordinal);
        }

        return token.As(LatexKind.Refused, matrix ? "A matrix" : "A definition by cases");
    }
}
