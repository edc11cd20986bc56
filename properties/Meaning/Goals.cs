using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>Goals made from goals.</summary>
internal static class Goals
{
    /// <summary>The goal for each equilibrium whose positive species are the face.</summary>
    public static Goal WithPoint(this Goal goal, string name, Face face)
    {
        var system = goal.System;
        Expr[] coordinates =
        [
            .. system.Variables.Select(
                (variable, i) => face.Contains(i) ? Expr.Symbol(Names.Coordinate(name, variable)) : Expr.Zero
            ),
        ];
        var unknowns = face.Indices.Select(i => new Unknown(
            coordinates[i].Name,
            UnknownKind.Coordinate,
            PositivePart(system.Domains[i])
        ));
        var equations = system.EquilibriumEquations(face, coordinates).Where(equation => !equation.IsZero);
        var point = new AlivePoint(name, face, coordinates, [.. equations]);
        return goal with
        {
            Points = [.. goal.Points, point],
            Unknowns = [.. goal.Unknowns.Concat(unknowns).OrderBy(unknown => unknown.Kind)],
        };
    }

    /// <summary>The goal that holds when no case meets the hypotheses.</summary>
    public static Goal Contradiction(this Goal goal) => goal with { Then = Formulas.False };

    /// <summary>The goal whose counterexamples are the examples of this one.</summary>
    public static Goal Negated(this Goal goal) => goal with { Then = goal.Then.Not() };

    public static int IndexOf(this Goal goal, string unknown) =>
        Enumerable.Range(0, goal.Unknowns.Count).First(i => goal.Unknowns[i].Name == unknown);

    public static Dictionary<string, Expr> FixedValues(this Goal goal) =>
        goal
            .Unknowns.Where(unknown => unknown.Fixed is not null)
            .ToDictionary(unknown => unknown.Name, unknown => Expr.Constant(unknown.Fixed!.Value));

    /// <summary>Whether only the solution can tell the truth of the atom.</summary>
    public static bool NeedsSolution(this Goal goal, Formula atom) =>
        atom is SolutionAtom || (atom is Comparison comparison && goal.ValuesIn(comparison).Any());

    public static IEnumerable<SolutionValue> ValuesIn(this Goal goal, Comparison comparison) =>
        goal
            .Quantities.OfType<SolutionValue>()
            .Where(value => ExprWalk.Symbols([comparison.Left, comparison.Right]).Contains(value.Name));

    public static IEnumerable<SolutionValue> ValuesIn(this Goal goal, Expr expr) =>
        goal.ValuesIn(new Comparison(expr, Relation.Equal, Expr.Zero));

    public static IEnumerable<LongRunValue> LimitsIn(this Goal goal, Comparison comparison) =>
        goal.ValuesIn(comparison).OfType<LongRunValue>();

    /// <summary>What the hypotheses demand before anything is integrated.</summary>
    public static Formula AlgebraicHypotheses(this Goal goal)
    {
        var withoutSolutions = goal.Hypotheses.ReplaceAtoms(atom =>
            atom is ModelAtom || goal.NeedsSolution(atom) ? new Undecidable("") : atom
        );
        return withoutSolutions.WithUndecidable(true);
    }

    /// <summary>
    /// Reads every undecidable atom as the value, which gives a weaker formula for true and a stronger one for false.
    /// </summary>
    public static Formula WithUndecidable(this Formula formula, bool value) =>
        formula.ReplaceAtoms(atom => atom is Undecidable ? new Literal(value) : atom);

    private static Domain PositivePart(Domain domain) =>
        domain.Low is { Sign: > 0 } ? domain : domain with { Low = Rational.Zero, LowClosed = false };
}
