using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>Reads the decimals of an imported model exactly.</summary>
internal static partial class NumberText
{
    /// <exception cref="InputException">The text is not a finite decimal, or is beyond the limits.</exception>
    public static Rational Parse(string text, SourcePosition position) =>
        IsDecimal(text.Trim())
            ? Lexer.NumberValue(text.Trim(), position)
            : throw new InputException(position, $"{Suggestions.Quote(text.Trim())} is not a finite number.");

    public static bool IsDecimal(string text) => DecimalPattern().IsMatch(text);

    [GeneratedRegex(@"^[+-]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?\z")]
    private static partial Regex DecimalPattern();
}
