using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes weighted sums of a consumer and all that it feeds on, in which each gain is cancelled by the loss that it
/// causes.
/// </summary>
internal sealed class SumFinder(Terms terms)
{
    private readonly SolutionGoal goal = terms.Goal;

    public IEnumerable<SolutionStep> Boundedness(Facts facts)
    {
        var ranges = SpeciesRanges.Unbounded(terms, i => !facts.Bounded.Contains(i));
        foreach (var consumer in facts.Present.Indices.Where(i => !facts.Bounded.Contains(i)))
        {
            var weights = Weights(consumer, goal.System.Rates, flow => ranges.Estimate(flow, upper: true) is null);
            var flows = terms.Of(Combine(weights, goal.System.Rates));
            Expr[] drains =
            [
                .. goal.Species.Select(i =>
                    facts.Bounded.Contains(i) ? Expr.Zero : -Terms.CoefficientOf(flows, goal.State[i])
                ),
            ];
            if (!drains[consumer].IsZero && ranges.Estimate(flows.Where(terms.IsGain), upper: true) is { } supply)
            {
                yield return new BoundedSum(weights, drains, supply);
            }
        }
    }

    /// <summary>Sums in which every gain is cancelled, and the plain total.</summary>
    public IEnumerable<SolutionStep> Conservation(Facts facts) =>
        facts
            .Unsettled.Select(consumer => Weights(consumer, goal.System.Rates, _ => true))
            .Append([.. goal.Species.Select(_ => Expr.One)])
            .Where(weights => !facts.Region.Exists(fact => fact.Left == Combine(weights, goal.System.Rates)))
            .Select(weights => new FallingSum(weights));

    public IEnumerable<SolutionStep> UltimateBounds(Facts facts)
    {
        var ranges = SpeciesRanges.OfLimitSet(terms, facts);
        Expr[] rates = [.. goal.System.Rates.Select(facts.LimitSet.Value)];
        foreach (var consumer in facts.Unsettled)
        {
            var weights = Weights(consumer, rates, flow =>
                terms.Involves(flow.Shape, consumer) || ranges.Estimate(flow, upper: true) is null
            );
            var (sum, rate) = (Combine(weights, goal.State), Combine(weights, rates));
            var decays = goal
                .Species.Where(i => !weights[i].IsZero)
                .Select(i => terms.Simplify(-Terms.CoefficientOf(terms.Of(rate), goal.State[i]) / weights[i]))
                .Where(decay => terms.Tests.SignsOf(decay) == Relation.Greater)
                .Distinct()
                .ToList();
            if (sum == goal.State[consumer] || decays.Count == 0)
            {
                continue;
            }

            var slowest = decays.Aggregate(Expr.Min);
            if (facts.Region.Find(fact => fact.Left == sum && fact.Relation == Relation.LessOrEqual) is not { } known)
            {
                if (ranges.Estimate(terms.Of(rate + (slowest * sum)), upper: true) is { } supply)
                {
                    yield return new Ceiling(
                        sum,
                        ExprWalk.Nodes([supply]).Any(node => node.Op == Op.Max)
                            ? supply / slowest
                            : terms.Tidy(supply / slowest),
                        slowest
                    );
                }
            }
            else if (!SpeciesRanges.Bounds(facts, consumer, Relation.LessOrEqual).Any())
            {
                yield return new Consequence(known with { Left = goal.State[consumer] });
            }
            else if (
                !facts.Region.Contains(known with { Relation = Relation.GreaterOrEqual })
                && facts.LimitSet.Implies(Formulas.Compare(rate, Relation.Equal, slowest * (known.Right - sum)))
            )
            {
                yield return new Floor(sum, known.Right);
            }
        }
    }

    private static Expr Combine(IReadOnlyList<Expr> weights, IReadOnlyList<Expr> values) =>
        Expr.Sum(weights.Zip(values, (weight, value) => weight * value));

    // The consumer has weight 1. Each troublesome gain raises the weight of a species that has the same flow as a loss.
    private Expr[] Weights(int consumer, IReadOnlyList<Expr> rates, Func<RateTerm, bool> isTroublesome)
    {
        Expr[] weights = [.. goal.Species.Select(i => i == consumer ? Expr.One : Expr.Zero)];
        for (var round = 0; round < 3 * weights.Length; round++)
        {
            var repairs =
                from gain in terms.Of(Combine(weights, rates))
                where terms.IsGain(gain) && isTroublesome(gain)
                from prey in goal.Species
                from loss in terms.Of(rates[prey])
                where prey != consumer && loss.Shape == gain.Shape && !terms.IsGain(loss)
                select (Prey: prey, Extra: Need(weights, rates, gain.Shape) / -loss.Coefficient);
            if (repairs.FirstOrDefault() is not (var species, { } extra))
            {
                break;
            }

            weights[species] = terms.Simplify(weights[species] + extra);
        }

        return weights;
    }

    // The gross gain of this shape, which is enough whatever losses are already in the sum.
    private Expr Need(Expr[] weights, IReadOnlyList<Expr> rates, Expr shape) =>
        Expr.Sum(
            from i in goal.Species
            from flow in terms.Of(rates[i])
            where flow.Shape == shape && terms.IsGain(flow)
            select weights[i] * flow.Coefficient
        );
}
