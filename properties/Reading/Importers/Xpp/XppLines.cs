using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Xpp;

/// <summary>The statements of an .ode file: comments removed, continued lines joined and arrays written out.</summary>
internal static partial class XppLines
{
    public const int MaxLength = 20_000;

    public static IEnumerable<SourceText> Of(string text, ImportBudget budget)
    {
        (SourceText Opening, Match Range)? block = null;
        List<SourceText> body = [];
        foreach (var line in Joined(text))
        {
            var range = RangePattern().Match(line.Text);
            if (line.Text.StartsWith('%'))
            {
                foreach (var copy in block is { } open ? Expand(body, open.Range, budget) : [])
                {
                    yield return copy;
                }

                block = range.Success ? (line, range) : null;
                body = [];
            }
            else if (block is not null)
            {
                body.Add(line);
            }
            else
            {
                foreach (var copy in range.Success ? Expand([line], range, budget) : [Indexed(line, null)])
                {
                    yield return copy;
                }
            }
        }

        if (block is { } unclosed)
        {
            throw unclosed.Opening.Error(0, "This block is never closed by a line with '%'.");
        }
    }

    private static IEnumerable<SourceText> Joined(string text)
    {
        var lines = text.Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            var start = new SourcePosition(i + 1, 1);
            if (lines[i].StartsWith("#include", StringComparison.Ordinal))
            {
                throw new InputException(start, "#include is not followed. Paste the included file in its place.");
            }

            var joined = new StringBuilder(Uncommented(lines[i]));
            while (joined.Length > 0 && joined[^1] == '\\' && i + 1 < lines.Length)
            {
                joined.Length--;
                joined.Append(Uncommented(lines[++i]));
            }

            if (joined.Length > MaxLength)
            {
                throw new InputException(start, $"The line is too long: the limit is {MaxLength} characters.");
            }

            if (joined.Length > 0)
            {
                // Columns are exact on a plain line; on a continued one the line's start stands for all of it.
                var indent = i + 1 == start.Line ? lines[i].Length - lines[i].TrimStart().Length : -1;
                yield return new SourceText(joined.ToString(), offset =>
                    indent < 0 ? start : start with { Column = indent + offset + 1 }
                );
            }
        }
    }

    // Inside int{…} a # is a convolution, but such a line is refused whatever follows the brace.
    private static string Uncommented(string line) =>
        line.TrimStart().StartsWith('"') ? "" : line.Split('#', 2)[0].Trim();

    private static IEnumerable<SourceText> Expand(List<SourceText> lines, Match range, ImportBudget budget)
    {
        var (first, last) = (Integer(range.Groups[1]), Integer(range.Groups[2]));
        for (var j = first; j <= last && lines.Count > 0; j++)
        {
            foreach (var line in lines)
            {
                budget.Spend(line.Text.Length + 20, line.Start);
                yield return Indexed(line, j);
            }
        }
    }

    private static SourceText Indexed(SourceText line, long? j)
    {
        var text = IndexPattern()
            .Replace(j is null ? line.Text : RangePattern().Replace(line.Text, "[j]"), match =>
            {
                var operand = match.Groups[2].Success ? Integer(match.Groups[2]) : 0;
                var value = match.Groups[3].Success
                    ? Integer(match.Groups[3])
                    : match.Groups[1].Value switch
                    {
                        "*" => j * operand,
                        "-" => j - operand,
                        _ => j + operand,
                    };
                var digits = value?.ToString(CultureInfo.InvariantCulture);
                return value is null ? match.Value
                    : value < 0 ? $"({digits})"
                    : digits!;
            });
        return text == line.Text ? line : new SourceText(text, _ => line.Start);
    }

    private static long Integer(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\[([0-9]{1,9})\.\.([0-9]{1,9})\]")]
    private static partial Regex RangePattern();

    [GeneratedRegex(@"\[(?:[jJ](?:([-+*])([0-9]{1,9}))?|([0-9]{1,9}))\]")]
    private static partial Regex IndexPattern();
}
