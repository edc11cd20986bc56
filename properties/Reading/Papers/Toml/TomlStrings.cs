using System.Globalization;
using System.Text;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>
/// Resolves the escapes of a TOML string and keeps the place of every character, which the TOML parser does not.
/// </summary>
internal static class TomlStrings
{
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

    /// <param name="token">The string with its quotes.</param>
    /// <param name="mask">The same stretch of the mask, where the quotes are straight.</param>
    public static SourceText Decode(SourceText token, ReadOnlySpan<char> mask)
    {
        var width = mask.Length >= 6 && mask[1] == mask[0] ? 3 : 1;
        var body = token.Slice(width == 3 && token.Text[3] == '\n' ? 4 : width, token.Text.Length - width);
        if (mask[0] == '\'' || !body.Text.Contains('\\', StringComparison.Ordinal))
        {
            return body;
        }

        var text = new StringBuilder();
        List<int> origins = [];
        for (var at = 0; at < body.Text.Length; )
        {
            var (piece, length) = body.Text[at] == '\\' ? Escape(body, at) : (body.Text[at].ToString(), 1);
            text.Append(piece);
            origins.AddRange(Enumerable.Repeat(at, piece.Length));
            at += length;
        }

        origins.Add(body.Text.Length);
        return new SourceText(text.ToString(), offset => body.PositionAt(origins[offset]));
    }

    private static (string Piece, int Length) Escape(SourceText body, int at)
    {
        var rest = body.Text.AsSpan(at + 1);
        var blank = rest.Length - rest.TrimStart(" \t\n").Length;
        if (rest[..blank].Contains('\n'))
        {
            return ("", blank + 1);
        }

        var letters = rest.Length - rest.TrimStart("abcdefghijklmnopqrstuvwxyz").Length;
        var word = rest[..letters].ToString();
        var digits = rest switch
        {
            ['x', ..] => 2,
            ['u', ..] => 4,
            ['U', ..] => 8,
            _ => 0,
        };
        if (
            digits > 0
            && rest.Length > digits
            && int.TryParse(
                rest.Slice(1, digits),
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out var code
            )
            && Rune.IsValid(code)
        )
        {
            return (char.ConvertFromUtf32(code), digits + 2);
        }

        var isTex = TexCommands.Contains(word) || word is ['b' or 'f' or 'e', _, ..];
        var simple = rest.IsEmpty || isTex ? -1 : "btnfre\"\\".IndexOf(rest[0], StringComparison.Ordinal);
        return simple >= 0
            ? ("\b\t\n\f\r\e\"\\"[simple].ToString(), 2)
            : throw body.Error(
                at,
                $"Between double quotes a backslash starts an escape, so {Suggestions.Quote("\\" + word)} would be misread. "
                    + "Double the backslash, or put the text between single quotes."
            );
    }
}
