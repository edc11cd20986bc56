using System.Globalization;
using System.Text;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>
/// Resolves the escapes of a TOML string and keeps the place of every character, which the TOML parser does not.
/// </summary>
internal static class TomlStrings
{
    // The letters that may follow a backslash, and what each then stands for.
    private const string EscapeLetters = "btnfre\"\\";
    private const string Escaped = "\b\t\n\f\r\e\"\\";

    // LaTeX commands that TOML would silently read as a control character and the rest of a word.
    private static readonly string[] TexCommands =
    [
        "tau",
        "theta",
        "times",
        "text",
        "tanh",
        "tilde",
        "tfrac",
        "rho",
        "right",
        "neq",
        "nabla",
    ];

    // LaTeX commands that may as well be a line break and the start of the next line, such as \n before u' = 1.
    private static readonly string[] DoubtfulCommands =
    [
        "nu",
        "ne",
        "neg",
        "ni",
        "not",
        "notin",
        "nleq",
        "ngeq",
        "nless",
        "ngtr",
        "nmid",
        "nexists",
        "nearrow",
        "newline",
        "nonumber",
        "notag",
        "norm",
    ];

    /// <param name="token">The string with its quotes.</param>
    /// <param name="mask">The same stretch of the mask, where the quotes are straight.</param>
    /// <param name="errors">Takes a warning for each escape that may be meant as LaTeX.</param>
    public static SourceText Decode(SourceText token, ReadOnlySpan<char> mask, ErrorList errors)
    {
        var isMultiline = mask.Length >= 6 && mask[1] == mask[0];
        var width = isMultiline ? 3 : 1;

        // TOML drops a line break that directly follows the opening quotes.
        var start = isMultiline && token.Text[width] == '\n' ? width + 1 : width;
        var body = token.Slice(start, token.Text.Length - width);
        if (mask[0] == '\'' || !body.Text.Contains('\\', StringComparison.Ordinal))
        {
            return body;
        }

        var text = new StringBuilder();
        List<int> origins = [];
        for (var at = 0; at < body.Text.Length; )
        {
            var (piece, length) = body.Text[at] == '\\' ? Escape(body, at, errors) : (body.Text[at].ToString(), 1);
            text.Append(piece);
            origins.AddRange(Enumerable.Repeat(at, piece.Length));
            at += length;
        }

        origins.Add(body.Text.Length);
        return new SourceText(text.ToString(), offset => body.PositionAt(origins[offset]));
    }

    private static (string Piece, int Length) Escape(SourceText body, int at, ErrorList errors)
    {
        var rest = body.Text.AsSpan(at + 1);

        // A backslash at the end of a line joins it to the next word.
        var blank = rest.Length - rest.TrimStart(" \t\n").Length;
        if (rest[..blank].Contains('\n'))
        {
            return ("", blank + 1);
        }

        if (CodePointEscape(rest) is { } codePoint)
        {
            return codePoint;
        }

        var letters = rest.Length - rest.TrimStart("abcdefghijklmnopqrstuvwxyz").Length;
        var word = rest[..letters].ToString();
        var isTex = TexCommands.Contains(word) || word is ['b' or 'f' or 'e', _, ..];
        var simple = rest.IsEmpty ? -1 : EscapeLetters.IndexOf(rest[0], StringComparison.Ordinal);
        if (isTex || simple < 0)
        {
            var shown = Suggestions.Quote("\\" + word);
            throw body.Error(
                at,
                $"Between double quotes a backslash starts an escape, so {shown} would be misread. "
                    + "Double the backslash, or put the text between single quotes."
            );
        }

        // Too many commands begin with t or r to list, and a tab or a carriage return seldom stands before a word.
        if (DoubtfulCommands.Contains(word) || word is ['t' or 'r', _, ..])
        {
            errors.Warn(body.PositionAt(at), Doubt(word));
        }

        return (Escaped[simple].ToString(), 2);
    }

    private static string Doubt(string word)
    {
        var control = word[0] == 't' ? "a tab" : "a line break";
        return $"Between double quotes {Suggestions.Quote("\\" + word)} is read as {control} and "
            + $"{Suggestions.Quote(word[1..])}. If it is LaTeX, double the backslash or use single quotes. "
            + $"If not, put a space after \\{word[0]}.";
    }

    // xHH, uHHHH or UHHHHHHHH after a backslash; null for anything else.
    private static (string Piece, int Length)? CodePointEscape(ReadOnlySpan<char> rest)
    {
        var digits = rest switch
        {
            ['x', ..] => 2,
            ['u', ..] => 4,
            ['U', ..] => 8,
            _ => 0,
        };
        if (digits == 0 || rest.Length <= digits)
        {
            return null;
        }

        var hex = rest.Slice(1, digits);
        var isHex = int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code);
        return isHex && Rune.IsValid(code) ? (char.ConvertFromUtf32(code), digits + 2) : null;
    }
}
