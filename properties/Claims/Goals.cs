using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Claims;

/// <summary>Goals made from goals.</summary>
internal static class Goals
{
    /// <summary>The goal for each equilibrium whose positive species are the face.</summary>
    public static Goal WithPoint(this Goal goal, string name, Face face)
    {
        var system = goal.System;
        Expr[] coordinates = [.. system.Variables.Select((variable, i) => face.Contains(i) ? Expr.Symbol(Names.Coordinate(name, variable)) : Expr.Zero)];
        var unknowns = face.Indices.Select(i => new Unknown(coordinates[i].Name, UnknownKind.Coordinate, PositivePart(system.Domains[i])));
        return goal with
        {
            Points = [.. goal.Points, new AlivePoint(name, face, coordinates, [.. system.EquilibriumEquations(face, coordinates).Where(equation => !equation.IsZero)])],
            Unknowns = [.. goal.Unknowns.Concat(unknowns).OrderBy(unknown => unknown.Kind)],
        };
    }

    /// <summary>The goal that holds when no case meets the hypotheses.</summary>
    public static Goal Contradiction(this Goal goal) => goal with { Then = Formulas.False };

    /// <summary>The goal whose counterexamples are the examples of this one.</summary>
    public static Goal Negated(this Goal goal) => goal with { Then = goal.Then.Not() };

    private static Domain PositivePart(Domain domain) => domain.Low is { Sign: > 0 } ? domain : domain with { Low = Rational.Zero, LowClosed = false };
}
