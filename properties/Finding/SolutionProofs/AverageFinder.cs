using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes combinations of per-capita rates in which some flows cancel, so that the rest may have one sign.
/// </summary>
internal sealed class AverageFinder(Terms terms)
{
    private const int MaxHelpers = 3;
    private const int MaxCandidates = 60;

    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<IReadOnlyList<Expr?>, List<Expr[]>> known = new(SequenceComparer.Instance);

    public IEnumerable<SolutionStep> Extinctions(Facts facts) =>
        from i in facts.Unsettled
        where !facts.Persists(i)
        from weights in Weights(facts, i)
        select new DiesOut(i, weights);

    public IEnumerable<SolutionStep> Invasions(Facts facts, int species) =>
        Weights(facts, species).Select(weights => new Invades(species, weights));

    private static IEnumerable<T[]> Subsets<T>(IReadOnlyList<T> items, int size, int from = 0) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(from, Math.Max(0, items.Count - from))
                .SelectMany(i => Subsets(items, size - 1, i + 1).Select(rest => (T[])[items[i], .. rest]));

    private List<Expr[]> Weights(Facts facts, int species)
    {
        Expr[] rates = [.. goal.Species.Select(i => facts.LimitSet.Value(goal.PerCapita(i)))];
        var helpers = facts.Unsettled.Where(i => i != species).ToList();
        Expr?[] key = [goal.State[species], .. facts.Limits];
        if (!known.TryGetValue(key, out var candidates))
        {
            var all = Enumerable
                .Range(0, MaxHelpers + 1)
                .SelectMany(size => Subsets(helpers, size))
                .SelectMany(chosen => Together(rates, species, chosen))
                .Concat(
                    from first in helpers
                    from second in helpers
                    where first != second
                    from weights in InTurn(rates, species, first, second)
                    select weights
                );
            candidates = known[key] = [.. all.Distinct<Expr[]>(SequenceComparer.Instance).Take(MaxCandidates)];
        }

        return candidates;
    }

    // As many flows cancel as there are helpers.
    private IEnumerable<Expr[]> Together(Expr[] rates, int species, int[] helpers)
    {
        var shapes = helpers
            .SelectMany(i => terms.Of(rates[i]))
            .Select(flow => flow.Shape)
            .Distinct()
            .OrderBy(shape => shape.IsOne)
            .ToList();
        foreach (var chosen in Subsets(shapes, helpers.Length))
        {
            var matrix = new ExprMatrix(helpers.Length, (row, column) =>
                Coefficient(rates[helpers[column]], chosen[row])
            );
            var determinant = terms.Simplify(matrix.Determinant());
            if (!determinant.IsZero)
            {
                var solution = matrix
                    .Adjugate()
                    .Times([.. chosen.Select(shape => -Coefficient(rates[species], shape))]);
                yield return
                [
                    .. goal.Species.Select(i =>
                        Array.IndexOf(helpers, i) is >= 0 and var at
                            ? terms.Simplify(solution[at] / determinant)
                            : Expr.Zero
                    ),
                ];
            }
        }
    }

    // The first helper cancels one flow, then the second another, whatever that does to the first.
    private IEnumerable<Expr[]> InTurn(Expr[] rates, int species, int first, int second) =>
        from one in terms.Of(rates[first])
        let k = -Coefficient(rates[species], one.Shape) / one.Coefficient
        from other in terms.Of(rates[second])
        let l = -(Coefficient(rates[species], other.Shape) + (k * Coefficient(rates[first], other.Shape)))
            / other.Coefficient
        select goal
            .Species.Select(i =>
                i == first ? terms.Simplify(k)
                : i == second ? terms.Simplify(l)
                : Expr.Zero
            )
            .ToArray();

    private Expr Coefficient(Expr rate, Expr shape) => Terms.CoefficientOf(terms.Of(rate), shape);
}
