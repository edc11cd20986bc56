using System.Globalization;

namespace FoodWebVerify.Properties.Exploring;

internal static class Decimals
{
    /// <summary>At most so many significant digits, written as a paper file would take them.</summary>
    public static string Of(double value, int digits = 6) =>
        (value + 0.0)
            .ToString("g" + digits, CultureInfo.InvariantCulture)
            .Replace("e+", "e", StringComparison.Ordinal)
            .Replace("e0", "e", StringComparison.Ordinal)
            .Replace("e-0", "e-", StringComparison.Ordinal);
}
