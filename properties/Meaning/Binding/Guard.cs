using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// The condition under which a division, square root or logarithm of <paramref name="Operand"/> is defined.
/// </summary>
internal readonly record struct Guard(Op Op, Expr Operand)
{
    public Formula Condition => Formulas.Compare(Operand, RelationToZero, Expr.Zero);

    private Relation RelationToZero =>
        Op switch
        {
            Op.Divide => Relation.NotEqual,
            Op.Sqrt => Relation.GreaterOrEqual,
            _ => Relation.Greater,
        };

    public static IEnumerable<Guard> In(IEnumerable<Expr> expressions) =>
        ExprWalk
            .Nodes(expressions)
            .Where(node => node.Op is Op.Divide or Op.Sqrt or Op.Ln)
            .Select(node => new Guard(node.Op, node.Right ?? node.Left!));

    public Guard Substitute(IReadOnlyDictionary<string, Expr> values) =>
        this with
        {
            Operand = Operand.Substitute(values),
        };
}
