using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// The points of a goal that are the same in every case, because their equations have no free parameter and one
/// solution. A sign that rests on their coordinates is then checked with a calculator.
/// </summary>
internal sealed class PinnedPoints
{
    private const long Patience = 300_000;

    private readonly ExactCase exact;
    private readonly List<AlivePoint> points;
    private readonly HashSet<string> symbols;

    private PinnedPoints(ExactCase exact, List<AlivePoint> points)
    {
        this.exact = exact;
        this.points = points;
        symbols = [.. ExprWalk.Symbols(points.SelectMany(point => point.Coordinates))];
    }

    /// <summary>Null if there is no such point.</summary>
    public static PinnedPoints? Of(Goal goal)
    {
        bool HasNoParameter(AlivePoint point) =>
            !point.Name.StartsWith('#')
            && !ExprWalk
                .Symbols(ExprWalk.Substitute(point.Equations, goal.FixedValues()))
                .Except(ExprWalk.Symbols(point.Coordinates))
                .Any();
        var points = goal.Points.Where(HasNoParameter).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var space = new CaseSpace(goal);
        var samples = new Sampler(space, seed: 1).Cases(Patience).Take(1);
        if (samples.Select(sample => Candidate.Of(space, sample.Case).ToExact()).FirstOrDefault() is not { } exact)
        {
            return null;
        }

        points.RemoveAll(point =>
            exact.Equilibria(point.Face) is not { Status: SolutionStatus.Complete, Points.Count: 1 }
        );
        return points.Count == 0 ? null : new PinnedPoints(exact, points);
    }

    public IEnumerable<string> Coordinates() =>
        points.Select(point =>
            $"At the fixed values, the equations of `{point.Name}` have the one solution "
            + $"{Numerals.Tuple(exact, point.Coordinates)}."
        );

    public bool Determine(Expr value) => value.Symbols() is { Count: > 0 } used && used.TrueForAll(symbols.Contains);

    /// <summary>The value with the coordinates put in; null if it has none of them.</summary>
    public string? Rounded(Expr value, PolynomialRing ring)
    {
        if (!value.Symbols().Exists(symbols.Contains))
        {
            return null;
        }

        var quotient = ring.Convert(value);
        var below = ring.ToExpr(quotient.Denominator);
        return below.IsConstant || Determine(below)
            ? Rounded(quotient.Numerator, below, ring)
            : $"({Rounded(quotient.Numerator, Expr.One, ring)})/({Rounded(quotient.Denominator, Expr.One, ring)})";
    }

    // A polynomial in the free symbols, with numbers as its coefficients.
    private string Rounded(Polynomial above, Expr below, PolynomialRing ring)
    {
        List<(Polynomial Coefficient, Expr Powers)> terms = [(above, Expr.One)];
        foreach (var v in above.Variables.Where(v => !Determine(ring.Atoms[v])))
        {
            terms =
            [
                .. terms.SelectMany(term =>
                    term.Coefficient.Coefficients(v).Select((part, k) => (part, term.Powers * ring.Atoms[v].Pow(k)))
                ),
            ];
            terms.RemoveAll(term => term.Coefficient.IsZero);
        }

        var texts = terms.Select(term =>
            Numerals.Short(exact.Point, ring.ToExpr(term.Coefficient) / below)
            + (term.Powers.IsOne ? "" : $"*{FormulaWriter.Bracketed(FormulaWriter.Plain(term.Powers))}")
        );
        return terms.Count == 0 ? "0" : string.Join(" + ", texts).Replace(" + -", " - ", StringComparison.Ordinal);
    }
}
