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
                var left = binder.Bind(node.Left);
                if (left is NumberTerm scale)
                {
                    return binder.Map(binder.Bind(node.Right), node.Right, value => scale.Value * value);
                }

                var factor = binder.Number(node.Right);
                return binder.Map(left, node.Left, value => value * factor);
            case '/':
                var dividend = binder.Bind(node.Left);
                var divisor = binder.Number(node.Right);
                binder.Needs.Guards.Add(new Guard(Op.Divide, divisor));
                return binder.Map(dividend, node.Left, value => value / divisor);
            default:
                return Power(binder, binder.Number(node.Left), binder.Number(node.Right), node);
        }
    }

    private static Expr Power(Binder binder, Expr value, Expr exponent, Node source)
    {
        if (exponent.IsConstant && exponent.Value.Abs() > Growth.MaxDegree)
        {
            throw new InputException(source.Position, $"An exponent may be at most {Growth.MaxDegree} in size.");
        }

        if (!exponent.IsConstant || exponent.Value.Denominator > 2)
        {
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
