using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// Gives comparisons with u^v their meaning where u is not positive, and exp(v ln u) therefore has none.
/// </summary>
internal static class PowerCases
{
    // Each power doubles the cases. Beyond so many, only positive bases are decided.
    private const int MaxPowers = 4;

    /// <summary>The formula by the sign of each base that is in doubt. The powers in it must be defined.</summary>
    public static Formula Split(Formula formula, Ranges ranges, Predicate<Expr> isInDoubt) =>
        formula.ReplaceAtoms(atom => atom is Comparison comparison ? Cases(comparison, ranges, isInDoubt, []) : atom);

    // Inner powers come first, so the conditions on a base mention only powers that are already settled.
    private static Formula Cases(Formula atom, Ranges ranges, Predicate<Expr> isInDoubt, ImmutableHashSet<Expr> settled)
    {
        bool IsOpen(Expr node) =>
            node.AsPower() is var (radix, _)
            && !settled.Contains(radix)
            && isInDoubt(radix)
            && !ranges.Of(radix).IsPositive();
        if (atom is not Comparison comparison || ExprWalk.Nodes(comparison.Expressions()).Find(IsOpen) is not { } power)
        {
            return atom;
        }

        var (u, v) = power.AsPower()!.Value;
        var isPositive = IsPositive(u).Within(ranges);
        var asComputed = Cases(comparison, ranges, isInDoubt, settled.Add(u));
        if (settled.Count >= MaxPowers)
        {
            return asComputed.Provided(isPositive, Proviso.NegativeBase);
        }

        var withZero = Compare(WithZeroFor(u, comparison.Left), comparison.Relation, WithZeroFor(u, comparison.Right));
        return Or(
            And(isPositive, asComputed),
            And(IsZero(u).Within(ranges), Cases(withZero, ranges, isInDoubt, settled.Add(u))),
            And(IsNegative(u).Within(ranges), IsInteger(v), new Undecidable(Proviso.NegativeBase))
        );
    }

    // Every power of the base that is defined at 0 is 0 there.
    private static Expr WithZeroFor(Expr radix, Expr side) =>
        side.Fold<Expr>((node, left, right) => node.AsPower()?.Radix == radix ? Expr.Zero : node.With(left, right));
}
