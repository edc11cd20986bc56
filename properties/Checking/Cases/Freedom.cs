using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>Whether the cases that a proposal's chosen values reach are more than an edge.</summary>
/// <remarks>
/// A proposal may choose an equilibrium and solve its equations for parameters. Where a continuum of equilibria exists
/// only at a = b, every choice then gives a = b, and all neighbours lie on that edge. So the chosen values must move
/// the inputs, which are all unknowns but the coordinates, in as many directions as the stated equalities leave.
/// </remarks>
internal static class Freedom
{
    // Too few bits can only lower a rank.
    private const int Bits = 256;

    /// <param name="goal">Its stated equalities each take one direction away.</param>
    /// <param name="proposal">Gave the point.</param>
    /// <param name="point">A case of the goal.</param>
    public static bool IsFull(Goal goal, Proposal proposal, ExactPoint point)
    {
        var open = goal.Unknowns.Where(unknown => unknown.Fixed is null).ToList();
        var chosen = proposal
            .Chosen.Select(value => value.Name)
            .Except(proposal.Derived.Select(value => value.Name))
            .Except(proposal.Solved.Select(i => proposal.Goal.Unknowns[i].Name))
            .ToList();
        var inputs = open.Where(unknown => unknown.Kind != UnknownKind.Coordinate).Select(unknown => unknown.Name);
        var dependent = inputs.Except(chosen).ToList();
        if (dependent.Count == 0)
        {
            return true;
        }

        // With the chosen inputs held, only the chosen coordinates can move the others.
        var formulas = proposal
            .Derived.Where(value => dependent.Contains(value.Name))
            .Select(value => value.Formula)
            .Where(formula => formula.Symbols().TrueForAll(name => chosen.Contains(name) || IsFixed(goal, name)));
        var moved = Rank(formulas, [.. chosen.Except(inputs)], point);
        return moved >= dependent.Count
            || moved + Rank(Equalities(goal, point), open.ConvertAll(unknown => unknown.Name), point)
                >= dependent.Count;
    }

    private static bool IsFixed(Goal goal, string name) =>
        goal.Unknowns.Any(unknown => unknown.Name == name && unknown.Fixed is not null);

    // Those that hold at the point. One that speaks of a count confines no unknown.
    private static IEnumerable<Expr> Equalities(Goal goal, ExactPoint point) =>
        goal
            .Given.Atoms()
            .OfType<Comparison>()
            .Where(comparison => comparison.Relation == Relation.Equal)
            .Select(comparison => comparison.Difference)
            .Where(difference => difference.Symbols().TrueForAll(point.Has))
            .Where(difference => point.SignOf(difference) == ExactSign.Zero);

    // At most the rank of the derivative: elimination in intervals, on pivots that are certainly not 0.
    private static int Rank(IEnumerable<Expr> functions, List<string> names, ExactPoint point)
    {
        var pivots = new List<(Interval[] Row, int Column)>();
        foreach (var function in functions)
        {
            Interval[] row = [.. names.Select(name => point.Enclose(function.Diff(name), Bits))];
            foreach (var (earlier, column) in pivots)
            {
                var multiple = row[column] / earlier[column];
                row = row.Minus(Array.ConvertAll(earlier, entry => entry * multiple));
            }

            var found = Array.FindIndex(row, entry => entry.IsPositive || entry.IsNegative);
            if (found >= 0)
            {
                pivots.Add((row, found));
            }
        }

        return pivots.Count;
    }
}
