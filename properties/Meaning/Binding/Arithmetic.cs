using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Binds + - * / ^. A list or matrix may be scaled by a number.</summary>
internal static class Arithmetic
{
    public static Term Bind(Binder binder, BinaryNode node)
    {
        switch (node.Operator)
        {
            case '+':
                return binder.Number(node.Left) + binder.Number(node.Right);
            case '-':
                return binder.Number(node.Left) - binder.Number(node.Right);
            case '*':
                return Product(binder, node);
            case '/':
                return Quotient(binder, node);
            default:
                return Power(binder, binder.Number(node.Left), binder.Number(node.Right), node);
        }
    }

    private static Term Product(Binder binder, BinaryNode node)
    {
        var left = binder.Bind(node.Left);
        if (left is NumberTerm scale)
        {
            return binder.Map(binder.Bind(node.Right), node.Right, value => scale.Value * value);
        }

        var factor = binder.Number(node.Right);
        return binder.Map(left, node.Left, value => value * factor);
    }

    private static Term Quotient(Binder binder, BinaryNode node)
    {
        var dividend = binder.Bind(node.Left);
        var divisor = binder.Number(node.Right);
        binder.Needs.Guards.Add(new Guard(Op.Divide, divisor));
        return binder.Map(dividend, node.Left, value => value / divisor);
    }

    private static Expr Power(Binder binder, Expr value, Expr exponent, Node source)
    {
        if (exponent.IsConstant && exponent.Value.Abs() > SizeCheck.MaxDegree)
        {
            throw new InputException(source.Position, $"An exponent may be at most {SizeCheck.MaxDegree} in size.");
        }

        var isMultipleOfHalf = exponent.IsConstant && exponent.Value.Denominator <= 2;
        if (!isMultipleOfHalf)
        {
            // v^e = exp(e ln v)
            binder.Needs.Guards.Add(new Guard(Op.Ln, value));
            return value.Pow(exponent);
        }

        if (!exponent.Value.IsInteger)
        {
            binder.Needs.Guards.Add(new Guard(Op.Sqrt, value));
        }

        if (exponent.Value.Sign < 0)
        {
            binder.Needs.Guards.Add(new Guard(Op.Divide, value));
        }

        return value.Pow(exponent);
    }
}
