using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>Exact numbers to text and back.</summary>
internal static partial class NumberText
{
    /// <summary>A decimal where one is exact, else a fraction.</summary>
    public static string Of(Rational value)
    {
        var places = (int)value.Denominator.GetBitLength();
        var scaled = value.Abs() * BigInteger.Pow(10, places);
        if (value.IsZero || !scaled.IsInteger)
        {
            return value.ToString();
        }

        var all = scaled.Numerator.ToString(CultureInfo.InvariantCulture);
        var digits = all.TrimEnd('0');
        var point = all.Length - places;
        var text = point switch
        {
            < -4 or > 15 => string.Create(
                CultureInfo.InvariantCulture,
                $"{digits.Insert(1, ".").TrimEnd('.')}e{point - 1}"
            ),
            <= 0 => "0." + new string('0', -point) + digits,
            _ => digits.PadRight(point, '0').Insert(point, ".").TrimEnd('.'),
        };
        return value.Sign < 0 ? "-" + text : text;
    }

    /// <exception cref="InputException">The text is not a finite decimal, or is beyond the limits.</exception>
    public static Rational Parse(string text, SourcePosition position) =>
        IsDecimal(text.Trim())
            ? Lexer.NumberValue(text.Trim(), position)
            : throw new InputException(position, $"{Suggestions.Quote(text.Trim())} is not a finite number.");

    public static bool IsDecimal(string text) => DecimalPattern().IsMatch(text);

    [GeneratedRegex(@"^[+-]?(?>[0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?\z")]
    private static partial Regex DecimalPattern();
}
