using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// Evaluates formulas that are all true over boxes, each of which is first narrowed to where the equations among them
/// can hold. So a branch of equilibria is enclosed without a formula for it.
/// </summary>
/// <remarks>
/// It checks a <see cref="ByNarrowing"/> certificate. A box has one side for each of <see cref="Symbols"/>. Which
/// symbols are solved for decides only how far a box narrows: Krawczyk's operator keeps every root whatever they are.
/// </remarks>
internal sealed class NarrowingChecker
{
    /// <summary>The precision of the intervals. Too little can lose a proof, and never makes one.</summary>
    public const int Bits = 60;

    // An interval operation in units of work, and what a derivative costs beside the value.
    private const int WorkPerOperation = 2;
    private const int EvaluationsPerSlope = 2;

    // Narrowing is repeated while it halves some side, at most this often.
    private const int MostRounds = 4;

    private static readonly ExactPoint NothingFixed = ExactPoint.Of(new Dictionary<string, Rational>());

    private readonly Formula others;
    private readonly IntervalFunction equations;
    private readonly Krawczyk krawczyk;
    private readonly int equationCount;
    private readonly int moving;
    private readonly Dictionary<Expr, (IntervalFunction Function, int Cost)> differences = [];
    private readonly int equationCost;

    public NarrowingChecker(ByNarrowing certificate)
    {
        Expr[] zeros = [.. certificate.Equations.Select(equation => equation.Difference)];
        List<Formula> formulas = [.. certificate.Equations, .. certificate.Others];
        var inEquations = certificate.Solved.Union(ExprWalk.Symbols(zeros)).ToList();
        Symbols = [.. inEquations.Union(ExprWalk.Symbols(formulas.SelectMany(Formulas.Expressions)))];
        Whole = [.. Symbols.Select(name => BoxChecker.RangeOf(Expr.Symbol(name), formulas))];
        others = new AllOf(certificate.Others);
        equations = new IntervalFunction(NothingFixed, zeros, inEquations);
        krawczyk = new Krawczyk(equations);
        equationCount = zeros.Length;
        equationCost = equations.Cost;
        moving = inEquations.Count;
    }

    /// <summary>Those solved for, then the others of the equations, then the rest.</summary>
    public IReadOnlyList<string> Symbols { get; }

    public Domain[] Whole { get; }

    public static bool Refutes(ByNarrowing certificate, Func<Formula, bool> holds)
    {
        var areEquations = certificate.Equations.All(equation => equation.Relation == Relation.Equal);
        var isSquare = certificate.Solved.Distinct().Count() == certificate.Equations.Count;
        if (!areEquations || !isSquare || certificate.Equations.Count == 0)
        {
            return false;
        }

        var checker = new NarrowingChecker(certificate);
        return certificate.Equations.Concat(certificate.Others).All(holds)
            && checker.Refutes(certificate.Pieces, checker.Whole);
    }

    /// <summary>A box that holds every point of this one at which all the formulas are true; null if none is.</summary>
    public Domain[]? Narrowed(Domain[] box)
    {
        if (box.Any(range => range.Low > range.High))
        {
            return null;
        }

        var sides = Array.ConvertAll(box, range => Interval.Over(range, Bits));
        if (WhereEquationsHold(sides[..moving]) is not { } narrowed)
        {
            return null;
        }

        // Derivatives are dear, and sharpen nothing on a box that is too wide to narrow.
        var hasNarrowed = sides.Zip(narrowed).Any(pair => !pair.Second.Contains(pair.First));
        narrowed.CopyTo(sides, 0);
        var truth = others.Evaluate(atom => TruthOf(atom, sides, usesSlopes: hasNarrowed));
        return truth == Truth.False ? null : Array.ConvertAll(sides, RangeOf);
    }

    private static Domain RangeOf(Interval side) => new Domain(EndOf(side.Low), false, EndOf(side.High), false).Closure;

    private static Rational? EndOf(BigFloat end) => end.IsFinite ? end.ToRational() : (Rational?)null;

    private static bool IsHalved(Interval before, Interval after) => after.Width.Scale(1) < before.Width;

    private bool Refutes(Cut? pieces, Domain[] box)
    {
        if (Narrowed(box) is not { } rest)
        {
            return true;
        }

        if (pieces is null || pieces.Symbol < 0 || pieces.Symbol >= box.Length)
        {
            return false;
        }

        var (below, above) = BoxChecker.Halves(rest, pieces.Symbol, pieces.At);
        return Refutes(pieces.Below, below) && Refutes(pieces.Above, above);
    }

    private Interval[]? WhereEquationsHold(Interval[] box)
    {
        Work.Spend(WorkPerOperation * (equationCost + box.Length));
        if (equations.Values(box, Bits).Any(value => value.IsUndefined || !value.ContainsZero))
        {
            return null;
        }

        for (var round = 0; round < MostRounds; round++)
        {
            var products = 2 * equationCount * moving * moving;
            Work.Spend(WorkPerOperation * (equationCost * (2 + EvaluationsPerSlope) + products));
            if (krawczyk.Image(box, Bits) is not { } image)
            {
                break;
            }

            if (!box.Zip(image).All(pair => pair.First.Overlaps(pair.Second)))
            {
                return null;
            }

            var before = box;
            box = [.. box.Zip(image, (side, other) => side.Intersect(other)!.Value)];
            if (!before.Zip(box, IsHalved).Contains(true))
            {
                break;
            }
        }

        return box;
    }

    // Only "false" is of use, and intervals seldom show that a difference is 0.
    private Truth TruthOf(Formula atom, Interval[] box, bool usesSlopes)
    {
        if (atom is not Comparison { Relation: not Relation.NotEqual } comparison)
        {
            return Truth.Unknown;
        }

        var (function, cost) = FunctionOf(comparison.Difference);
        Work.Spend(WorkPerOperation * cost);
        var truth = BoxChecker.TruthOf(comparison.Relation, function.Values(box, Bits)[0]);
        if (truth != Truth.Unknown || !usesSlopes)
        {
            return truth;
        }

        Work.Spend(WorkPerOperation * cost * (2 + EvaluationsPerSlope * moving));
        if (function.Jacobian(box, Bits) is not [var slopes])
        {
            return Truth.Unknown;
        }

        // The mean value theorem: f(X) lies in f(c) + f'(X) (X - c), for any point c of X.
        var centre = Array.ConvertAll(box, side =>
            side.IsFinite ? Interval.Between(side.Middle, side.Middle, Bits) : side
        );
        var value = function.Values(centre, Bits)[0] + IntervalMatrix.Dot(slopes, box.Minus(centre));
        return BoxChecker.TruthOf(comparison.Relation, value);
    }

    private (IntervalFunction Function, int Cost) FunctionOf(Expr difference)
    {
        if (!differences.TryGetValue(difference, out var known))
        {
            var function = new IntervalFunction(NothingFixed, [difference], Symbols);
            known = (function, function.Cost);
            differences[difference] = known;
        }

        return known;
    }
}
