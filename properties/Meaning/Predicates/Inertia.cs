using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>stable, unstable, saddle, node, stable_dim and unstable_dim.</summary>
internal static class Inertia
{
    public static Term Stable(Call call) => Spectrum.IsStable(Linearisation.SpectrumAt(call));

    public static Term Unstable(Call call) => AtLeast(call, Blocks(call), RootKind.RightHalfPlane, 1);

    public static Term Saddle(Call call) =>
        Formulas.And(
            AtLeast(call, Blocks(call), RootKind.RightHalfPlane, 1),
            AtLeast(call, Blocks(call), RootKind.LeftHalfPlane, 1)
        );

    public static Term Node(Call call) =>
        Formulas.And([
            .. Blocks(call).Select(a => Spectrum.AllReal(a) ?? Counted(call, a, RootKind.Real, a.Length - 1)),
        ]);

    public static Term Dimension(Call call, RootKind side)
    {
        var blocks = Blocks(call);
        return call.Binder.Quantities.CountSymbol((side, call.Point(0).Name), call.Binder.System.Dimension, k =>
            AtLeast(call, blocks, side, k)
        );
    }

    private static List<Expr[]> Blocks(Call call) => Spectrum.BlockPolynomials(Linearisation.SpectrumAt(call));

    // The first block has at least j of the roots, and the other blocks have the rest.
    private static Formula AtLeast(Call call, List<Expr[]> blocks, RootKind side, int k)
    {
        if (k <= 0 || k > blocks.Sum(block => block.Length - 1))
        {
            return new Literal(k <= 0);
        }

        var first = blocks[0];
        var splits = Enumerable
            .Range(0, Math.Min(k, first.Length - 1) + 1)
            .Select(j =>
                Formulas.And(
                    Spectrum.AtLeastOnSide(first, side, j) ?? InLargeBlock(call, first, side, j),
                    AtLeast(call, blocks[1..], side, k - j)
                )
            );
        return Formulas.Or([.. splits]);
    }

    // Signs settle all but the singular cases, and give search and proof something to hold on to.
    private static Formula InLargeBlock(Call call, Expr[] a, RootKind side, int least)
    {
        var opposite = side == RootKind.LeftHalfPlane ? RootKind.RightHalfPlane : RootKind.LeftHalfPlane;
        var counted = Formulas.And(Spectrum.AllOnSide(a, opposite).Not(), Counted(call, a, side, least));
        return Formulas.Or(least == 1 ? Spectrum.SomeSignShowsRootOn(a, side) : Spectrum.AllOnSide(a, side), counted);
    }

    private static Formula Counted(Call call, Expr[] coefficients, RootKind kind, int least)
    {
        var polynomial = coefficients.Aggregate((sum, coefficient) => sum * Expr.Symbol("#λ") + coefficient);
        var count = call.Binder.Quantities.Symbol((kind, polynomial), name => new RootCount(name, coefficients, kind));
        return Formulas.Compare(count, Relation.GreaterOrEqual, least);
    }
}
