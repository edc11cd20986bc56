namespace FoodWebVerify.Reports.Typesetting;

/// <summary>A box in a paragraph, with the space before it and the cost of breaking the line there.</summary>
internal sealed record ParagraphItem(Box Box, double Space, double Penalty)
{
    /// <summary>A break that is made only where nothing else fits.</summary>
    public const double LastResort = 1e6;

    public bool StartsLine { get; init; }
}

/// <summary>
/// Breaks a paragraph so that the sum of penalties and squared slack is least, as Knuth and Plass do.
/// </summary>
internal static class LineBreaker
{
    private const double CostOfEmptyLine = 1000;
    private const double CostOfLine = 20;

    /// <param name="tokens">None may be wider than a line.</param>
    /// <param name="width">Of the first line.</param>
    /// <param name="hang">The indent of the other lines.</param>
    /// <param name="stretch">How much a space may grow to justify a line. A line that needs more stays ragged.</param>
    public static List<Box> Break(IReadOnlyList<ParagraphItem> tokens, double width, double hang, double stretch)
    {
        // cost[i] is the least cost of setting the tokens from i on, and ends[i] is where the first of those lines
        // ends.
        var cost = new double[tokens.Count + 1];
        var ends = new int[tokens.Count];
        bool IsLast(int end) => end == tokens.Count || tokens[end].StartsLine;
        for (var start = tokens.Count - 1; start >= 0; start--)
        {
            cost[start] = double.PositiveInfinity;
            var slack = width - (start == 0 ? 0 : hang) + tokens[start].Space;
            for (var end = start + 1; end <= tokens.Count; end++)
            {
                slack -= tokens[end - 1].Space + tokens[end - 1].Box.Width;
                if (slack < -1e-6 && end > start + 1)
                {
                    break;
                }

                var total =
                    cost[end]
                    + CostOfLine
                    + (IsLast(end) ? 0 : tokens[end].Penalty + CostOfEmptyLine * slack * slack / (width * width));
                if (total <= cost[start])
                {
                    (cost[start], ends[start]) = (total, end);
                }

                if (IsLast(end))
                {
                    break;
                }
            }
        }

        List<Box> lines = [];
        for (var start = 0; start < tokens.Count; start = ends[start])
        {
            lines.Add(
                Line(
                    [.. tokens.Skip(start).Take(ends[start] - start)],
                    start == 0 ? 0 : hang,
                    width,
                    IsLast(ends[start]) ? 0 : stretch
                )
            );
        }

        return lines;
    }

    private static Box Line(List<ParagraphItem> tokens, double indent, double width, double stretch)
    {
        var natural = indent + tokens.Sum(token => token.Space + token.Box.Width) - tokens[0].Space;
        var extra = (width - natural) / tokens.Skip(1).Count(token => token.Space > 0);
        extra = extra <= stretch && extra > 0 ? extra : 0;
        var lefts = new double[tokens.Count];
        var right = indent;
        for (var i = 0; i < tokens.Count; i++)
        {
            lefts[i] = right + (i > 0 && tokens[i].Space > 0 ? tokens[i].Space + extra : 0);
            right = lefts[i] + tokens[i].Box.Width;
        }

        return new Box(
            right,
            tokens.Max(token => token.Box.Height),
            tokens.Max(token => token.Box.Depth),
            (canvas, x, y) =>
            {
                for (var i = 0; i < tokens.Count; i++)
                {
                    tokens[i].Box.Draw(canvas, x + lefts[i], y);
                }
            }
        );
    }
}
