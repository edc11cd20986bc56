using System.Buffers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>
/// Makes an ASCII copy of a file, of the same length, for the TOML parser to find the structure in; keys, strings and
/// numbers are then taken from the original. This admits what people type and TOML forbids: β as a bare key, curly
/// quotes, typeset minus signs and spaces, and integers of any length.
/// </summary>
internal static class TomlMask
{
    private const int LongestInteger = 18;
    private const int DeepestNesting = 20;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789_");

    public static string Of(SourceText source)
    {
        var text = source.Text;
        var mask = new char[text.Length];
        var depth = 0;
        for (var at = 0; at < text.Length; )
        {
            var c = text[at];
            if (c == '#')
            {
                var end = text.IndexOf('\n', at) is >= 0 and var lineEnd ? lineEnd : text.Length;
                mask.AsSpan(at, end - at).Fill(' ');
                at = end;
            }
            else if (QuoteOf(c) != default)
            {
                at = MaskString(source, mask, at);
            }
            else
            {
                depth =
                    c is '[' or '{' ? depth + 1
                    : c is ']' or '}' ? Math.Max(0, depth - 1)
                    : depth;
                if (depth > DeepestNesting)
                {
                    throw source.Error(
                        at,
                        $"Lists and tables are nested too deeply: the limit is {DeepestNesting} levels."
                    );
                }

                mask[at++] =
                    char.IsAscii(c) ? c
                    : Typography.IsSpace(c) ? ' '
                    : Typography.Normalise(c.ToString()) == "-" ? '-'
                    : 'x';
            }
        }

        MaskLongIntegers(mask);
        return new string(mask);
    }

    private static char QuoteOf(char c) =>
        c switch
        {
            '"' or '“' or '”' or '„' => '"',
            '\'' or '‘' or '’' => '\'',
            _ => default,
        };

    // Returns the offset after the string. A string that opens with a straight quote closes only with one.
    private static int MaskString(SourceText source, char[] mask, int start)
    {
        var text = source.Text;
        var quote = QuoteOf(text[start]);
        var width = Quotes(start, straightOnly: false) >= 3 ? 3 : 1;
        var straight = text.AsSpan(start, width).IndexOfAnyExcept(quote) < 0;
        mask.AsSpan(start, width).Fill(quote);
        for (var at = start + width; at < text.Length && (width == 3 || text[at] != '\n'); at++)
        {
            var run = Quotes(at, straight);
            if (run >= width)
            {
                var end = at + (width == 3 ? run : 1);
                mask.AsSpan(at, end - at).Fill('x');
                mask.AsSpan(end - width, width).Fill(quote);
                return end;
            }

            mask[at] = text[at] == '\n' ? '\n' : 'x';
            if (quote == '"' && text[at] == '\\' && at + 1 < text.Length && text[at + 1] != '\n')
            {
                mask[++at] = 'x';
            }
        }

        var advice = width == 1 ? " Text of several lines goes between \"\"\" and \"\"\"." : "";
        throw source.Error(start, $"This string is never closed.{advice}");

        int Quotes(int from, bool straightOnly)
        {
            var count = 0;
            while (
                count < 5
                && from + count < text.Length
                && (straightOnly ? text[from + count] : QuoteOf(text[from + count])) == quote
            )
            {
                count++;
            }

            return count;
        }
    }

    // 123456789012345678901 becomes the float 1.3456789012345678901.
    private static void MaskLongIntegers(char[] mask)
    {
        var start = 0;
        for (var at = 0; at <= mask.Length; at++)
        {
            if (at < mask.Length && (char.IsAsciiLetterOrDigit(mask[at]) || mask[at] is '_' or '.'))
            {
                continue;
            }

            var word = mask.AsSpan(start, at - start);
            if (word.Length > LongestInteger && char.IsAsciiDigit(word[0]) && !word.ContainsAnyExcept(Digits))
            {
                "1.0".CopyTo(word);
            }

            start = at + 1;
        }
    }
}
