using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>Exact values of text without names, such as "2/3" or "1.5×10⁻³".</summary>
internal static class Constants
{
    /// <exception cref="InputException">The text is not a fraction.</exception>
    public static Rational Parse(SourceText text)
    {
        var node = FormulaParser.Parse(text, Vocabulary.Empty);
        return ValueOf(node)
            ?? throw text.Error(
                0,
                $"{Suggestions.Quote(text.Text)} is not a number. Write a decimal or a fraction, as in 0.5 or \"2/3\"."
            );
    }

    public static void CheckExponent(Node exponent)
    {
        if (ValueOf(exponent) is { } value && value.Abs() > InputLimits.Exponent)
        {
            throw new InputException(
                exponent.Position,
                $"The exponent is too large: the limit is {InputLimits.Exponent}."
            );
        }
    }

    // A loop in place of recursion, because exponents are checked before the depth of their tree is.
    private static Rational? ValueOf(Node root)
    {
        if (!root.Descendants().All(node => node is NumberNode or NegateNode or BinaryNode))
        {
            return null;
        }

        // In reverse order of the text, a node finds its operands on the stack with the left one on top.
        var values = new Stack<Rational>();
        foreach (var node in root.Descendants().Reverse())
        {
            var value = node switch
            {
                NumberNode number => number.Value,
                BinaryNode binary => Apply(binary, values.Pop(), values.Pop()),
                _ => -values.Pop(),
            };
            if (value is null)
            {
                return null;
            }

            values.Push(value.Value);
        }

        return values.Pop();
    }

    private static Rational? Apply(BinaryNode node, Rational left, Rational right)
    {
        var bits = node.Operator == '^' ? left.BitLength * right.Abs().ToDouble() : left.BitLength + right.BitLength;
        if (bits > InputLimits.ConstantBits)
        {
            throw new InputException(
                node.Position,
                $"The number is too large: the limit is {InputLimits.ConstantBits} binary digits."
            );
        }

        return node.Operator switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' when !right.IsZero => left / right,
            '^' when right.IsInteger && (!left.IsZero || right.Sign > 0) => left.Pow((int)right.Numerator),
            _ => null,
        };
    }
}
