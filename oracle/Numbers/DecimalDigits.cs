using System.Globalization;
using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Numbers as decimal text, the same in every locale.</summary>
/// <remarks>
/// <see cref="Exact"/> loses nothing. <see cref="Certain"/> and <see cref="Truncated"/> give only digits that are
/// certain. The others round, and are for values that only illustrate.
/// </remarks>
internal static class DecimalDigits
{
    // Beyond these powers of ten, numbers are written with an exponent.
    private const int LeastPlainExponent = -6;
    private const int LeastPlainExactExponent = -5;
    private const int GreatestPlainExactExponent = 14;
    private const int LeastPlainTruncatedExponent = -4;
    private const int GreatestPlainTruncatedExponent = 5;

    public static string Rounded(BigFloat value, int digits) => Text(value, digits, Rounding.Nearest, Rounding.Up);

    /// <summary>At most so many significant digits, written as a paper file would take them: 1.5e-7.</summary>
    public static string Rounded(double value, int digits = 6)
    {
        // Adding 0 turns -0 into 0.
        var text = General(value + 0.0, digits);
        return text.Split('E') is [var mantissa, var exponent]
            ? $"{mantissa}e{Whole(int.Parse(exponent, CultureInfo.InvariantCulture))}"
            : text;
    }

    /// <summary>At most so many significant digits, in the general format of .NET: 1.5E-07.</summary>
    public static string General(double value, int digits) =>
        value.ToString("G" + Whole(digits), CultureInfo.InvariantCulture);

    /// <summary>A round value on an axis, with an exponent below 0.001 and from 100000 on.</summary>
    public static string Tick(double value)
    {
        var isPlain = value == 0 || Math.Abs(value) is >= 0.99e-3 and < 0.99e5;
        return value.ToString(isPlain ? "0.##########" : "0.#######e0", CultureInfo.InvariantCulture);
    }

    public static string Whole(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>With commas between the thousands.</summary>
    public static string Grouped(int value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A decimal where one is exact, else a fraction.</summary>
    public static string Exact(Rational value)
    {
        var places = (int)value.Denominator.GetBitLength();
        var scaled = value.Abs() * BigInteger.Pow(10, places);
        if (value.IsZero || !scaled.IsInteger)
        {
            return value.ToString();
        }

        var all = scaled.Numerator.ToString(CultureInfo.InvariantCulture);
        var digits = all.TrimEnd('0');
        var exponent = all.Length - places - 1;
        var text = exponent is < LeastPlainExactExponent or > GreatestPlainExactExponent
            ? $"{WithPoint(digits, 0)}e{Whole(exponent)}"
            : WithPoint(digits.PadRight(Math.Max(exponent + 1, 0), '0'), exponent);
        return value.Sign < 0 ? "-" + text : text;
    }

    /// <summary>
    /// The first digits of a positive value, at least six. Dots follow if there are more, or if the value is itself
    /// <paramref name="inexact"/>.
    /// </summary>
    public static string Truncated(Rational value, int count, bool inexact)
    {
        Rational ten = 10;
        var exponent = (int)Math.Floor(BigInteger.Log10(value.Numerator) - BigInteger.Log10(value.Denominator)) + 1;
        while (ten.Pow(exponent) > value)
        {
            exponent--;
        }

        var scaled = value * ten.Pow(count - 1 - exponent);
        var digits = scaled.Floor().ToString(CultureInfo.InvariantCulture);
        var rest = scaled.IsInteger && !inexact ? "" : "…";
        return exponent is < LeastPlainTruncatedExponent or > GreatestPlainTruncatedExponent
            ? $"{WithPoint(digits, 0)}{rest}e{Whole(exponent)}"
            : WithPoint(digits, exponent) + rest;
    }

    /// <summary>The longest decimal to which both ends round; if there is none, the ends rounded outward.</summary>
    public static string Certain(Interval range, int digits)
    {
        if (range.Low == range.High)
        {
            return Rounded(range.Low, digits);
        }

        for (var count = (int)Math.Min(digits, range.AccurateBits / 3 + 1); count > 0 && range.IsFinite; count--)
        {
            var text = Text(range.Low, count, Rounding.Nearest, Rounding.Down);
            if (text == Text(range.High, count, Rounding.Nearest, Rounding.Up))
            {
                return text;
            }
        }

        return $"[{Text(range.Low, 3, Rounding.Down, Rounding.Down)}, {Text(range.High, 3, Rounding.Up, Rounding.Up)}]";
    }

    // The value is scaled by a power of ten in intervals; side says which end of that enclosure stands for it.
    private static string Text(BigFloat value, int digits, Rounding rounding, Rounding side)
    {
        if (value.Sign < 0)
        {
            return "-" + Text(-value, digits, (Rounding)(-(int)rounding), (Rounding)(-(int)side));
        }

        if (value.IsZero || !value.IsFinite)
        {
            return value.IsZero ? "0" : "inf";
        }

        var bits = 4 * digits + 96;
        for (var exponent = (int)Math.Floor((value.Magnitude - 1) * Math.Log10(2)) - 1; ; exponent++)
        {
            var shift = digits - 1 - exponent;
            var ten = Interval.From(10, bits);
            var scaled =
                Interval.Between(value, value, bits)
                * Interval.Pow(ten, shift / 2)
                * Interval.Pow(ten, shift - shift / 2);
            var end = (side == Rounding.Down ? scaled.Low : scaled.High).ToRational();
            var whole = rounding switch
            {
                Rounding.Up => -(-end).Floor(),
                Rounding.Down => end.Floor(),
                _ => (end + new Rational(1, 2)).Floor(),
            };
            if (whole < BigInteger.Pow(10, digits))
            {
                return WithPoint(whole.ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0'), exponent);
            }
        }
    }

    private static string WithPoint(string digits, int exponent)
    {
        if (exponent < LeastPlainExponent || exponent >= digits.Length)
        {
            return $"{WithPoint(digits, 0)}e{Whole(exponent)}";
        }

        return exponent < 0
            ? "0." + new string('0', -exponent - 1) + digits
            : digits.Insert(exponent + 1, ".").TrimEnd('.');
    }
}
