using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>stable, unstable, saddle, node, stable_dim and unstable_dim.</summary>
internal static class Inertia
{
    // In a larger block the signs are long formulas, and for a count between 1 and all they settle only its extremes.
    private const int LargestDegreeWithSigns = 5;

    public static Term Stable(Call call) => Spectrum.IsStable(Linearisation.SpectrumAt(call));

    public static Term Unstable(Call call) => AtLeast(call, Blocks(call), RootKind.RightHalfPlane, 1);

    public static Term Saddle(Call call) =>
        Formulas.And(
            AtLeast(call, Blocks(call), RootKind.RightHalfPlane, 1),
            AtLeast(call, Blocks(call), RootKind.LeftHalfPlane, 1)
        );

    public static Term Node(Call call)
    {
        Formula AllReal(Expr[] a) => Spectrum.AllReal(a) ?? Counted(call, a, RootKind.Real, a.Length - 1);
        return Formulas.And(Blocks(call).Select(AllReal));
    }

    public static Term Dimension(Call call, RootKind side)
    {
        var blocks = Blocks(call);
        var key = (side, call.Point(0).Name);
        var most = call.Binder.System.Dimension;
        return call.Binder.Quantities.CountSymbol(key, most, k => AtLeast(call, blocks, side, k));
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
        var splits = new List<Formula>();
        for (var j = 0; j <= Math.Min(k, first.Length - 1); j++)
        {
            var inFirst = Spectrum.AtLeastOnSide(first, side, j) ?? InLargeBlock(call, first, side, j);
            var inOthers = AtLeast(call, blocks[1..], side, k - j);
            splits.Add(Formulas.And(inFirst, inOthers));
        }

        return Formulas.Or(splits);
    }

    // Signs settle all but the singular cases, and give search and proof something to hold on to.
    private static Formula InLargeBlock(Call call, Expr[] a, RootKind side, int least)
    {
        if (least > 1 && a.Length - 1 > LargestDegreeWithSigns)
        {
            return Counted(call, a, side, least);
        }

        var opposite = side == RootKind.LeftHalfPlane ? RootKind.RightHalfPlane : RootKind.LeftHalfPlane;
        var counted = Formulas.And(Spectrum.AllOnSide(a, opposite).Not(), Counted(call, a, side, least));
        var bySigns = least == 1 ? Spectrum.SomeSignShowsRootOn(a, side) : Spectrum.AllOnSide(a, side);
        return Formulas.Or(bySigns, counted);
    }

    private static Formula Counted(Call call, Expr[] coefficients, RootKind kind, int least)
    {
        // The polynomial as one expression is the key by which equal counts share a symbol.
        var polynomial = coefficients[0];
        foreach (var coefficient in coefficients.Skip(1))
        {
            polynomial = polynomial * Expr.Symbol("#λ") + coefficient;
        }

        var count = call.Binder.Quantities.Symbol((kind, polynomial), name => new RootCount(name, coefficients, kind));
        return Formulas.Compare(count, Relation.GreaterOrEqual, least);
    }
}
