using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The edges on which a goal that holds in general may yet fail: where a strict comparison of its conclusion, such as a
/// non-degeneracy condition, becomes an equality, and where a weak hypothesis or a closed domain ends.
/// </summary>
internal static class EdgeEquations
{
    private const int MostEdges = 8;
    private const int MostConditions = 40;
    private const int MostSpeciesCounted = 4;

    // In characters. A longer equation tells a reader nothing.
    private const int LongestEquation = 120;

    // For expanding and factoring one condition, in the units of Work.
    private const long AlgebraBudget = 100_000;

    /// <summary>One equation for each factor that may vanish, the shortest first.</summary>
    public static IReadOnlyList<Comparison> Of(CaseSpace space)
    {
        var goal = space.Goal;
        var ranges = Ranges.None.With(goal.Unknowns.Select(unknown => (unknown.Name, unknown.Domain)));

        // With the goal's equalities solved, a condition shows the factors that it has on them.
        var pivots = space.Charts is [var chart, ..] ? chart.Pivots : [];
        var solved = pivots.ToDictionary(pivot => goal.Unknowns[pivot.Index].Name, pivot => pivot.Value);
        return
        [
            .. Conditions(goal)
                .Where(condition => !condition.Symbols().Exists(Names.IsTimeOrQuantity))
                .Distinct()
                .Take(MostConditions)
                .Select(condition => condition.Substitute(space.FixedValues).Substitute(solved))
                .SelectMany(condition => Work.Try(AlgebraBudget, () => Factors(condition, goal)) ?? [])
                .Distinct()
                .Where(edge => LengthOf(edge) <= LongestEquation && edge.Within(ranges) == edge)
                .OrderBy(LengthOf)
                .Take(MostEdges),
        ];
    }

    private static int LengthOf(Comparison edge) => $"{edge.Left} = {edge.Right}".Length;

    private static IEnumerable<Expr> Conditions(Goal goal)
    {
        var strict = goal.Then.Atoms().OfType<Comparison>().Where(atom => !atom.Relation.Admits(0));
        var domains = goal.Unknowns.Select(unknown => Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain));
        var weak = domains
            .Append(goal.Given)
            .SelectMany(Formulas.Atoms)
            .OfType<Comparison>()
            .Where(atom => atom.Relation is Relation.LessOrEqual or Relation.GreaterOrEqual);
        return weak.Concat(strict).Select(atom => atom.Difference).Concat(WhereCountsChange(goal));
    }

    // With per-capita rates r + A x, Cramer's rule gives each face its equilibrium. A count can jump only where det A
    // or one of the numerators vanishes.
    private static IEnumerable<Expr> WhereCountsChange(Goal goal)
    {
        var system = goal.System;
        var isCounted =
            goal.Quantities.OfType<EquilibriumCount>().Any() || goal.Then.Atoms().OfType<HasEquilibrium>().Any();
        if (!isCounted || system.Dimension > MostSpeciesCounted || system.PerCapita.Contains(null))
        {
            return [];
        }

        var origin = system.At([.. system.Variables.Select(_ => Expr.Zero)]);
        var slopes = new ExprMatrix(system.Dimension, (row, column) =>
            system.PerCapita[row]!.Diff(system.Variables[column])
        );
        if (ExprWalk.Symbols(slopes.Entries).Intersect(system.Variables).Any())
        {
            return [];
        }

        Expr[] OnFace(Face face)
        {
            var block = slopes.Principal(face.Indices);
            var growth = Array.ConvertAll(face.Indices, i => system.PerCapita[i]!.Substitute(origin));
            return [block.Determinant(), .. block.Adjugate().Times(growth)];
        }

        return Face.All(system.Dimension).Where(face => face.Count > 0).SelectMany(OnFace);
    }

    private static List<Comparison> Factors(Expr condition, Goal goal)
    {
        // Numbering the symbols alike makes equal factors of different conditions equal equations.
        var mentioned = condition.Symbols();
        var ring = new PolynomialRing(goal.Unknowns.Select(unknown => unknown.Name).Where(mentioned.Contains));
        Expr Side(Polynomial factor, int sign) =>
            ring.ToExpr(sign * Polynomial.Sum(factor.Terms.Where(term => term.Coefficient.Sign == sign)));

        return
        [
            .. Factorization
                .Of(ring.Convert(condition).Numerator)
                .Factors.Where(factor => factor.Base.Count <= LongestEquation)
                .Select(factor => new Comparison(Side(factor.Base, 1), Relation.Equal, Side(factor.Base, -1))),
        ];
    }
}
