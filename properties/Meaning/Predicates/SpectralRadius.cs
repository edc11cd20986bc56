using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>The spectral radius ρ of a matrix without a negative entry. The caller answers for that.</summary>
/// <remarks>
/// By the theorem of Perron and Frobenius ρ is an eigenvalue, and it is the largest radius of the diagonal blocks.
/// Where each block has rank one or size 2, ρ has a formula. Otherwise it is a symbol, which each comparison replaces.
/// </remarks>
internal static class SpectralRadius
{
    private static readonly Formula NotLinear = new Undecidable(
        "A spectral radius without a formula is evaluated only in a comparison that is linear in it."
    );

    public static Expr Of(Binder binder, ExprMatrix matrix)
    {
        var radii = matrix.Blocks().ConvertAll(block => ByFormula(matrix.Principal(block)));
        if (!radii.Contains(null))
        {
            return radii.Count == 0 ? Expr.Zero : radii.OfType<Expr>().Aggregate(Expr.Max);
        }

        var a = matrix.CharacteristicPolynomial();
        var quantities = binder.Quantities;
        return quantities.ReplacedSymbol((nameof(SpectralRadius), Spectrum.AsKey(a)), (name, atom) =>
            Replaced(quantities, a, name, atom)
        );
    }

    private static Expr? ByFormula(ExprMatrix k)
    {
        if (HasRankOne(k))
        {
            return k.Trace();
        }

        if (k.Size > 2)
        {
            return null;
        }

        var across = k[0, 1] * k[1, 0];
        return k[0, 0] == k[1, 1]
            ? k[0, 0] + Expr.Sqrt(across)
            : (k.Trace() + Expr.Sqrt((k[0, 0] - k[1, 1]).Pow(2) + 4 * across)) / 2;
    }

    // Every minor of size 2 vanishes identically. Then all eigenvalues but one are 0.
    private static bool HasRankOne(ExprMatrix k)
    {
        var indices = Enumerable.Range(0, k.Size);
        var pairs = indices.SelectMany(high => Enumerable.Range(0, high).Select(low => (low, high))).ToList();
        return pairs.TrueForAll(rows =>
            pairs.TrueForAll(columns =>
                Tidy.Cancelled(
                    k[rows.low, columns.low] * k[rows.high, columns.high]
                        - k[rows.low, columns.high] * k[rows.high, columns.low]
                ).IsZero
            )
        );
    }

    // slope ρ + rest compares with 0 as ρ does with -rest/slope, or the other way round.
    private static Formula Replaced(QuantityTable quantities, Expr[] a, string name, Formula atom)
    {
        if (atom is not Comparison comparison)
        {
            return NotLinear;
        }

        var slope = comparison.Difference.Diff(name);
        var rest = comparison.Difference.Substitute(name, Expr.Zero);
        if (quantities.OccursIn(slope) || quantities.OccursIn(rest))
        {
            return NotLinear;
        }

        var relation = comparison.Relation;
        var withoutSlope = Compare(rest, relation, Expr.Zero);
        if (slope.IsZero)
        {
            return withoutSlope;
        }

        var bound = -rest / slope;
        return Or(
            And(IsPositive(slope), Compared(a, bound, sign => relation.Admits(sign))),
            And(IsNegative(slope), Compared(a, bound, sign => relation.Admits(-sign))),
            And(IsZero(slope), withoutSlope)
        );
    }

    // If ρ ≤ s, no root of p(s + x) has a positive real part, so none of its coefficients is negative. If none is
    // negative it has no positive root, and ρ - s is one of its roots. In that case ρ = s exactly where p(s) = 0.
    private static Formula Compared(Expr[] a, Expr bound, Func<int, bool> admitsSign)
    {
        var shifted = Shifted(a, bound);
        var isAtMost = And(shifted.Select(coefficient => IsNegative(coefficient).Not()));
        var isBelow = And(shifted.Select(IsPositive));
        var isEqual = And(isAtMost, IsZero(shifted[^1]));
        return (admitsSign(-1), admitsSign(0), admitsSign(1)) switch
        {
            (true, false, false) => isBelow,
            (true, true, false) => isAtMost,
            (false, true, false) => isEqual,
            (false, true, true) => isBelow.Not(),
            (false, false, true) => isAtMost.Not(),
            _ => isEqual.Not(),
        };
    }

    // The coefficients of p(s + x), by Horner's rule once for each.
    private static Expr[] Shifted(Expr[] a, Expr s)
    {
        Expr[] shifted = [.. a];
        for (var last = a.Length - 1; last > 0; last--)
        {
            for (var k = 1; k <= last; k++)
            {
                shifted[k] += s * shifted[k - 1];
            }
        }

        return shifted;
    }
}
