using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>One formula of the source, such as an equation or "a = b = 1".</summary>
internal sealed record LatexStatement(List<LatexToken> Tokens, bool Displayed)
{
    private static readonly string[] Inequalities =
    [
        "<",
        ">",
        "!",
        @"\le",
        @"\leq",
        @"\leqslant",
        @"\ge",
        @"\geq",
        @"\geqslant",
        @"\ne",
        @"\neq",
        @"\in",
        @"\ll",
        @"\gg",
        @"\approx",
        @"\to",
    ];

    public SourcePosition Position => Tokens[0].Position;

    /// <summary>The parts between equals signs, up to the first inequality.</summary>
    public List<List<LatexToken>> Sides =>
        Cut([.. Tokens.TakeWhile(token => token.Is("=") || !IsRelation(token))], "=");

    /// <summary>The derivative on the left side, if this is a differential equation.</summary>
    public LatexToken? Derivative =>
        Sides is [var left, _, ..] ? left.Find(token => token.Kind == LatexKind.Derivative) : null;

    /// <summary>The letter, if this gives the range of an index, as "i = 1, 2" does.</summary>
    public string? Index =>
        Tokens is [{ Kind: LatexKind.Name, Text: "i" or "j" or "k" } index, { Text: "=" or @"\in" }, ..]
            ? index.Text
            : null;

    /// <summary>Cuts a region into its formulas. Rows are joined where a formula runs on.</summary>
    public static IEnumerable<LatexStatement> Split(List<LatexToken> region, bool displayed)
    {
        List<List<LatexToken>> formulas = [];
        foreach (var (before, piece) in Pieces(region))
        {
            var last = formulas.LastOrDefault();
            if (
                last is not null
                && before == LatexKind.Stop
                && displayed
                && IsOperator(piece[0])
                && !piece.Exists(IsRelation)
            )
            {
                throw piece[0]
                    .Error(
                        "This seems to continue the formula before it, but punctuation or words stand between them. "
                            + "Remove those."
                    );
            }

            if (last is null || before == LatexKind.Stop)
            {
                formulas.Add(piece);
            }
            else if (
                IsOperator(last[^1])
                || IsOperator(piece[0])
                || (before == LatexKind.Newline && !piece.Exists(IsRelation) && !IsNumbering(piece))
            )
            {
                last.AddRange(piece);
            }
            else if (piece.Exists(IsRelation) || !last.Exists(IsRelation))
            {
                formulas.Add(piece);
            }
            else if (!IsNumbering(piece))
            {
                throw piece[0]
                    .Error(
                        "It is unclear whether this continues the formula before it. "
                            + "Begin it with +, - or \\times, or remove it."
                    );
            }
        }

        return formulas.Select(formula => new LatexStatement(formula, displayed));
    }

    /// <summary>The parts between the signs that stand outside all brackets.</summary>
    public static List<List<LatexToken>> Cut(List<LatexToken> tokens, string sign)
    {
        List<List<LatexToken>> parts =
        [
            [],
        ];
        var depth = 0;
        foreach (var token in tokens)
        {
            depth +=
                token.Opens ? 1
                : token.Closes ? -1
                : 0;
            if (depth == 0 && token.Is(sign))
            {
                parts.Add([]);
            }
            else
            {
                parts[^1].Add(token);
            }
        }

        return parts;
    }

    private static bool IsRelation(LatexToken token) =>
        token.Kind == LatexKind.Sign && (token.Text == "=" || Inequalities.Contains(token.Text));

    private static bool IsOperator(LatexToken token) =>
        IsRelation(token) || token is { Kind: LatexKind.Sign, Text: "+" or "-" or "*" or "/" };

    // An equation's number, as in (2.1a).
    private static bool IsNumbering(List<LatexToken> piece) =>
        piece is [{ Text: "(" }, { Kind: LatexKind.Digit }, .. var rest, { Text: ")" }]
        && rest.TrueForAll(token => token.Kind is LatexKind.Digit or LatexKind.Name || token.Is("."));

    // The runs between breaks, each with the strongest break before it. A left side stays with the "=" after it.
    private static List<(LatexKind Before, List<LatexToken> Tokens)> Pieces(List<LatexToken> region)
    {
        List<(LatexKind Before, List<LatexToken> Tokens)> pieces = [];
        LatexKind? pending = LatexKind.Stop;
        var open = new Stack<LatexToken>();
        for (var i = 0; i < region.Count; i++)
        {
            var token = region[i];
            var kind = open.Count == 0 && IsPunctuation(region, i) ? LatexKind.Stop : token.Kind;
            if (kind is LatexKind.Newline or LatexKind.Gap || (kind == LatexKind.Stop && open.Count == 0))
            {
                pending =
                    open.Count > 0 ? null
                    : pending > kind ? pending
                    : kind;
                continue;
            }

            if (
                token.Kind == LatexKind.Derivative
                && !token.Primed
                && open.TryPeek(out var bracket)
                && region.ElementAtOrDefault(i + 1)?.Text is "=" or " "
            )
            {
                throw bracket.Error($"This {Suggestions.Quote(bracket.Text)} is not closed before the next equation.");
            }

            if (pending is { } before && (pieces.Count == 0 || !IsRelation(token)))
            {
                pieces.Add((before, []));
            }

            pending = null;
            pieces[^1].Tokens.Add(token);
            if (token.Opens)
            {
                open.Push(token);
            }
            else if (token.Closes)
            {
                open.TryPop(out _);
            }
        }

        return pieces;
    }

    private static bool IsPunctuation(List<LatexToken> region, int at)
    {
        var digitFollows = region.ElementAtOrDefault(at + 1) is { Kind: LatexKind.Digit, Spaced: false };
        return region[at] is { Kind: LatexKind.Sign } token
            && token.Text switch
            {
                // A comma between digits stays in the formula, whose reader explains the decimal comma.
                "," => !(digitFollows && at > 0 && region[at - 1].Kind == LatexKind.Digit),
                "." => region.ElementAtOrDefault(at + 1) is null or { IsBreak: true },
                _ => token.Text is ";" or ":",
            };
    }
}
