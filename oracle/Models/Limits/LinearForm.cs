using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>
/// An exponent as a sum of rational multiples of other expressions, so that (h + 1) - h is seen to be 1.
/// </summary>
internal sealed record LinearForm(ImmutableList<(Rational Factor, Expr Atom)> Terms)
{
    public static LinearForm Zero { get; } = new([]);

    public static LinearForm Of(Expr expr) =>
        expr.Fold<LinearForm>(
            (node, left, right) =>
                node.Op switch
                {
                    Op.Constant => Single(node.Value, Expr.One),
                    Op.Add => left!.Plus(right!),
                    Op.Subtract => left!.Plus(right!.Times(Of(-1))),
                    Op.Negate => left!.Times(Of(-1)),
                    Op.Multiply => left!.Times(right!),
                    Op.Divide when node.Right is { IsConstant: true, IsZero: false } => left!.Times(
                        Of(1 / node.Right.Value)
                    ),
                    _ => Single(1, node),
                }
        );

    public LinearForm Plus(LinearForm other) => Collected(Terms.Concat(other.Terms));

    public LinearForm Times(LinearForm other) =>
        Collected(
            from left in Terms
            from right in other.Terms
            select (left.Factor * right.Factor, left.Atom * right.Atom)
        );

    public Expr ToExpr() => Expr.Sum(Terms.Select(term => Expr.Constant(term.Factor) * term.Atom));

    private static LinearForm Single(Rational factor, Expr atom) => Collected([(factor, atom)]);

    private static LinearForm Collected(IEnumerable<(Rational Factor, Expr Atom)> terms)
    {
        var sums = terms
            .GroupBy(term => term.Atom)
            .Select(like => (Factor: like.Aggregate(Rational.Zero, (sum, term) => sum + term.Factor), Atom: like.Key));
        return new([.. sums.Where(term => !term.Factor.IsZero)]);
    }
}
