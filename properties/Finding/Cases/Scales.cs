using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The sizes against which a difference is measured. For P - N with positive P and N both are P + N,
/// and the margin atanh(difference / size) is ln(P / N) / 2.
/// </summary>
internal static class Scales
{
    /// <summary>
    /// Cancellation among the outermost terms only. It does not vanish where an inner factor does, but it is flat while
    /// those terms agree in sign.
    /// </summary>
    public static Expr[] Shallow(IReadOnlyList<Expr> differences) =>
        [
            .. ExprWalk
                .Fold<(Expr AsTerm, Expr Alone)>(differences, (node, left, right) => node.Op switch
                    {
                        Op.Add or Op.Subtract => (left.AsTerm + right.AsTerm, left.AsTerm + right.AsTerm),
                        Op.Negate => left,
                        Op.Multiply => (Expr.Abs(node), left.Alone * right.Alone),
                        Op.Divide => (Expr.Abs(node), left.Alone / Expr.Abs(node.Right!)),
                        _ => (Expr.Abs(node), Expr.Abs(node)),
                    })
                .Select(sizes => sizes.Alone),
        ];

    /// <summary>Cancellation at every depth.</summary>
    public static Expr[] Deep(IReadOnlyList<Expr> differences) =>
        ExprWalk.Fold<Expr>(differences, (node, left, right) => node.Op switch
            {
                Op.Add or Op.Subtract => left! + right!,
                Op.Negate => left!,
                Op.Multiply => left! * right!,
                Op.Divide => left! / Expr.Abs(node.Right!),
                _ => Expr.Abs(node),
            });
}
