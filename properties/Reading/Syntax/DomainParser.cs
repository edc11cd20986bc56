using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Reads an interval such as "(0, 1]" or "(-inf, inf)".</summary>
internal static class DomainParser
{
    private static readonly string[] WordsForInfinity = ["inf", "infinity", "∞"];

    /// <exception cref="InputException">The text is no interval, or the interval has no width.</exception>
    public static Domain Parse(SourceText source)
    {
        var text = source.Text;
        var open = text.TakeWhile(Typography.IsSpace).Count();
        var close = text.Length - 1 - text.Reverse().TakeWhile(Typography.IsSpace).Count();
        var commas = text.AsSpan().Count(',');
        var isBracketed = open < close && text[open] is '(' or '[' && text[close] is ')' or ']';
        if (!isBracketed || commas != 1)
        {
            var advice = commas > 1 ? " Write decimals with a point, as in 0.5." : "";
            throw source.Error(
                0,
                $"{Suggestions.Quote(text)} is not an interval such as \"(0, 1)\", \"[0, inf)\" or \"(-inf, "
                    + $"inf)\".{advice}"
            );
        }

        var comma = text.IndexOf(',', StringComparison.Ordinal);
        var low = End(source.Slice(open + 1, comma), "-");
        var high = End(source.Slice(comma + 1, close), "");
        if (low >= high)
        {
            throw source.Error(
                open,
                $"The lower end of {Suggestions.Quote(text)} must be below the upper end. "
                    + "To fix a value, use `at` or `values`."
            );
        }

        var lowClosed = low is not null && text[open] == '[';
        var highClosed = high is not null && text[close] == ']';
        return new Domain(low, lowClosed, high, highClosed);
    }

    // Null for an infinite end.
    private static Rational? End(SourceText end, string signOfInfinity)
    {
        var word = Typography
            .Normalise(end.Text)
            .Replace(" ", "", StringComparison.Ordinal)
            .TrimStart('+')
            .ToLowerInvariant();
        var isInfinite = WordsForInfinity.Any(infinity => word == signOfInfinity + infinity);
        return isInfinite ? null : Constants.Parse(end);
    }
}
