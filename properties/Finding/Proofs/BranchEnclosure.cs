using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// The search for a goal about equilibria without a formula, as one parameter moves in a bounded range. Algebra bounds
/// the coordinates, and intervals then enclose every branch.
/// </summary>
internal sealed class BranchEnclosure
{
    /// <summary>In units of <see cref="Work"/>.</summary>
    public const long Budget = 25_000_000;

    // The number of boxes grows exponentially with the number of coordinates.
    private const int MostCoordinates = 6;
    private const int MostCutsPerSymbol = 40;

    // Spent on one attempt at the bound of a coordinate, and on each elimination within it.
    private const long BoundBudget = 500_000;
    private const long BoundEffort = 150_000;

    // The upper bounds that are tried in turn. A loose one costs only a few cuts.
    private static readonly Rational[] Bounds = [1 << 6, 1 << 16, 1L << 40];

    private static readonly Bisection Unscaled = new(1);

    private readonly NarrowingChecker checker;

    // The coordinates come first in a box.
    private readonly int coordinateCount;
    private readonly int parameter;

    private BranchEnclosure(ByNarrowing certificate, string parameterName)
    {
        checker = new NarrowingChecker(certificate);
        coordinateCount = certificate.Solved.Count;
        parameter = checker.Symbols.ToList().IndexOf(parameterName);
    }

    public static Certificate? Find(Goal goal)
    {
        var open = goal.Unknowns.Where(unknown => unknown.Fixed is null).ToList();
        var coordinates = open.FindAll(unknown => unknown.Kind == UnknownKind.Coordinate);
        if (open.Except(coordinates).ToList() is not [var free] || coordinates.Count is 0 or > MostCoordinates)
        {
            return null;
        }

        var context = new Context(goal);
        List<Comparison> equations = [.. context.Equations.Conjuncts().OfType<Comparison>()];
        List<Formula> supposed = [.. Formulas.And(context.Domains, context.Hypotheses, context.Failure).Conjuncts()];
        var range = BoxChecker.RangeOf(Expr.Symbol(free.Name), supposed);
        if (equations.Count != coordinates.Count || range.Low is null || range.High is null)
        {
            return null;
        }

        var domains = new ProofBranch(context);
        var inRange = new ProofBranch(domains, Formulas.And(supposed.Where(IsPlainBound)));
        var branch = new ProofBranch(inRange, context.Equations, isPointEquations: true);
        var tableau = new Tableau(new Algebra(goal, new PolynomialRing()), BoundEffort);
        foreach (var coordinate in coordinates.Where(unknown => unknown.Domain.High is null))
        {
            if (Bounded(branch, tableau, coordinate) is var (knowing, bound))
            {
                branch = knowing;
                supposed.Add(bound);
            }
        }

        var certificate = new ByNarrowing(equations, [.. coordinates.Select(unknown => unknown.Name)], supposed, null);
        var search = new BranchEnclosure(certificate, free.Name);
        if (!search.Divide(search.checker.Whole, 0, out var pieces))
        {
            return null;
        }

        var found = Found.Using(certificate with { Pieces = pieces }, [.. equations, .. supposed]);
        return branch.JustifyTo(domains, found)?.Certificate;
    }

    private static bool IsPlainBound(Formula formula) =>
        formula is Comparison comparison
        && (comparison.Left.Op, comparison.Right.Op) is (Op.Symbol, Op.Constant) or (Op.Constant, Op.Symbol);

    // Without a bound the search goes on, as intervals may exclude a far region by themselves.
    private static (ProofBranch Knowing, Formula Bound)? Bounded(
        ProofBranch branch,
        Tableau tableau,
        Unknown coordinate
    )
    {
        foreach (var value in Bounds)
        {
            var bound = Formulas.Compare(Expr.Symbol(coordinate.Name), Relation.Less, value);
            var knowing = Work.Try(BoundBudget, () =>
                branch.Proving(bound, failure => tableau.Refute(branch, failure))
            );
            if (knowing is not null)
            {
                return (knowing, bound);
            }
        }

        return null;
    }

    private bool Divide(Domain[] box, int depth, out Cut? pieces)
    {
        pieces = null;
        if (checker.Narrowed(box) is not { } rest)
        {
            return true;
        }

        var symbol = SymbolToCut(box, rest);
        var side = Interval.Over(rest[symbol], NarrowingChecker.Bits);
        if (depth > MostCutsPerSymbol * (coordinateCount + 1) || Unscaled.Coarseness(side) == 0)
        {
            return false;
        }

        var at = Unscaled.Cut(side, NarrowingChecker.Bits).ToRational();
        var (below, above) = BoxChecker.Halves(rest, symbol, at);
        if (!Divide(below, depth + 1, out var first) || !Divide(above, depth + 1, out var second))
        {
            return false;
        }

        pieces = new Cut(symbol, at, first, second);
        return true;
    }

    // Once the equations confine every coordinate, only a shorter range of the parameter makes the box smaller.
    private int SymbolToCut(Domain[] box, Domain[] narrowed)
    {
        var coordinates = Enumerable.Range(0, coordinateCount).ToList();
        if (coordinates.TrueForAll(i => narrowed[i].Low > box[i].Low && narrowed[i].High < box[i].High))
        {
            return parameter;
        }

        return coordinates
            .Append(parameter)
            .MaxBy(i => Unscaled.Coarseness(Interval.Over(narrowed[i], NarrowingChecker.Bits)));
    }
}
