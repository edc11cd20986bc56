using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Finds positive weights for the species with which chosen flows cancel.</summary>
internal static class Cancellation
{
    /// <summary>
    /// Groups of species, each as its weights. Every species starts as a group. The first flow that is a gain to one
    /// group, a loss to another and nothing to the rest joins the two, and so on until none is left.
    /// </summary>
    /// <param name="terms">The goal's flows.</param>
    /// <param name="species">Those that get a weight.</param>
    /// <param name="flows">For each flow, its coefficient for every species.</param>
    public static List<Expr[]> Groups(Terms terms, IEnumerable<int> species, IReadOnlyList<Expr[]> flows)
    {
        List<Expr[]> groups = [.. species.Select(i => Unit(terms.Goal, i))];
        while (groups.Count > 1 && FirstJoin(terms, groups, flows) is var (first, second, ratio))
        {
            groups[first] = [.. groups[first].Zip(groups[second], (a, b) => a + terms.Simplify(ratio * b))];
            groups.RemoveAt(second);
        }

        return groups;
    }

    public static Expr[] Sum(IReadOnlyList<Expr[]> groups) =>
        [.. groups[0].Select((_, i) => Expr.Sum(groups.Select(group => group[i])))];

    public static Expr Dot(IReadOnlyList<Expr> weights, IReadOnlyList<Expr> values) =>
        Expr.Sum(weights.Zip(values, (weight, value) => weight * value));

    private static Expr[] Unit(SolutionGoal goal, int species) =>
        [.. goal.Species.Select(i => i == species ? Expr.One : Expr.Zero)];

    private static (int First, int Second, Expr Ratio)? FirstJoin(
        Terms terms,
        List<Expr[]> groups,
        IReadOnlyList<Expr[]> flows
    )
    {
        foreach (var flow in flows)
        {
            var net = groups.ConvertAll(group => Dot(group, flow));
            var touched = Enumerable.Range(0, net.Count).Where(k => !terms.Vanishes(net[k])).ToList();
            if (touched is [var first, var second] && terms.Tests.SignsOf(net[first] / net[second]) == Relation.Less)
            {
                return (first, second, -net[first] / net[second]);
            }
        }

        return null;
    }
}
