using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using static FoodWebVerify.Properties.Meaning.Formulas;
using static FoodWebVerify.Properties.Reading.Syntax.Relation;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>A part of a true comparison is defined, and has the properties of its operation.</summary>
internal sealed record Definition(Expr Node, Comparison Source) : Law
{
    public static Formula Of(Expr f)
    {
        var u = f.Left!;
        var v = f.Right!;
        return f.Op switch
        {
            Op.Divide => IsNonZero(v),
            Op.Sqrt => And(Compare(f, GreaterOrEqual, 0), Compare(f.Pow(2), Equal, u)),
            Op.Exp => IsPositive(f),
            Op.Ln => IsPositive(u),
            Op.Sin or Op.Cos => And(
                Compare(f, GreaterOrEqual, -1),
                Compare(f, LessOrEqual, 1),
                Compare(Expr.Sin(u).Pow(2) + Expr.Cos(u).Pow(2), Equal, 1)
            ),
            Op.Tanh => And(
                Compare(f, Greater, -1),
                Compare(f, Less, 1),
                Or(And(IsPositive(f * u), Compare(f.Pow(2), Less, u.Pow(2))), And(IsZero(f), IsZero(u)))
            ),
            Op.Abs => Or(
                And(Compare(u, GreaterOrEqual, 0), Compare(f, Equal, u)),
                And(IsNegative(u), Compare(f, Equal, -u))
            ),
            Op.Min => Or(
                And(Compare(u, LessOrEqual, v), Compare(f, Equal, u)),
                And(Compare(u, Greater, v), Compare(f, Equal, v))
            ),
            Op.Max => Or(
                And(Compare(u, GreaterOrEqual, v), Compare(f, Equal, u)),
                And(Compare(u, Less, v), Compare(f, Equal, v))
            ),
            _ => True,
        };
    }

    public override Formula In(Context context)
    {
        var isPartOfTruth = context.Holds(Source) && ExprWalk.Nodes([Source.Left, Source.Right]).Contains(Node);
        return isPartOfTruth ? Of(Node) : True;
    }
}

/// <summary>
/// ln lies below its tangents and exp above, here at two arguments. With V = 1 the first says ln u ≤ u - 1.
/// </summary>
internal sealed record Tangents(Op Function, Expr U, Expr V) : Law
{
    public override Formula In(Context context)
    {
        var isLogarithm = Function == Op.Ln;
        var atU = isLogarithm ? Expr.Ln(U) : Expr.Exp(U);
        var atV = isLogarithm ? Expr.Ln(V) : Expr.Exp(V);

        // By the mean value theorem, f(U) - f(V) lies between f'(U) (U - V) and f'(V) (U - V).
        var lower = isLogarithm ? (U - V) / U : atV * (U - V);
        var upper = isLogarithm ? (U - V) / V : atU * (U - V);
        var apart = And(Compare(U, NotEqual, V), Compare(atU - atV, Greater, lower), Compare(atU - atV, Less, upper));
        var together = And(Compare(U, Equal, V), Compare(atU, Equal, atV));
        return Or(apart, together, context.Undefined(atU, atV));
    }
}

/// <summary>The logarithm of a product, quotient, power, root or exponential.</summary>
internal sealed record Logarithm(Expr Argument) : Law
{
    public static Expr Expand(Expr argument) =>
        argument.Fold<Expr>(
            (node, left, right) =>
                node.Op switch
                {
                    Op.Multiply => left! + right!,
                    Op.Divide => left! - right!,
                    Op.Power => node.Exponent * left!,
                    Op.Sqrt => left! / 2,
                    Op.Exp => node.Left!,
                    _ => Expr.Ln(node),
                }
        );

    // The argument's factors must be positive; their logarithms may cancel in the expansion, but then so does their
    // effect.
    public override Formula In(Context context)
    {
        var logarithm = Expr.Ln(Argument);
        var expanded = Expand(Argument);
        return Or(Compare(logarithm, Equal, expanded), context.Undefined(logarithm, expanded));
    }
}
