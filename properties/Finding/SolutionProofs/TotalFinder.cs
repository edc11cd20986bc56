using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes totals for models in which matter moves between compartments, so that no species is bounded before the
/// others.
/// </summary>
internal sealed class TotalFinder(Terms terms)
{
    private const int MaxGroups = 4;

    private readonly SolutionGoal goal = terms.Goal;
    private readonly Dictionary<Face, List<Expr[]>> known = [];

    public IEnumerable<SolutionStep> Boundedness(Facts facts)
    {
        var ranges = SpeciesRanges.Unbounded(terms, i => !facts.Bounded.Contains(i));
        foreach (var weights in Totals(Face.Of(facts.Present.Indices.Except(facts.Bounded.Indices))))
        {
            var flows = terms.Of(Cancellation.Dot(weights, goal.System.Rates));
            Expr Drain(int i) => weights[i].IsZero ? Expr.Zero : -Terms.CoefficientOf(flows, goal.State[i]);

            if (ranges.Estimate(flows.Where(terms.IsGain), upper: true) is { } supply)
            {
                yield return new BoundedSum(weights, [.. goal.Species.Select(Drain)], supply);
            }
        }
    }

    /// <summary>
    /// Where W' is a constant supply less a loss for each species, W ends below the supply over the slowest loss. A
    /// singular field, as with standard incidence, also needs a floor that keeps W away from 0.
    /// </summary>
    public IEnumerable<SolutionStep> UltimateBounds(Facts facts)
    {
        foreach (var weights in Totals(facts.Present).SelectMany(Populations))
        {
            var total = Cancellation.Dot(weights, goal.State);
            var flows = terms.Of(Cancellation.Dot(weights, goal.System.Rates));
            var supply = Terms.CoefficientOf(flows, Expr.One);
            var decays = goal
                .Species.Where(i => !weights[i].IsZero)
                .Select(i => terms.Simplify(-Terms.CoefficientOf(flows, goal.State[i]) / weights[i]))
                .Distinct()
                .ToList();
            if (supply.IsZero || decays.Exists(decay => terms.Tests.SignsOf(decay) != Relation.Greater))
            {
                continue;
            }

            if (!HasBound(facts, total, Relation.LessOrEqual))
            {
                var slowest = decays.Aggregate(Smaller);
                yield return new Ceiling(total, terms.Tidy(supply / slowest), slowest);
            }

            if (!facts.IsRegular && !HasBound(facts, total, Relation.GreaterOrEqual))
            {
                yield return new Floor(total, supply / (2 * Expr.Sum(decays)));
            }
        }
    }

    // The parts of a total between which nothing moves, such as hosts and vectors.
    private IEnumerable<Expr[]> Populations(Expr[] weights)
    {
        IEnumerable<Expr> Shapes(int i) =>
            terms.Of(goal.System.Rates[i]).Select(flow => flow.Shape).Where(shape => !shape.IsOne);

        var links = new ExprMatrix(weights.Length, (i, j) => Shapes(i).Intersect(Shapes(j)).Any() ? 1 : 0);
        return links
            .Blocks()
            .Where(block => block.Length > 1)
            .Select(block => weights.Select((weight, i) => block.Contains(i) ? weight : Expr.Zero).ToArray());
    }

    private static bool HasBound(Facts facts, Expr total, Relation relation) =>
        facts.Region.Exists(fact => fact.Left == total && fact.Relation == relation);

    private Expr Smaller(Expr first, Expr second) =>
        terms.Tests.SignsOf(first - second) switch
        {
            var signs when !signs.Admits(1) => first,
            var signs when !signs.Admits(-1) => second,
            _ => Expr.Min(first, second),
        };

    // A species whose rate has itself as a factor receives nothing from another compartment.
    private List<Expr[]> Totals(Face species)
    {
        if (!known.TryGetValue(species, out var totals))
        {
            var hasExchange = species.Indices.Count(i => goal.System.PerCapita[i] is null) > 1;
            totals = known[species] = hasExchange ? [.. Weights(species.Indices)] : [];
        }

        return totals;
    }

    // The nonlinear flows cancel within groups. The groups count equally, or so that the linear flows drain each.
    private IEnumerable<Expr[]> Weights(int[] species)
    {
        Expr[] Coefficients(Expr shape) =>
            [.. goal.System.Rates.Select(rate => Terms.CoefficientOf(terms.Of(rate), shape))];

        var nonlinear = species
            .SelectMany(i => terms.Of(goal.System.Rates[i]))
            .Select(flow => flow.Shape)
            .Where(shape => !shape.IsOne && goal.SpeciesOf(shape) is null)
            .Distinct();
        var groups = Cancellation.Groups(terms, species, [.. nonlinear.Select(Coefficients)]);
        yield return Cancellation.Sum(groups);
        if (groups.Count is < 2 or > MaxGroups)
        {
            yield break;
        }

        // Entry (row, column): what the last member of the one group takes from the other. For an M-matrix the
        // adjugate has no negative entry.
        var members = groups.ConvertAll(group => goal.State[Array.FindLastIndex(group, weight => !weight.IsZero)]);
        var losses = new ExprMatrix(groups.Count, (row, column) =>
            terms.Simplify(-Cancellation.Dot(groups[column], Coefficients(members[row])))
        );
        var shares = losses.Adjugate().Times([.. groups.Select(_ => Expr.One)]);
        if (shares.All(share => terms.Tests.SignsOf(share) == Relation.Greater))
        {
            yield return Cancellation.Sum([
                .. groups.Zip(shares, (group, share) => Array.ConvertAll(group, part => terms.Simplify(share * part))),
            ]);
        }
    }
}
