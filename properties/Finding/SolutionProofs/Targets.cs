using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// The equilibria that a solution might approach: those that the goal names, and those whose equations can be solved
/// one linear step at a time.
/// </summary>
internal sealed class Targets(Terms terms)
{
    private const int MaxSpecies = 6;

    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<IReadOnlyList<Expr?>, List<IReadOnlyList<Expr>>> solved = new(
        SequenceComparer.Instance
    );

    /// <summary>Those that agree with the known limits, exist in every case tried and cannot be invaded.</summary>
    public IEnumerable<IReadOnlyList<Expr>> Saturated(Facts facts) => Candidates(facts, mayLackInflow: false);

    /// <summary>Also those from which a species with an inflow is absent, because the inflow is 0 there.</summary>
    public IEnumerable<IReadOnlyList<Expr>> AtRest(Facts facts) => Candidates(facts, mayLackInflow: true);

    /// <summary>The unsettled species less those that act on none of the rest: their limits can wait.</summary>
    public int[] Drivers(Facts facts)
    {
        var species = facts.Unsettled.ToList();
        while (
            species.Count > 1
            && species.FindLastIndex(j => !species.Exists(i => i != j && terms.Involves(goal.Growth(i), j)))
                is >= 0
                    and var idle
        )
        {
            species.RemoveAt(idle);
        }

        return [.. species];
    }

    /// <summary>The signs of invasion rates at equilibria, where they differ between the cases.</summary>
    public IEnumerable<Comparison> Thresholds(Facts facts) =>
        from point in Solved(facts)
        from i in facts.Unsettled
        where point[i].IsZero && facts.At(point).IsRegular(goal.Growth(i))
        let condition = new Comparison(
            terms.Simplify(facts.At(point).Value(goal.Growth(i))),
            Relation.Greater,
            Expr.Zero
        )
        where !facts.Holds(condition) && !facts.Holds(condition.Not())
        select condition;

    private IEnumerable<IReadOnlyList<Expr>> Candidates(Facts facts, bool mayLackInflow)
    {
        bool StaysAbsent(Scope there, int i) =>
            goal.System.PerCapita[i] is { } rate
                ? there.IsRegular(rate) && there.Implies(Formulas.Compare(rate, Relation.LessOrEqual, Expr.Zero))
                : mayLackInflow && there.Value(goal.System.Rates[i]).IsZero;

        bool IsSaturated(IReadOnlyList<Expr> point) =>
            facts.Unsettled.All(i =>
                point[i].IsZero ? StaysAbsent(facts.At(point), i) : Lyapunov.IsAtRest(facts, point, i)
            );

        var named = goal
            .Then.Atoms()
            .OfType<ConvergesTo>()
            .Select(atom => atom.Point)
            .Concat(goal.Algebra.Points.Select(point => point.Coordinates))
            .Select(point => (IReadOnlyList<Expr>)[.. point.Select((value, i) => facts.Limits[i] ?? value)]);
        return named
            .Concat(Solved(facts))
            .Where(IsSaturated)
            .DistinctBy(point => Face.Of(goal.Species.Where(i => !point[i].IsZero)));
    }

    private List<IReadOnlyList<Expr>> Solved(Facts facts)
    {
        Expr?[] key = [.. facts.Limits];
        if (!solved.TryGetValue(key, out var points))
        {
            var faces = Face.All(key.Length)
                .Where(face => facts.Unsettled.Length <= MaxSpecies && face.Indices.All(i => key[i] is null))
                .OrderBy(face => face.Count);
            points = solved[key] = [
                .. faces
                    .Select(face =>
                        Solve(
                            [.. key.Select((limit, i) => face.Contains(i) ? goal.State[i] : limit ?? Expr.Zero)],
                            [.. face.Indices],
                            [.. face.Indices]
                        )
                    )
                    .OfType<Expr[]>(),
            ];
        }

        return points;
    }

    // The numerator, less the powers of species and parameters that divide all its terms.
    private Polynomial WithoutCommonFactor(Expr growth)
    {
        var numerator = terms.Ring.Convert(growth).Numerator;
        return numerator.IsZero ? numerator : numerator.DivideExactly(Polynomial.Of(numerator.CommonMonomial(), 1))!;
    }

    private Expr[]? Solve(Expr[] point, List<int> equations, List<int> unknowns)
    {
        if (unknowns.Count == 0)
        {
            return point;
        }

        var linear =
            from i in equations
            let numerator = WithoutCommonFactor(goal.Growth(i).Substitute(goal.System.At(point)))
            from j in unknowns
            where numerator.Degree(j) == 1
            orderby unknowns.Count(numerator.Contains)
            let coefficients = numerator.Coefficients(j)
            select (
                Equation: i,
                Unknown: j,
                Value: -terms.Ring.ToExpr(coefficients[0]) / terms.Ring.ToExpr(coefficients[1])
            );
        if (
            linear.FirstOrDefault() is not (var equation, var unknown, { IsZero: false } value)
            || terms.Involves(value, unknown)
        )
        {
            return null;
        }

        Expr[] next =
        [
            .. point.Select(coordinate => terms.Simplify(coordinate.Substitute(goal.State[unknown].Name, value))),
        ];
        return Solve(next, equations.FindAll(i => i != equation), unknowns.FindAll(i => i != unknown));
    }
}
