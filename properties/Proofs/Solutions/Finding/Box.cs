using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Solutions.Rules;
using FoodWebVerify.Properties.Syntax;

namespace FoodWebVerify.Properties.Proofs.Solutions.Finding;

/// <summary>Ranges of the species, over which flows are estimated by their values at the corners. A species without a range stays a variable.</summary>
internal sealed class Box(Terms terms, Facts facts, IReadOnlyList<(Expr Low, Expr? High)?> ranges)
{
    /// <summary>The given species range over all positive numbers.</summary>
    public static Box Unbounded(Terms terms, Facts facts, Func<int, bool> ranges) =>
        new(terms, facts, [.. facts.Setting.Species.Select(i => ranges(i) ? (Expr.Zero, null) : ((Expr, Expr?)?)null)]);

    /// <summary>The latest bounds on the limit set. The <paramref name="free"/> species ranges over all positive numbers.</summary>
    public static Box OfLimitSet(Terms terms, Facts facts, int? free = null) => new(terms, facts, [.. facts.Setting.Species.Select(i =>
    {
        var low = Bounds(facts, i, Relation.GreaterOrEqual).LastOrDefault(bound => facts.Holds(Formulas.Compare(bound, Relation.GreaterOrEqual, Expr.Zero)));
        return i == free ? (Expr.Zero, null) : ((Expr, Expr?)?)(low ?? Expr.Zero, Bounds(facts, i, Relation.LessOrEqual).LastOrDefault());
    })]);

    public static IEnumerable<Expr> Bounds(Facts facts, int species, Relation relation) =>
        facts.Region.Where(fact => fact.Relation == relation && facts.Setting.BoundedBy(fact) == species).Select(fact => fact.Right);

    /// <summary>An upper or lower estimate of the sum; null if there is none.</summary>
    public Expr? Estimate(IEnumerable<Flow> flows, bool upper)
    {
        var parts = flows.Select(flow => Estimate(flow, upper)).ToList();
        return parts.Contains(null) ? null : Expr.Sum(parts!);
    }

    public Expr? Estimate(Flow flow, bool upper)
    {
        var signs = terms.Trials.SignsOf(flow.Coefficient);
        Expr? At(bool highest) => (Extreme(flow.Shape, highest) ?? (highest ? null : Expr.Zero)) is { } shape ? flow.Coefficient * shape : null;
        if (flow.Shape.IsOne || !signs.HasFlag(Relation.NotEqual))
        {
            return At(upper == signs.HasFlag(Relation.Greater));
        }

        return (At(false), At(true)) is ({ } first, { } second) ? (upper ? Expr.Max(first, second) : Expr.Min(first, second)) : null;
    }

    private Expr? Extreme(Expr shape, bool highest)
    {
        var interior = facts.Orthant(Oracle.Models.Face.Full(ranges.Count));
        var value = shape;
        for (var i = 0; i < ranges.Count && value is not null; i++)
        {
            if (ranges[i] is var (low, high) && terms.Involves(value, i))
            {
                var name = facts.Setting.State[i].Name;
                var slope = value.Diff(name);
                var rises = interior.Implies(Formulas.Compare(slope, Relation.GreaterOrEqual, Expr.Zero));
                var isMonotone = rises || interior.Implies(Formulas.Compare(slope, Relation.LessOrEqual, Expr.Zero));
                value = !isMonotone ? null : (rises == highest ? high : low) is { } end ? Defined(value.Substitute(name, end)) : AtInfinity(value, i);
            }
        }

        return value;
    }

    private Expr? Defined(Expr value) =>
        ExprWalk.Nodes([value]).Any(node => (node.Op == Op.Divide && node.Right!.IsZero) || (node.Op == Op.Ln && node.Left!.IsZero)) ? null
        : facts.Setting.IsSteady(value) ? value
        : terms.Simplify(value);

    private Expr? AtInfinity(Expr value, int species)
    {
        var function = terms.Ring.Convert(value);
        var (top, bottom) = (function.Numerator.Coefficients(species), function.Denominator.Coefficients(species));
        var limit = top.Length > bottom.Length ? null
            : top.Length < bottom.Length ? Expr.Zero
            : terms.Simplify(terms.Ring.ToExpr(top[^1]) / terms.Ring.ToExpr(bottom[^1]));
        return limit is null || terms.Involves(limit, species) ? null : limit;
    }
}
