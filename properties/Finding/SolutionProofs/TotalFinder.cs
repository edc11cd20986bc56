using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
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
    /// The limit of a total W with W' = supply - decay W, and the bound that it puts on each species.
    /// </summary>
    public IEnumerable<SolutionStep> Limits(Facts facts)
    {
        foreach (var weights in Totals(Face.Of(facts.Unsettled)))
        {
            var members = goal.Species.Where(i => !weights[i].IsZero).ToList();
            var total = Cancellation.Dot(weights, goal.State);
            var flows = terms.Of(facts.LimitSet.Value(Cancellation.Dot(weights, goal.System.Rates)));
            var decay = terms.Simplify(-Terms.CoefficientOf(flows, goal.State[members[0]]) / weights[members[0]]);
            var supply = terms.Simplify(Terms.Sum(flows) + (decay * total));
            if (decay.IsZero || !goal.IsSteady(supply))
            {
                continue;
            }

            var level = terms.Simplify(supply / decay);
            if (!facts.Region.Contains(new Comparison(total, Relation.LessOrEqual, level)))
            {
                yield return new Ceiling(total, level, decay);
            }
            else if (!facts.Region.Contains(new Comparison(total, Relation.GreaterOrEqual, level)))
            {
                yield return new Floor(total, level);
            }
        }
    }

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
