using System.Globalization;
using System.Numerics;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>Decimal text for big floats and intervals, in a form that <see cref="Rational.Parse"/> reads.</summary>
internal static class DecimalDigits
{
    // Smaller numbers are written with an exponent.
    private const int LeastPlainExponent = -6;

    public static string Rounded(BigFloat value, int digits) => Text(value, digits, Rounding.Nearest, Rounding.Up);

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
            var whole =
                rounding == Rounding.Up
                    ? -(-end).Floor()
                    : (rounding == Rounding.Down ? end : end + new Rational(1, 2)).Floor();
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
            return string.Create(CultureInfo.InvariantCulture, $"{WithPoint(digits, 0)}e{exponent}");
        }

        return exponent < 0
            ? "0." + new string('0', -exponent - 1) + digits
            : digits.Insert(exponent + 1, ".").TrimEnd('.');
    }
}
