using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The unknowns, points and quantities that all goals of one part of a claim share.</summary>
internal static class GoalFrame
{
    /// <summary>A goal with no hypothesis but what is presupposed, and with the conclusion true.</summary>
    public static Goal Of(
        Binder binder,
        Formula presupposed,
        List<WrittenFormula> written,
        List<BoundPoint> present,
        Dictionary<string, Expr> values
    )
    {
        var system = binder.System;
        List<Formula> formulas = [presupposed, .. written.Select(formula => formula.Formula)];
        var outsideSolutionAtoms = ExprWalk.Symbols([
            .. formulas.SelectMany(Formulas.Expressions),
            .. written.SelectMany(formula => formula.Sides),
        ]);
        var insideSolutionAtoms = ExprWalk.Symbols(formulas.SelectMany(Formulas.Atoms).SelectMany(ExpressionsInside));
        var mentioned = outsideSolutionAtoms.Union(insideSolutionAtoms).ToList();
        var used = binder.Quantities.All.Where(quantity => mentioned.Contains(quantity.Name));
        List<Quantity> quantities = [.. used.Select(quantity => WithValues(quantity, values))];

        var needsState = system.Variables.Any(outsideSolutionAtoms.Contains);
        var needsStart =
            formulas.SelectMany(Formulas.Atoms).OfType<SolutionAtom>().Any()
            || quantities.OfType<SolutionValue>().Any()
            || binder.Statement.Start.Count > 0
            || system.Variables.Select(Names.Initial).Any(mentioned.Contains);
        var goal = new Goal
        {
            System = system,
            Quantities = quantities,
            Presupposed = presupposed,
            Then = Formulas.True,
            Unknowns = Unknowns(binder.Statement, system, needsState, needsStart),
        };
        foreach (var point in present.Where(point => point.Formulas is null))
        {
            goal = goal.WithPoint(point.Name, point.Support);
        }

        return goal;
    }

    private static IEnumerable<Expr> ExpressionsInside(Formula atom) =>
        atom switch
        {
            Always always => always.Body.Expressions(),
            Eventually eventually => eventually.Body.Expressions(),
            HasLimit limit => [limit.Function],
            _ => [],
        };

    private static Quantity WithValues(Quantity quantity, Dictionary<string, Expr> values) =>
        quantity switch
        {
            SolutionValue value => value.Substitute(values),
            RootCount count => count with { Coefficients = ExprWalk.Substitute(count.Coefficients, values) },
            _ => quantity,
        };

    private static List<Unknown> Unknowns(Statement statement, OdeSystem system, bool needsState, bool needsStart)
    {
        List<Unknown> unknowns =
        [
            .. system.Parameters.Select(name => Declare(statement, name, UnknownKind.Parameter)),
            .. statement.Symbols.Select(name => Declare(statement, name, UnknownKind.Symbol)),
        ];
        if (needsState)
        {
            unknowns.AddRange(system.Variables.Select(name => Declare(statement, name, UnknownKind.State)));
        }

        if (needsStart)
        {
            unknowns.AddRange(system.Variables.Select(name => Declare(statement, name, UnknownKind.Start)));
        }

        return unknowns;
    }

    private static Unknown Declare(Statement statement, string name, UnknownKind kind)
    {
        var symbol = kind == UnknownKind.Start ? Names.Initial(name) : name;
        var fixedValues = kind == UnknownKind.Start ? statement.Start : statement.Fixed;
        var fixedValue = fixedValues.TryGetValue(name, out var value) ? value : (Rational?)null;

        return new Unknown(symbol, kind, statement.DomainOf(name), fixedValue);
    }
}
