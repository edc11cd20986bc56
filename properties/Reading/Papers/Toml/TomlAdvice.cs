using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers.Toml;

/// <summary>Explains the usual slips in a line that is not TOML.</summary>
internal static partial class TomlAdvice
{
    /// <param name="line">The line as written.</param>
    /// <param name="mask">The same line with its strings and comments blanked out.</param>
    /// <param name="parserMessage">What the TOML parser says, for a slip that is none of the usual.</param>
    public static string For(string line, string mask, string parserMessage)
    {
        if (line.StartsWith("```", StringComparison.Ordinal))
        {
            return "This line is a Markdown code fence. Delete it.";
        }

        var comma = DecimalComma().Match(mask);
        if (comma.Success)
        {
            return $"'{comma.Groups[1]}' has a decimal comma. Write {comma.Groups[1].Value.Replace(',', '.')}.";
        }

        if (BarePoint().IsMatch(mask))
        {
            return "A number outside quotes needs a digit on both sides of its point, as in 0.5 or 2.0.";
        }

        var value = Unquoted().Match(mask);
        if (value.Success)
        {
            var written = line.Substring(value.Groups[1].Index, value.Groups[1].Length).Trim();
            return $"{Suggestions.Quote(written)} needs double quotes around it: "
                + "only a plain number stands without them.";
        }

        if (MissingComma().IsMatch(mask))
        {
            return "Something follows the end of a string. "
                + "Put a comma between items, and write a quote inside a string as \\\".";
        }

        return Colon().IsMatch(mask)
            ? "Write key = value, with '=' in place of ':'."
            : $"This is not valid TOML: {parserMessage}";
    }

    [GeneratedRegex(@"=\s*([-+]?\d+,\d+)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*[-+]?(\.\d|\d+\.(?!\d))")]
    private static partial Regex BarePoint();

    // After "=" or "= [", something that starts like a formula and is not a plain number.
    [GeneratedRegex(
        @"=(?>\s*\[?\s*)(?![-+]?\d[\d_.]*([eE][-+]?\d+)?\s*([,}\]]|$))(?<1>[\w(-][^,}\]""']*)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unquoted();

    // In the mask, the inside of a string is a run of x.
    [GeneratedRegex(@"""(?>x*)""(?>\s*)[""\w]")]
    private static partial Regex MissingComma();

    [GeneratedRegex(@"^(?>\s*\w+\s*):")]
    private static partial Regex Colon();
}
