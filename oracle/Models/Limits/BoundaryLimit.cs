using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>Limits as some variables tend to 0 from above. Each answer holds for all values in the ranges.</summary>
/// <remarks>The parts of the expression that are free of those variables must be defined.</remarks>
internal static class BoundaryLimit
{
    // On the paths tried, one variable is this power of the others, or they of it.
    private static readonly int[] PathPowers = [2, 3];

    /// <summary>The limit along every path; null if none is shown to exist.</summary>
    public static Expr? Of(Expr expr, IReadOnlyList<string> small, Ranges ranges)
    {
        var expander = new Expander(small, ranges);
        return expander.Expand(expr) is { } expansion ? expander.LimitOf(expansion) : null;
    }

    /// <summary>
    /// Whether the expression is shown to stay away from 0 along some path, so that 0 is not its limit.
    /// </summary>
    public static bool ExcludesZero(Expr expr, IReadOnlyList<string> small, Ranges ranges)
    {
        var time = Expr.Symbol(small[0]);
        foreach (var powers in Paths(small.Count))
        {
            var path = small.Zip(powers).ToDictionary(pair => pair.First, pair => time.Pow(pair.Second));
            var expander = new Expander([time.Name], ranges);

            // A path along a pole, as x = y is for 1/(x - y), shows nothing, and the pole may fold away on it.
            var guards = Guard.In([expr]).Where(guard => guard.Mentions(small.Contains));
            if (!guards.All(guard => expander.Holds(guard.Substitute(path))))
            {
                continue;
            }

            var expansion = expander.Expand(expr.Substitute(path));
            var lead = expansion is null ? null : expander.DominantTerm(expansion);
            if (lead is not null && expander.Scale.IsBounded(lead.Order.Pow(-1)))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<IEnumerable<int>> Paths(int variables)
    {
        var indices = Enumerable.Range(0, variables);
        yield return indices.Select(_ => 1);
        foreach (var odd in variables > 1 ? indices : [])
        {
            foreach (var power in PathPowers)
            {
                yield return indices.Select(i => i == odd ? power : 1);
                yield return indices.Select(i => i == odd ? 1 : power);
            }
        }
    }
}
