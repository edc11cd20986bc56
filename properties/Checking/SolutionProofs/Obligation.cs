using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

[Flags]
internal enum Simplification
{
    None = 0,

    /// <summary>A free symbol stands in the place of each known bound, which hides its formula.</summary>
    FreeBounds = 1,

    /// <summary>Hypotheses that mention symbols foreign to the obligation are left out.</summary>
    LocalHypotheses = 2,
}

/// <summary>
/// An algebraic statement that a rule needs: under the goal's hypotheses, for all real values of the further symbols,
/// <paramref name="Given"/> implies <paramref name="Then"/>. <paramref name="Bounds"/> are constants in it that are
/// known to be defined.
/// </summary>
internal sealed record Obligation(Formula Given, Formula Then, IReadOnlyList<Expr> Bounds)
{
    public static IReadOnlyList<Expr> BoundsIn(IEnumerable<Comparison> conditions, SolutionGoal goal) =>
        [
            .. conditions
                .Select(condition => condition.Right)
                .Where(bound => bound.Left is not null && goal.IsSteady(bound))
                .Distinct(),
        ];

    /// <summary>
    /// The obligation as an algebraic goal. Each simplification asks for more, so any of them may be proved in its
    /// place.
    /// </summary>
    public Goal ToGoal(SolutionGoal goal, Simplification simplification)
    {
        var frame = goal.Algebra;
        Formula Prepared(Formula formula) =>
            simplification.HasFlag(Simplification.FreeBounds) ? formula.ReplaceAtoms(Generalise) : formula;
        var ownHypotheses = Prepared(Given);
        var then = Prepared(Then);

        var used = ExprWalk.Symbols([.. ownHypotheses.Expressions(), .. then.Expressions()]).ToHashSet();
        bool IsKept(IEnumerable<Expr> expressions) =>
            !simplification.HasFlag(Simplification.LocalHypotheses) || used.IsSupersetOf(ExprWalk.Symbols(expressions));
        var sharedHypotheses = Prepared(frame.Hypotheses)
            .Conjuncts()
            .Where(hypothesis => IsKept(hypothesis.Expressions()));
        var given = Formulas.And([.. sharedHypotheses, ownHypotheses]);

        var further = ExprWalk
            .Symbols([.. given.Expressions(), .. then.Expressions()])
            .Except(frame.Unknowns.Select(unknown => unknown.Name))
            .Except(frame.Quantities.Select(quantity => quantity.Name))
            .Select(name => new Unknown(name, UnknownKind.Symbol, DomainOf(Expr.Symbol(name), given.Conjuncts())));
        return frame with
        {
            Unknowns = [.. frame.Unknowns.Concat(further).OrderBy(unknown => unknown.Kind)],
            Points = [.. frame.Points.Where(point => IsKept(point.Equations))],
            Presupposed = Formulas.True,
            Given = given,
            Then = then,
        };
    }

    private static Domain DomainOf(Expr symbol, IReadOnlyList<Formula> given)
    {
        if (given.Contains(Formulas.IsPositive(symbol)))
        {
            return Domain.Positive;
        }

        var isNotNegative = given.Contains(new Comparison(symbol, Relation.GreaterOrEqual, Expr.Zero));
        return isNotNegative ? Domain.Positive.Closure : Domain.Line;
    }

    private Formula Generalise(Formula atom) =>
        atom is Comparison comparison
            ? new Comparison(Generalise(comparison.Left), comparison.Relation, Generalise(comparison.Right))
            : atom;

    private Expr Generalise(Expr expr) =>
        expr.Fold<Expr>((node, left, right) => SymbolForBound(node) ?? node.With(left, right));

    private Expr? SymbolForBound(Expr node)
    {
        var index = Bounds.ToList().IndexOf(node);
        return index < 0 ? null : Expr.Symbol(string.Create(CultureInfo.InvariantCulture, $"#bound{index}"));
    }
}
