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

        // The solver lists the equilibria of the system, so the goal's points must be just that.
        var bare = goal with
        {
            Unknowns = [.. goal.Unknowns.Where(unknown => unknown.Fixed is not null)],
            Points = [],
        };
        var rebuilt = goal.Points.Aggregate(bare, (partial, point) => partial.WithPoint(point.Name, point.Face));
        var values = bare.Unknowns.ToDictionary(unknown => unknown.Name, unknown => unknown.Fixed!.Value);
        var declared = goal
            .Unknowns.Select(unknown => unknown.Name)
            .Concat(goal.Quantities.Select(quantity => quantity.Name));
        return rebuilt.Unknowns.ToHashSet().SetEquals(goal.Unknowns)
            && rebuilt.Points.Zip(goal.Points).All(pair => pair.First.Equations.SequenceEqual(pair.Second.Equations))
            && goal.System.Parameters.All(values.ContainsKey)
            && !ExprWalk.Symbols(goal.Hypotheses.Expressions().Concat(goal.Then.Expressions())).Except(declared).Any()
            && Pass(goal, solver, 0, ExactPoint.Of(values));
    }

    private static bool Pass(Goal goal, ExactSolver solver, int placed, ExactPoint known)
    {
        if (placed == goal.Points.Count)
        {
            return new ExactCase(goal, known, solver).Passes;
        }

        var point = goal.Points[placed];
        var found = solver.EquilibriaOn(
            goal.System,
            known,
            point.Face,
            [.. goal.System.Variables.Select(variable => Names.Coordinate(point.Name, variable))]
        );
        return found.Status == SolutionStatus.Complete
            && found.Points.All(extended => Pass(goal, solver, placed + 1, extended));
    }
}
