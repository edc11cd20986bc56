using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Proposes that stages which feed each other die out together, as an infection does below its threshold. They are
/// compared with their linearisation at a point without them, which needs the other species to stay below that point.
/// </summary>
internal sealed class ComparisonFinder(Terms terms, Targets targets)
{
    private const int MaxStages = 5;

    private readonly SolutionGoal goal = terms.Goal;

    public IEnumerable<SolutionStep> Extinctions(Facts facts)
    {
        var stages = facts.Unsettled.Where(i => goal.System.PerCapita[i] is null).ToList();
        foreach (var point in stages.Count > 1 ? targets.AtRest(facts) : [])
        {
            var absent = stages.FindAll(i => point[i].IsZero);
            var jacobian = goal.System.Jacobian.Principal(absent).Substitute(goal.System.At(point));
            foreach (var block in jacobian.Blocks().Where(block => block.Length is > 1 and <= MaxStages))
            {
                int[] members = [.. block.Select(k => absent[k])];
                if (Weights(members, jacobian.Principal(block)) is not { } weights)
                {
                    continue;
                }

                foreach (var step in Caps(facts, members, point).Concat(Decline(facts, members, point, weights)))
                {
                    yield return step;
                }
            }
        }
    }

    // With the last row w of the adjugate of -J, every entry of -w J is 0 but the last, which is the determinant.
    private Expr[]? Weights(int[] members, ExprMatrix jacobian)
    {
        var losses = new ExprMatrix(jacobian.Size, (row, column) => terms.Simplify(-jacobian[row, column]));
        var adjugate = losses.Adjugate();
        Expr[] weights = [.. goal.Species.Select(_ => Expr.Zero)];
        foreach (var (k, species) in members.Index())
        {
            weights[species] = terms.Simplify(adjugate[members.Length - 1, k]);
        }

        var isBelowThreshold = members
            .Select(i => weights[i])
            .Append(losses.Determinant())
            .All(value => terms.Tests.SignsOf(value) == Relation.Greater);
        return isBelowThreshold ? weights : null;
    }

    private IEnumerable<SolutionStep> Caps(Facts facts, int[] members, IReadOnlyList<Expr> point) =>
        from i in facts.Unsettled
        where !point[i].IsZero && members.Any(member => terms.Involves(goal.System.Rates[member], i))
        let cap = new Comparison(goal.State[i], Relation.LessOrEqual, point[i])
        where !facts.Region.Contains(cap)
        from step in new SolutionStep[] { new Ceiling(cap.Left, cap.Right), new Consequence(cap) }
        select step;

    private IEnumerable<SolutionStep> Decline(Facts facts, int[] members, IReadOnlyList<Expr> point, Expr[] weights)
    {
        var limitSet = facts.LimitSet;
        var flows = terms.Of(limitSet.Value(-Cancellation.Dot(weights, goal.System.Rates)));
        bool IsFactor(int i, RateTerm flow) => terms.Ring.Convert(flow.Shape).Numerator.CommonMonomial()[i] > 0;

        var pulls =
            from own in flows.GroupBy(flow => members.LastOrDefault(i => IsFactor(i, flow), members[0]))
            let coefficient = terms.Simplify(Terms.Sum(own) / goal.State[own.Key])
            where !coefficient.IsZero
            select new Pull(own.Key, coefficient, limitSet.Implies(Formulas.IsPositive(coefficient)));
        var descent = new Descent(point, weights, goal.State, [], [], [.. pulls]);
        yield return new ComesToRest(descent, DescentFinder.Order(terms, facts, descent));
    }
}
