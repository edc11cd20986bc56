using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>Settles a goal whose only unknowns are the coordinates of equilibria, by listing them all.</summary>
internal static class Enumeration
{
    public static bool AllCasesPass(Goal goal, ExactSolver solver)
    {
        if (goal.Unknowns.Any(unknown => unknown.Fixed is null && unknown.Kind != UnknownKind.Coordinate))
        {
            return false;
        }

        var fixedUnknowns = goal.Unknowns.Where(unknown => unknown.Fixed is not null).ToList();
        if (!HasOnlyEquilibria(goal, fixedUnknowns))
        {
            return false;
        }

        var values = fixedUnknowns.ToDictionary(unknown => unknown.Name, unknown => unknown.Fixed!.Value);
        if (!goal.System.Parameters.All(values.ContainsKey) || HasUndeclaredSymbol(goal))
        {
            return false;
        }

        return AllPlacementsPass(goal, solver, 0, ExactPoint.Of(values));
    }

    // The solver lists the equilibria of the system, so the goal's points must be just that.
    private static bool HasOnlyEquilibria(Goal goal, IEnumerable<Unknown> fixedUnknowns)
    {
        var rebuilt = goal with { Unknowns = [.. fixedUnknowns], Points = [] };
        foreach (var point in goal.Points)
        {
            rebuilt = rebuilt.WithPoint(point.Name, point.Face);
        }

        return rebuilt.Unknowns.ToHashSet().SetEquals(goal.Unknowns)
            && rebuilt.Points.Zip(goal.Points).All(pair => pair.First.Equations.SequenceEqual(pair.Second.Equations));
    }

    private static bool HasUndeclaredSymbol(Goal goal)
    {
        var used = ExprWalk.Symbols(goal.Hypotheses.Expressions().Concat(goal.Then.Expressions()));
        var unknowns = goal.Unknowns.Select(unknown => unknown.Name);
        var quantities = goal.Quantities.Select(quantity => quantity.Name);
        return used.Except(unknowns).Except(quantities).Any();
    }

    // Puts the next point of the goal at each equilibrium of its face in turn.
    private static bool AllPlacementsPass(Goal goal, ExactSolver solver, int placed, ExactPoint known)
    {
        if (placed == goal.Points.Count)
        {
            return new ExactCase(goal, known, solver).Passes;
        }

        var point = goal.Points[placed];
        string[] names = [.. goal.System.Variables.Select(variable => Names.Coordinate(point.Name, variable))];
        var found = solver.EquilibriaOn(goal.System, known, point.Face, names);
        return found.Status == SolutionStatus.Complete
            && found.Points.All(extended => AllPlacementsPass(goal, solver, placed + 1, extended));
    }
}
