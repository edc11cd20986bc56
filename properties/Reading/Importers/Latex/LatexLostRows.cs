using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>
/// Refuses a row that may be a differential equation in an unknown notation. Leaving it out would turn its variable
/// into a parameter.
/// </summary>
internal static class LatexLostRows
{
    // Commands that are known not to differentiate.
    private static readonly string[] Harmless =
    [
        @"\frac",
        @"\over",
        @"\sum",
        @"\prod",
        @"\dots",
        @"\cdots",
        @"\ldots",
        @"\det",
        @"\lim",
        @"\liminf",
        @"\limsup",
        @"\inf",
        @"\sup",
        @"\infty",
    ];

    /// <param name="statement">A formula that the equations do not use.</param>
    /// <param name="scope">The names of the model.</param>
    public static void Refuse(LatexStatement statement, LatexScope scope)
    {
        if (statement.Sides is not [var left, _, ..])
        {
            return;
        }

        var hasUnknownCommand = left.Exists(token =>
            token is { Kind: LatexKind.Sign, Text: ['\\', var first, ..] }
            && char.IsAsciiLetter(first)
            && !Harmless.Contains(token.Text)
        );
        var hasTimeSubscript = left.Exists(token => token.Text.EndsWith("_" + scope.Time, StringComparison.Ordinal));
        if (hasUnknownCommand || hasTimeSubscript || DividesByTime(left, scope.Time))
        {
            throw statement
                .Tokens[0]
                .Error(
                    $"{Suggestions.Quote(LatexCursor.Spell(left))} may be a derivative, in a notation that is not "
                        + "known. Write it as \\frac{dx}{dt}, define its command with \\newcommand, or remove the row."
                );
        }
    }

    // As in \frac{Dy}{Dt} and δy/δt.
    private static bool DividesByTime(List<LatexToken> left, string time) =>
        left.Exists(token => token.Is(@"\frac") || token.Is(@"\over") || token.Is("/"))
        && left.Zip(left.Skip(1)).Any(pair => pair.First.Kind == LatexKind.Name && pair.Second.IsName(time));
}
