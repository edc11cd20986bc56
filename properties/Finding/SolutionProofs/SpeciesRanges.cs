using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Ranges of the species, over which flows are estimated by their values at the corners. A species without a range
/// stays a variable.
/// </summary>
/// <param name="terms">The goal's flows.</param>
/// <param name="ranges">One for each species.</param>
/// <param name="crude">Whether the numerator and the denominator of a flow are estimated apart.</param>
internal sealed class SpeciesRanges(Terms terms, IReadOnlyList<(Expr Low, Expr? High)?> ranges, bool crude = false)
{
    private const int LargestSimplified = 12;

    /// <summary>The given species range over all positive numbers.</summary>
    public static SpeciesRanges Unbounded(Terms terms, Func<int, bool> ranges) =>
        new(terms, [.. terms.Goal.Species.Select(i => ranges(i) ? (Expr.Zero, null) : ((Expr, Expr?)?)null)]);

    /// <summary>
    /// The latest bounds on the limit set. The <paramref name="free"/> species ranges over all positive numbers.
    /// </summary>
    public static SpeciesRanges OfLimitSet(Terms terms, Facts facts, int? free = null) =>
        Of(
            terms,
            facts.Region.Where(fact =>
                facts.Goal.BoundedBy(fact) != free
                && (
                    !fact.Relation.Admits(1)
                    || facts.Holds(Formulas.Compare(fact.Right, Relation.GreaterOrEqual, Expr.Zero))
                )
            ),
            crude: false
        );

    /// <summary>The last bound other than 0 on each side of each species.</summary>
    public static SpeciesRanges Of(Terms terms, IEnumerable<Comparison> conditions, bool crude)
    {
        var bounds = conditions
            .Where(condition => condition.Relation != Relation.NotEqual)
            .ToLookup(terms.Goal.BoundedBy);
        (Expr, Expr?)? RangeOf(int i) =>
            (
                bounds[i].LastOrDefault(bound => !bound.Relation.Admits(-1) && !bound.Right.IsZero)?.Right ?? Expr.Zero,
                bounds[i].LastOrDefault(bound => !bound.Relation.Admits(1))?.Right
            );
        return new SpeciesRanges(terms, [.. terms.Goal.Species.Select(RangeOf)], crude);
    }

    public static IEnumerable<Expr> Bounds(Facts facts, int species, Relation relation) =>
        facts
            .Region.Where(fact => fact.Relation == relation && facts.Goal.BoundedBy(fact) == species)
            .Select(fact => fact.Right);

    /// <summary>An upper or lower estimate of the sum; null if there is none.</summary>
    public Expr? Estimate(IEnumerable<RateTerm> flows, bool upper)
    {
        var parts = flows.Select(flow => Estimate(flow, upper)).ToList();
        return parts.Contains(null) ? null : Expr.Sum(parts!);
    }

    public Expr? Estimate(RateTerm flow, bool upper)
    {
        var signs = terms.Tests.SignsOf(flow.Coefficient);
        Expr? At(bool highest) =>
            (Extreme(flow.Shape, highest) ?? (highest ? null : Expr.Zero)) is { } shape
                ? flow.Coefficient * shape
                : null;
        if (flow.Shape.IsOne || !signs.HasFlag(Relation.NotEqual))
        {
            return At(upper == signs.HasFlag(Relation.Greater));
        }

        return (At(false), At(true)) is ({ } first, { } second)
            ? (upper ? Expr.Max(first, second) : Expr.Min(first, second))
            : null;
    }

    private Expr? Extreme(Expr shape, bool highest)
    {
        if (
            crude
            && shape.Op == Op.Divide
            && Extreme(shape.Left!, highest) is { } top
            && Extreme(shape.Right!, !highest) is { IsZero: false } bottom
        )
        {
            return top / bottom;
        }

        var value = shape;
        for (var i = 0; i < ranges.Count && value is not null; i++)
        {
            if (ranges[i] is var (low, high) && terms.Involves(value, i))
            {
                value =
                    terms.Rises(shape, i) is not { } rises ? null
                    : (rises == highest ? high : low) is { } end
                        ? Defined(value.Substitute(terms.Goal.State[i].Name, end))
                    : AtInfinity(value, i);
            }
        }

        return value;
    }

    // Simplifying turns y/(0 + y) into 1 before y in turn is put at 0.
    private Expr? Defined(Expr value) =>
        ExprWalk
            .Nodes([value])
            .Any(node => (node.Op == Op.Divide && node.Right!.IsZero) || (node.Op == Op.Ln && node.Left!.IsZero))
            ? null
        : ExprWalk.Nodes([value]).Count <= LargestSimplified && terms.Simplify(value).IsConstant ? terms.Simplify(value)
        : value;

    private Expr? AtInfinity(Expr value, int species)
    {
        var function = terms.Ring.Convert(value);
        var (top, bottom) = (function.Numerator.Coefficients(species), function.Denominator.Coefficients(species));
        var limit =
            top.Length > bottom.Length ? null
            : top.Length < bottom.Length ? Expr.Zero
            : terms.Simplify(terms.Ring.ToExpr(top[^1]) / terms.Ring.ToExpr(bottom[^1]));
        return limit is null || terms.Involves(limit, species) ? null : limit;
    }
}
