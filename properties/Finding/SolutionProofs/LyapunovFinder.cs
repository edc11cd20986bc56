using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes Volterra functions whose weights cancel or balance the interactions along a spanning tree of the food web.
/// </summary>
internal sealed class LyapunovFinder(Terms terms, Targets targets)
{
    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<IReadOnlyList<Expr?>, List<(Secants Secants, VolterraFunction Function)>> known = new(
        SequenceComparer.Instance
    );

    private enum Balance
    {
        /// <summary>A flow that both rates of change have in common cancels.</summary>
        Secants,

        /// <summary>For an absent species, its gain cancels the loss that it causes.</summary>
        Biomass,

        /// <summary>The interaction cancels at the point.</summary>
        AtPoint,
    }

    public IEnumerable<SolutionStep> Traps(Facts facts)
    {
        // A trap needs every species, whatever is known of their limits.
        var whole = facts with
        {
            Limits = [.. goal.Species.Select(i => facts.Present.Contains(i) ? null : Expr.Zero)],
        };
        return from point in targets.Saturated(whole)
            where !facts.HasLimitSet || facts.Unsettled.Any(i => !point[i].IsZero && !facts.Persists(i))
            from candidate in Candidates(
                whole,
                whole.Orbit,
                point,
                whole.Unsettled,
                SpeciesRanges.Unbounded(terms, _ => true)
            )
            select new Trapped(candidate.Function, candidate.Decline);
    }

    /// <summary>Traps for parts of the food web on which the other species have no effect.</summary>
    public IEnumerable<SolutionStep> Confinements(Facts facts) =>
        from part in facts.Present.Indices.Where(i => !facts.Bounded.Contains(i)).Select(ActingOn).Distinct()
        where part.Count > 1 && part.Count < facts.Present.Count
        let alone = facts with
        {
            Limits = [.. goal.Species.Select(i => part.Contains(i) ? null : Expr.Zero)],
        }
        from point in targets.Saturated(alone)
        from candidate in Candidates(alone, alone.Orbit, point, part.Indices, SpeciesRanges.Unbounded(terms, _ => true))
        select new Confined(candidate.Function, candidate.Decline);

    public IEnumerable<SolutionStep> Attractions(Facts facts) =>
        from point in facts.Unsettled.Length > 0 ? targets.Saturated(facts) : []
        from species in new[] { targets.Drivers(facts), facts.Unsettled }.DistinctBy(subset => subset.Length)
        from candidate in Candidates(
            facts,
            facts.LimitSet,
            point,
            species,
            SpeciesRanges.Unbounded(terms, _ => true),
            SpeciesRanges.OfLimitSet(terms, facts)
        )
        select new Attracted(candidate.Function, candidate.Decline, Order(facts, point, candidate.Decline));

    private IEnumerable<(VolterraFunction Function, Decline Decline)> Candidates(
        Facts facts,
        Scope scope,
        IReadOnlyList<Expr> point,
        int[] species,
        params SpeciesRanges[] rangeChoices
    ) =>
        from candidate in Functions(facts, point, species)
        where scope.Implies(Formulas.Compare(Lyapunov.Rate(goal, candidate.Function), Relation.LessOrEqual, Expr.Zero))
        from decline in new DeclineFinder(terms, scope, candidate.Secants, candidate.Function).Declines(rangeChoices)
        select (candidate.Function, decline);

    // Next comes a species that is the only free one in the growth of a pinned species.
    private List<int> Order(Facts facts, IReadOnlyList<Expr> point, Decline decline)
    {
        var pinned = Lyapunov.Pinned(decline).ToList();
        var order = new List<int>();
        List<int> FreeIn(int i) => [.. facts.Unsettled.Except(pinned).Where(j => terms.Involves(goal.Growth(i), j))];
        while (
            pinned
                .Where(i => !point[i].IsZero)
                .Select(FreeIn)
                .FirstOrDefault(free => free.Count == 1 || (free.Count > 1 && free.TrueForAll(j => point[j].IsZero)))
                is { } next
        )
        {
            order.AddRange(next);
            pinned.AddRange(next);
        }

        return order;
    }

    private List<(Secants Secants, VolterraFunction Function)> Functions(
        Facts facts,
        IReadOnlyList<Expr> point,
        int[] species
    )
    {
        Expr?[] key = [.. facts.Limits, .. point, species.Length];
        if (known.TryGetValue(key, out var functions))
        {
            return functions;
        }

        Expr[] rates = [.. goal.Species.Select(i => facts.LimitSet.Value(goal.PerCapita(i)))];
        bool DividesOthers(int i) =>
            !point[i].IsZero
            && species.Any(j =>
                j != i && terms.Ring.Convert(rates[j]).Denominator.Coefficients(i) is [{ IsZero: true }, _, ..]
            );
        Expr[] ones = [.. goal.Species.Select(i => species.Contains(i) ? Expr.One : Expr.Zero)];
        return known[key] = [
            .. from reciprocal in new[] { default, Face.Of(species.Where(DividesOthers)) }.Distinct()
            let secants = new Secants(terms, rates, point, reciprocal)
            let trees = from balance in Enum.GetValues<Balance>()
            from root in species.OrderBy(i => point[i].IsZero).Take(3)
            select Weights(secants, species, root, balance)
            from weights in trees
                .Append(ones)
                .DistinctBy(
                    weights => weights.Select(weight => terms.Simplify(weight / weights[species[0]])).ToArray(),
                    SequenceComparer.Instance
                )
            select (secants, new VolterraFunction(point, weights, reciprocal)),
        ];
    }

    private Expr[] Weights(Secants secants, int[] species, int root, Balance balance)
    {
        Expr[] weights = [.. goal.Species.Select(i => i == root ? Expr.One : Expr.Zero)];
        var placed = new List<int> { root };
        int Links(int i, int j) => (secants[i, j].IsZero ? 0 : 1) + (secants[j, i].IsZero ? 0 : 1);
        while (placed.Count < species.Length)
        {
            var (from, to) = placed
                .SelectMany(_ => species.Except(placed), (i, j) => (From: i, To: j))
                .OrderBy(edge =>
                    (Links(edge.From, edge.To) == 0, secants.Point[edge.To].IsZero, -Links(edge.From, edge.To))
                )
                .First();
            weights[to] = terms.Simplify(weights[from] * Ratio(secants, from, to, balance));
            placed.Add(to);
        }

        return weights;
    }

    // The weight of j over that of i.
    private Expr Ratio(Secants secants, int i, int j, Balance balance)
    {
        var (ofI, ofJ) =
            balance == Balance.Biomass && secants.Point[j].IsZero
                ? (goal.System.Rates[i], goal.System.Rates[j])
                : (secants[i, j], secants[j, i]);
        var shared =
            from loss in terms.Of(ofI)
            from gain in terms.Of(ofJ)
            where loss.Shape == gain.Shape
            select loss.Coefficient / gain.Coefficient;
        Expr Local(int row, int column) => terms.Simplify(secants.AtPoint(secants[row, column]));
        var (forth, back, own) = (Local(i, j), Local(j, i), Local(i, i) * Local(j, j));

        // Where only one acts on the other, the weight makes the cross term smaller than the two squares.
        var ratio = (balance == Balance.AtPoint ? null : shared.FirstOrDefault())
            ?? (forth.IsZero, back.IsZero, own.IsZero) switch
            {
                (false, false, _) => forth / back,
                (true, false, false) => own / back.Pow(2),
                (false, true, false) => forth.Pow(2) / own,
                _ => Expr.One,
            };
        return terms.Tests.SignsOf(ratio) == Relation.Less ? -ratio : ratio;
    }

    // The species, with all that act on it directly or through others.
    private Face ActingOn(int species)
    {
        List<int> found = [species];
        for (var k = 0; k < found.Count; k++)
        {
            var rate = goal.System.Rates[found[k]];
            found.AddRange([.. goal.Species.Except(found).Where(j => terms.Involves(rate, j))]);
        }

        return Face.Of(found);
    }
}
