using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes Goh-Volterra and integral Lyapunov functions. They are tried only for rational rates, and only where
/// <see cref="LyapunovFinder"/> cannot serve: a species has an inflow, or is eaten at a rate that saturates.
/// </summary>
internal sealed class DescentFinder(Terms terms, Targets targets)
{
    private readonly SolutionGoal goal = terms.Goal;
    private readonly PowerProducts products = new(terms);
    private readonly Dictionary<IReadOnlyList<Expr?>, List<DescentTerms>> known = new(SequenceComparer.Instance);

    private readonly bool isRational = !ExprWalk
        .Nodes(terms.Goal.System.Rates)
        .Exists(node => node.Op > Op.Power && !terms.Goal.IsSteady(node));

    public IEnumerable<SolutionStep> Descents(Facts facts)
    {
        if (!facts.Descents.IsEmpty)
        {
            return [];
        }

        // Along the solution the limits of other species do not help.
        var whole = facts with
        {
            Limits = [.. goal.Species.Select(i => facts.Present.Contains(i) ? null : Expr.Zero)],
        };
        return from candidate in Candidates(whole)
            where candidate.Function.Weighted.Any(i => facts.Limits[i] is null)
            from descent in candidate.On(facts, IntegralLyapunov.WhileAlive(facts, candidate.Function.Alive))
            select new Descends(descent);
    }

    /// <summary>LaSalle's principle for the functions that are known not to rise.</summary>
    public IEnumerable<SolutionStep> Rests(Facts facts) =>
        from descent in facts.Descents
        where descent.Weighted.Any(i => facts.Limits[i] is null)
        select new ComesToRest(descent, Order(terms, facts, descent));

    /// <summary>The same for functions that need what is known of the limit set.</summary>
    public IEnumerable<SolutionStep> RestsOnLimitSet(Facts facts) =>
        from candidate in Candidates(facts)
        where candidate.Function.Alive.All(facts.Persists)
        from descent in candidate.On(facts, facts.LimitSet)
        select new ComesToRest(descent, Order(terms, facts, descent));

    /// <summary>
    /// Next comes the only free species of an equation, or one of several that are absent or that two equations share.
    /// </summary>
    public static List<int> Order(Terms terms, Facts facts, Descent descent)
    {
        var pinned = descent.Pinned.ToList();
        var order = new List<int>();
        while (!descent.Weighted.All(pinned.Contains))
        {
            var wherePinned = facts.WithLimits(pinned, descent.Point).LimitSet;
            var free = IntegralLyapunov
                .ZeroAtRest(terms.Goal, descent, pinned)
                .Select(zero => descent.Weighted.Where(i => terms.Involves(wherePinned.Value(zero), i)).ToList())
                .ToList();
            var decided = free.Where(some => some.Count == 1 || some.TrueForAll(i => descent.Point[i].IsZero));
            var shared = descent.Weighted.Where(i => free.Count(some => some.Contains(i)) > 1);
            if (decided.SelectMany(some => some).Concat(shared).ToList() is not [var next, ..])
            {
                break;
            }

            order.Add(next);
            pinned.Add(next);
        }

        return order;
    }

    private IEnumerable<DescentTerms> Candidates(Facts facts)
    {
        if (!isRational || facts.Unsettled.Length == 0)
        {
            return [];
        }

        var species = targets.Drivers(facts);
        Expr[] rates = [.. goal.System.Rates.Select(facts.LimitSet.Value)];
        var hasInflow = species.Any(i => goal.System.PerCapita[i] is null);
        var saturates = species.Any(i => Response(rates, i, goal.State) != goal.State[i]);
        if (species.Length < 2 || !(hasInflow || saturates))
        {
            return [];
        }

        return targets.AtRest(facts).SelectMany(point => Functions(rates, species, point, hasInflow));
    }

    private List<DescentTerms> Functions(Expr[] rates, int[] species, IReadOnlyList<Expr> point, bool hasInflow)
    {
        Expr?[] key = [.. rates, .. point, Face.Of(species).Mask];
        if (known.TryGetValue(key, out var functions))
        {
            return functions;
        }

        Expr[] saturating = [.. goal.Species.Select(i => point[i].IsZero ? goal.State[i] : Response(rates, i, point))];
        var choices = new[] { saturating, goal.State }
            .Distinct<IReadOnlyList<Expr>>(SequenceComparer.Instance)
            .Where(responses => hasInflow || !responses.SequenceEqual(goal.State));
        return known[key] = [
            .. choices.SelectMany(responses => DescentTerms.For(terms, products, rates, species, point, responses)),
        ];
    }

    // How the first loss to another species depends on this one, with the others at the point.
    private Expr Response(Expr[] rates, int species, IReadOnlyList<Expr> point)
    {
        var x = goal.State[species];
        var loss = terms
            .Of(rates[species])
            .FirstOrDefault(flow => !terms.IsGain(flow) && goal.Moving(flow.Shape).Count > 1);
        if (loss.Shape is null)
        {
            return x;
        }

        var shape = products.Split(loss.Shape).Shape;
        var own = products.BasesOf(shape).Where(radix => terms.Involves(radix, species));
        var response = Expr.Product(own.Select(radix => radix.Pow(products.Exponent(shape, radix))));
        var others = goal.System.At([.. point.Select((value, i) => i == species ? x : value)]);
        return terms.Simplify(response.Substitute(others));
    }
}
