using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// A polynomial in one symbol that changes sign between two numbers vanishes between them. That symbol is new and names
/// the root.
/// </summary>
internal sealed record IntermediateValue(Expr Function, string Root, Expr Low, Expr High) : Law
{
    public override Formula In(Context context)
    {
        var isPolynomial = ExprWalk
            .Nodes([Function])
            .All(node =>
                node.Op is Op.Constant or Op.Symbol or Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Power
            );
        var isRootNew = context.IsNew(Root) && !ExprWalk.Symbols([Low, High]).Contains(Root);
        if (!isPolynomial || !isRootNew)
        {
            return Formulas.True;
        }

        var root = Expr.Symbol(Root);
        var changes = Formulas.And(
            Formulas.IsPositive(High - Low),
            Formulas.IsNegative(Function.Substitute(Root, Low) * Function.Substitute(Root, High))
        );
        var vanishes = Formulas.And(
            Formulas.IsPositive(root - Low),
            Formulas.IsPositive(High - root),
            Formulas.IsZero(Function)
        );
        return Formulas.Or(context.Fails(changes), context.Undefined(Low, High), vanishes);
    }
}
