using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>Looks for the lemma that the field nowhere points out of a region.</summary>
internal static class InvarianceFinder
{
    public static InwardField? Inward(Goal scope, IsInvariant atom)
    {
        var system = scope.System;
        var directions = Directions(system, atom.Region);
        InwardField? In(IReadOnlyList<Domain> box) =>
            InwardField.Check(scope, atom, box, directions, ScreenedSupply.Default);

        // A variable that can leave its domain, as under a constant harvest, is followed beyond it.
        var premises = new Premises(scope, ScreenedSupply.Default);
        var closure = system.Closure();
        bool IsKept(int i) =>
            system
                .Sides([.. closure.Select((domain, k) => k == i ? domain : Domain.Line)])
                .All(side => premises.HoldAtStates(closure, Formulas.True, side.PointsIn.Substitute(side.Side)));
        if (In(closure) is { } found)
        {
            return found;
        }

        Domain[] widened = [.. closure.Select((domain, i) => IsKept(i) ? domain : Domain.Line)];
        return widened.SequenceEqual(closure) ? null : In(widened);
    }

    // The field, towards and from the origin, the gradient of each edge, and each axis.
    private static List<IReadOnlyList<Expr>> Directions(OdeSystem system, Formula region)
    {
        var state = system.State();
        var gradients = region
            .Atoms()
            .OfType<Comparison>()
            .Select(edge => system.Variables.Select(name => edge.Difference.Diff(name)).ToArray());
        var axes = state.Select(axis => Array.ConvertAll(state, x => x == axis ? axis : Expr.Zero));
        IEnumerable<Expr[]> lines = [state, .. gradients, .. axes];
        return [system.Rates, .. lines.SelectMany(line => new[] { Array.ConvertAll(line, entry => -entry), line })];
    }
}
