using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Binds + - * / ^. A list or matrix may be scaled by a number.</summary>
internal static class Arithmetic
{
    // A fixed exponent is written in only up to this size, and over a base of low degree, so that no term grows large.
    private const int MaxFixedExponent = 64;
    private const int MaxExponentInBase = 4;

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
        binder.Needs.Add(new Guard(Op.Divide, divisor));
        return binder.Map(dividend, node.Left, value => value / divisor);
    }

    // With n fixed at 3, u^n is the polynomial u^3, which has a value for every u.
    private static Expr? FixedExponent(Binder binder, Expr radix, Expr exponent)
    {
        if (exponent.IsConstant || binder.Ranges.Of(exponent).Only() is not { } value || value.Abs() > MaxFixedExponent)
        {
            return null;
        }

        // max(p, 1) has one value for p ≤ 1, but not beside that range, where a derivative looks.
        if (exponent.Symbols().Exists(name => binder.Ranges.Of(Expr.Symbol(name)).Only() is null))
        {
            return null;
        }

        var hasHighPower = ExprWalk
            .Nodes([radix])
            .Exists(node => node.Op == Op.Power && node.Exponent > MaxExponentInBase);
        return hasHighPower ? null : Expr.Constant(value);
    }

    private static Expr Power(Binder binder, Expr value, Expr exponent, Node source)
    {
        if (exponent.IsConstant && exponent.Value.Abs() > SizeCheck.MaxDegree)
        {
            throw new InputException(source.Position, $"An exponent may be at most {SizeCheck.MaxDegree} in size.");
        }

        exponent = FixedExponent(binder, value, exponent) ?? exponent;
        var isMultipleOfHalf = exponent.IsConstant && exponent.Value.Denominator <= 2;
        if (!isMultipleOfHalf)
        {
            binder.Needs.Add(Guard.OfPower(value, exponent));
            return value.Pow(exponent);
        }

        if (!exponent.Value.IsInteger)
        {
            binder.Needs.Add(new Guard(Op.Sqrt, value));
        }

        if (exponent.Value.Sign <= 0)
        {
            binder.Needs.Add(new Guard(Op.Divide, value));
        }

        return value.Pow(exponent);
    }
}
