using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>The printed side of eigenvalues(P) ~ […], to be set beside the true eigenvalues.</summary>
internal static class PrintedSpectrumText
{
    // With these digits more than are printed, a miss by one unit of the last decimal can be seen.
    private const int SpareDigits = 2;
    private const int MostDigits = 14;

    /// <summary>How many digits the true eigenvalues of the point need.</summary>
    public static int Digits(Node formula, string point)
    {
        var printed = Lists(formula, point).SelectMany(NodeWalk.Descendants).OfType<NumberNode>();
        var most = printed.Select(SignificantDigits).DefaultIfEmpty(0).Max();
        return Math.Clamp(most + SpareDigits, Numerals.RoundedDigits, MostDigits);
    }

    /// <summary>A sentence with a space before it; empty unless the formula prints one list for the point.</summary>
    public static string Beside(Node formula, string point) =>
        Lists(formula, point) is [var list]
            ? $" The printed ones are {string.Join(", ", list.Items.Select(item => $"`{NodePrinter.Print(item)}`"))}."
            : "";

    private static List<ListNode> Lists(Node formula, string point)
    {
        bool IsSpectrum(Node node) =>
            node is CallNode { Function: "eigenvalues", Arguments: [NameNode name] } && name.Name == point;

        var comparisons = formula
            .Descendants()
            .OfType<ComparisonNode>()
            .Where(chain => chain.Relations is [Relation.About] && chain.Operands.Any(IsSpectrum));
        return [.. comparisons.SelectMany(chain => chain.Operands).OfType<ListNode>()];
    }

    private static int SignificantDigits(NumberNode number) =>
        number.Text.Split('e', 'E')[0].TrimStart('0', '.').Count(char.IsAsciiDigit);
}
