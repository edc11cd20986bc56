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
    // More digits may overflow TOML's 64-bit integers.
    private const int LongestInteger = 18;

    // Guards the stack of the recursive TOML parser.
    private const int DeepestNesting = 20;

    // A string of several lines stands between three quotes, and may itself end in two more.
    private const int TripleQuote = 3;
    private const int LongestQuoteRun = 5;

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
                var end = LineEnd(text, at);
                mask.AsSpan(at, end - at).Fill(' ');
                at = end;
            }
            else if (QuoteOf(c) != default)
            {
                at = MaskString(source, mask, at);
            }
            else
            {
                depth = DepthAfter(c, depth);
                if (depth > DeepestNesting)
                {
                    throw source.Error(
                        at,
                        $"Lists and tables are nested too deeply: the limit is {DeepestNesting} levels."
                    );
                }

                mask[at] = AsciiFor(c);
                at++;
            }
        }

        MaskLongIntegers(mask);
        return new string(mask);
    }

    /// <summary>The offset of the next line break, or the length of the text if there is none.</summary>
    public static int LineEnd(string text, int from)
    {
        var end = text.IndexOf('\n', from);
        return end >= 0 ? end : text.Length;
    }

    private static int DepthAfter(char c, int depth) =>
        c switch
        {
            '[' or '{' => depth + 1,
            ']' or '}' => Math.Max(0, depth - 1),
            _ => depth,
        };

    private static char AsciiFor(char c)
    {
        if (char.IsAscii(c))
        {
            return c;
        }

        if (Typography.IsSpace(c))
        {
            return ' ';
        }

        return Typography.Normalise(c.ToString()) == "-" ? '-' : 'x';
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
        var isMultiline =
            CountQuotes(text, start, quote, straightOnly: false) >= TripleQuote
            && !QuotesACurlyQuote(text, start, quote);
        var width = isMultiline ? TripleQuote : 1;
        var isStraight = !text.AsSpan(start, width).ContainsAnyExcept(quote);
        var limit = isMultiline ? text.Length : LineEnd(text, start);
        mask.AsSpan(start, width).Fill(quote);
        for (var at = start + width; at < limit; at++)
        {
            var run = CountQuotes(text, at, quote, isStraight);
            if (run >= width)
            {
                var end = at + (isMultiline ? run : 1);
                mask.AsSpan(at, end - at).Fill('x');
                mask.AsSpan(end - width, width).Fill(quote);
                return end;
            }

            mask[at] = text[at] == '\n' ? '\n' : 'x';
            var startsEscape = quote == '"' && text[at] == '\\';
            if (startsEscape && at + 1 < text.Length && text[at + 1] != '\n')
            {
                at++;
                mask[at] = 'x';
            }
        }

        var advice = isMultiline ? "" : " Text of several lines goes between \"\"\" and \"\"\".";
        throw source.Error(start, $"This string is never closed.{advice}");
    }

    // "“" is a whole string in TOML, and not three opening quotes, unless three closing ones are left over later on.
    private static bool QuotesACurlyQuote(string text, int start, char quote) =>
        text[start] == quote
        && text[start + 1] != quote
        && text.AsSpan((start + 1)..LineEnd(text, start)).Contains(quote)
        && CountTriples(text, start + TripleQuote, quote) % 2 == 0;

    private static int CountTriples(string text, int from, char quote) =>
        Enumerable
            .Range(from, text.Length - from)
            .Count(at =>
                QuoteOf(text[at]) == quote
                && (at == from || QuoteOf(text[at - 1]) != quote)
                && CountQuotes(text, at, quote, straightOnly: false) >= TripleQuote
            );

    private static int CountQuotes(string text, int from, char quote, bool straightOnly)
    {
        bool IsQuote(char c) => straightOnly ? c == quote : QuoteOf(c) == quote;

        var count = 0;
        while (count < LongestQuoteRun && from + count < text.Length && IsQuote(text[from + count]))
        {
            count++;
        }

        return count;
    }

    // 123456789012345678901 becomes the float 1.0456789012345678901.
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
