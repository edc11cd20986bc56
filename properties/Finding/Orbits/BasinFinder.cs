using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Proposes the stable equilibria that a solution might reach.</summary>
internal static class BasinFinder
{
    private const long Budget = 30_000_000;

    /// <summary>The one nearest to a hinted limit, or all of them where the hint names no other attractor.</summary>
    public static List<(EquilibriumTrap Trap, CertifiedBasin Basin)> Basins(ExactCase exact, Fate? hint) =>
        hint is null or Settles or Undetermined ? Work.Try(Budget, () => Find(exact, hint as Settles)) ?? [] : [];

    private static List<(EquilibriumTrap Trap, CertifiedBasin Basin)> Find(ExactCase exact, Settles? hint)
    {
        var system = exact.Goal.System;
        Expr[] coordinates = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        var face = hint is null ? null : FaceOf(hint);
        var points = exact.Equilibria(face).Points;
        double Distance(int index) =>
            coordinates.Select((x, i) => Math.Abs(points[index].Approximate(x) - hint!.Point[i].ToDouble())).Sum();

        var indices = Enumerable.Range(0, points.Count);
        return
        [
            .. from index in hint is null ? indices : indices.OrderBy(Distance).Take(1)
            let basin = CertifiedBasin.Around(system, points[index], coordinates)
            where basin is not null
            select (new EquilibriumTrap(face, index), basin),
        ];
    }

    // Null where a coordinate may be negative, or is too close to 0 to tell.
    private static Face? FaceOf(Settles hint) =>
        hint.Point.All(side => side.IsZero || side.Low > 0)
            ? Face.Of(Enumerable.Range(0, hint.Point.Length).Where(i => !hint.Point[i].IsZero))
            : null;
}
