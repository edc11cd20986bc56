using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Interval branch-and-bound, for goals in a bounded box or in very few unknowns.</summary>
internal static class BranchAndBound
{
    private const int MaxUnbounded = 2;
    private const int MaxCutsPerSymbol = 24;

    public static Found? Refute(IEnumerable<Formula> truths)
    {
        // A bound on a symbol that occurs nowhere else would only add a dimension.
        var parts = truths
            .SelectMany(Formulas.Conjuncts)
            .Distinct()
            .ToLookup(part => part is Comparison { Left.Op: Op.Symbol, Right.IsConstant: true });
        var symbols = ExprWalk.Symbols(parts[false].SelectMany(Formulas.Expressions));
        List<Formula> formulas =
        [
            .. parts[true].Where(bound => symbols.Contains(((Comparison)bound).Left.Name)),
            .. parts[false],
        ];
        var checker = new BoxChecker(formulas);
        var unbounded = checker.Whole.Count(range => range.Low is null || range.High is null);
        return (unbounded == 0 || symbols.Count <= MaxUnbounded) && Divide(checker, checker.Whole, 0, out var pieces)
            ? Found.Using(new ByBoxes(formulas, pieces), formulas)
            : null;
    }

    /// <summary>The middle of a range, or a point that moves outward geometrically where it has no end.</summary>
    public static Rational Middle(Rational? low, Rational? high) =>
        (low, high) switch
        {
            ({ } from, { } to) => (from + to) / 2,
            ({ } from, null) => from + from.Abs() + 1,
            (null, { } to) => to - to.Abs() - 1,
            _ => Rational.Zero,
        };

    private static bool Divide(BoxChecker checker, Domain[] box, int depth, out Cut? pieces)
    {
        pieces = null;
        var truth = checker.TruthOver(box);
        if (truth != Truth.Unknown || depth >= MaxCutsPerSymbol * box.Length)
        {
            return truth == Truth.False;
        }

        var symbol = depth % box.Length;
        var at = Middle(box[symbol].Low, box[symbol].High);
        var (below, above) = BoxChecker.Halves(box, symbol, at);
        if (!Divide(checker, below, depth + 1, out var first) || !Divide(checker, above, depth + 1, out var second))
        {
            return false;
        }

        pieces = new Cut(symbol, at, first, second);
        return true;
    }
}
