namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// Where 0.72i is a number: in the value of eigenvalue(P, …), and in what eigenvalues(P) is compared with. Anywhere
/// else it is a product that lacks its '*', so i stays free as a name.
/// </summary>
internal static class ImaginaryNumbers
{
    public static bool MayOccurIn(List<Token> tokens) =>
        tokens.Exists(token => token.Text is "eigenvalue" or "eigenvalues");

    /// <summary>
    /// Whether the number at <paramref name="at"/> and the token after it may be one imaginary number.
    /// </summary>
    public static bool StartsAt(List<Token> tokens, int at)
    {
        if (tokens[at].Kind != TokenKind.Number || tokens[at + 1].Text != "i")
        {
            return false;
        }

        // 1/2i, 2^3i and 2i^2 each have two readings.
        var before = at - 1;
        while (before > 0 && tokens[before].Text is "+" or "-")
        {
            before--;
        }

        var isAmbiguous = (before >= 0 && tokens[before].Text is "/" or "^") || tokens[at + 2].Text == "^";
        return !isAmbiguous;
    }

    /// <exception cref="InputException">An imaginary number stands where it is none.</exception>
    public static void RefuseMisplaced(Node node, bool isAllowed = false)
    {
        if (node is ImaginaryNode imaginary && !isAllowed)
        {
            throw new InputException(
                node.Position,
                $"An operator is missing. A product needs '*': write {imaginary.Size.Text}*i. "
                    + "An imaginary number is read only as an eigenvalue, outside any other function."
            );
        }

        var allowsBelow = node switch
        {
            CallNode call => call.Function == "eigenvalue",
            ComparisonNode chain => chain.Operands.Any(operand => operand is CallNode { Function: "eigenvalues" }),
            _ => isAllowed,
        };
        foreach (var child in node.Children())
        {
            RefuseMisplaced(child, allowsBelow);
        }
    }
}
