using System.Collections.Immutable;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Refutes facts in a few variables by cutting their ranges, bounded or not, until in each piece the Bernstein
/// coefficients of some fact have the wrong sign. In one variable this isolates the roots.
/// </summary>
internal sealed class Subdivision(FactSet facts, IReadOnlyList<SignStep> constraints, int[] variables)
{
    private const int MaxDepth = 48;
    private const int MaxPieces = 600;

    private int pieces;

    public static SignStep? Refute(FactSet facts, int maxVariables)
    {
        var all = facts
            .Active.Where(fact => fact.Signs != Relation.NotEqual)
            .ToLookup(fact => fact.Polynomial.TotalDegree == 1 && fact.Polynomial.Variables.Count() == 1);
        int[] variables =
        [
            .. Monomial.VariablesOf(all[false].Aggregate(0UL, (support, fact) => support | fact.Polynomial.Support)),
        ];
        if (variables.Length == 0 || variables.Length > maxVariables)
        {
            return null;
        }

        var box = all[true].Where(Steps.IsInequality).Aggregate(ImmutableDictionary<int, Range>.Empty, Narrow);
        return new Subdivision(facts, [.. all[false].Reverse()], variables).Refute(box, 0);
    }

    private static Rational End(SignStep bound) =>
        -bound.Polynomial.ConstantTerm / bound.Polynomial.Terms[0].Coefficient;

    private static ImmutableDictionary<int, Range> Narrow(ImmutableDictionary<int, Range> box, SignStep fact)
    {
        var bound = fact.Oriented();
        var v = bound.Polynomial.Variables.First();
        var range = box.GetValueOrDefault(v);
        return box.SetItem(
            v,
            bound.Polynomial.Terms[0].Coefficient.Sign > 0
                ? range with
                {
                    Lower = range.Lower is { } lower && End(lower) > End(bound) ? lower : bound,
                }
                : range with
                {
                    Upper = range.Upper is { } upper && End(upper) < End(bound) ? upper : bound,
                }
        );
    }

    private SignStep? Refute(ImmutableDictionary<int, Range> box, int depth)
    {
        foreach (var constraint in constraints)
        {
            if (SignOver(constraint.Polynomial, box)?.And(constraint) is { IsAbsurd: true } absurd)
            {
                return absurd;
            }
        }

        if (depth == MaxDepth || ++pieces > MaxPieces)
        {
            return null;
        }

        var v = variables[depth % variables.Length];
        var (lower, upper) = box.GetValueOrDefault(v);
        var cut = BranchAndBound.Middle(lower is null ? null : End(lower), upper is null ? null : End(upper));
        return Steps.Split(
            (Polynomial.Variable(v) - cut).Normalized(),
            [Relation.Greater, Relation.LessOrEqual],
            half => Refute(Narrow(box, half), depth + 1)
        );
    }

    // The sign of p over the box, if all its coefficients agree.
    private SignStep? SignOver(Polynomial p, ImmutableDictionary<int, Range> box)
    {
        if (p.IsConstant)
        {
            return Steps.Constant(p.ConstantTerm);
        }

        var v = p.Variables.First();
        var (lower, upper) = box.GetValueOrDefault(v);
        if ((lower ?? upper) is not { } near)
        {
            return null;
        }

        var far = lower is null ? null : upper;
        var line = near.Polynomial.Coefficients(v);
        var expansion = far is null
            ? Expansion.From(line, line[1].ConstantTerm.Sign)
            : Expansion.Between(line, far.Polynomial.Coefficients(v));
        var multiplier = far is null
            ? expansion.M0
            : (expansion.M1 * near.Polynomial) + (expansion.M0 * far.Polynomial);
        var products = new List<IReadOnlyList<StepPower>>();
        var signs = Relation.Equal;
        foreach (var (j, coefficient) in expansion.Apply(p.Coefficients(v)).Index())
        {
            if (SignOver(coefficient, box) is not { } step || (signs = signs.Plus(step.Signs)) == Signs.Any)
            {
                return null;
            }

            products.Add(
                far is null ? [new(step), new(near, j)] : [new(step), new(near, j), new(far, p.Degree(v) - j)]
            );
        }

        return Steps.Combine(p, [new(facts.Inspect(multiplier), p.Degree(v))], 1, products);
    }

    private readonly record struct Range(SignStep? Lower, SignStep? Upper);
}
