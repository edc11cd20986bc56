using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// cycles, stable_cycles and unstable_cycles. Each may be any whole number or infinite, and a comparison with one
/// becomes a formula in its lower bounds.
/// </summary>
internal static class CycleCounts
{
    // Anything but a comparison with a number is written out for the counts below this one.
    private const int Cases = 5;
    private const int LargestThreshold = 1_000_000_000;

    private static readonly Formula TooMany = new Undecidable(
        "Where there are more than four cycles, their count can only be compared with a number."
    );

    public static Term Bind(Call call, CycleKind kind)
    {
        var quantities = call.Binder.Quantities;
        Formula AtLeast(int count) => count <= 0 ? Formulas.True : new HasCycles(kind, count);
        Formula ByCases(string name, Formula atom)
        {
            Formula At(int count) =>
                quantities.ByCases(atom.Substitute(new Dictionary<string, Expr> { [name] = count }));
            var few = Enumerable.Range(0, Cases).Select(k => Formulas.And(AtLeast(k), AtLeast(k + 1).Not(), At(k)));
            return Formulas.Or([.. few, Formulas.And(AtLeast(Cases), TooMany)]);
        }

        AlongSolutions.RequireWholeRates(call.Binder, call.Binder.Needs);
        return quantities.ReplacedSymbol(kind, (name, atom) =>
            AgainstNumber(atom, name, AtLeast) ?? ByCases(name, atom)
        );
    }

    // Null unless the atom compares a * count + b with 0, for numbers a and b.
    private static Formula? AgainstNumber(Formula atom, string count, Func<int, Formula> atLeast)
    {
        if (atom is not Comparison comparison)
        {
            return null;
        }

        var slope = comparison.Difference.Diff(count);
        var offset = comparison.Difference.Substitute(count, Expr.Zero);
        if (!slope.IsConstant || slope.IsZero || !offset.IsConstant)
        {
            return null;
        }

        var root = -offset.Value / slope.Value;
        if (root.Abs() > LargestThreshold)
        {
            return null;
        }

        var exceeds = atLeast((int)root.Floor() + 1);
        var reaches = root.IsInteger ? atLeast((int)root.Floor()) : exceeds;
        var relation = comparison.Relation;
        return (relation.Admits(-slope.Value.Sign), relation.Admits(0), relation.Admits(slope.Value.Sign)) switch
        {
            (true, false, false) => reaches.Not(),
            (true, true, false) => exceeds.Not(),
            (false, true, true) => reaches,
            (false, false, true) => exceeds,
            (false, true, false) => root.IsInteger ? Formulas.And(reaches, exceeds.Not()) : Formulas.False,
            (true, false, true) => root.IsInteger ? Formulas.Or(reaches.Not(), exceeds) : Formulas.True,
            _ => null,
        };
    }
}
