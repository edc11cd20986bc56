using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>Looks for lemmas on whether a system is permanent.</summary>
internal static class PermanenceFinder
{
    // Each species has to invade every face without it, and their number doubles with each species.
    private const int MostSpecies = 6;

    /// <summary>Gives the species floors one after another, and those that are left all at once.</summary>
    public static Permanence? Permanent(Goal scope, IsPermanent atom)
    {
        if (
            scope.System.Dimension > MostSpecies
            || DissipationFinder.Absorbing(scope, new IsDissipative()) is not { } bounded
        )
        {
            return null;
        }

        var floors = Floors.Begin(scope, bounded, ScreenedSupply.Default);
        while (floors is not null && Permanence.Check(atom, floors) is null)
        {
            floors = Extensions(floors).FirstOrDefault(next => next is not null);
        }

        return floors is null ? null : Permanence.Check(atom, floors);
    }

    /// <summary>Tries the equilibria of single species as the limit of all solutions.</summary>
    public static EverySolution? Excluded(Goal scope, IsPermanent atom)
    {
        var system = scope.System;
        var limits =
            from species in Enumerable.Range(0, system.Dimension)
            where atom.Species.Indices.Any(i => i != species)
            let level = LevelAlone(system, species)
            where level is not null
            select new ConvergesTo(
                "the limit",
                [.. system.Variables.Select((_, i) => i == species ? level : Expr.Zero)]
            );
        return limits
            .Select(limit => EverySolution.Check(scope, atom, limit, ScreenedSupply.Default))
            .FirstOrDefault(lemma => lemma is not null);
    }

    // Where the growth of the species alone vanishes, if that is linear in it.
    private static Expr? LevelAlone(OdeSystem system, int species)
    {
        var name = system.Variables[species];
        var growth = (system.PerCapita[species] ?? system.Rates[species]).Substitute(
            system.ZerosOutside(Face.Of([species]))
        );
        var slope = growth.Diff(name);
        if (slope.IsZero || system.Varies(slope))
        {
            return null;
        }

        var ring = new PolynomialRing();
        return ring.ToExpr(ring.Convert(-growth.Substitute(name, Expr.Zero) / slope));
    }

    private static IEnumerable<Floors?> Extensions(Floors floors)
    {
        var system = floors.Scope.System;
        var all = Enumerable.Range(0, system.Dimension).ToList();
        var left = all.FindAll(i => !floors.Established.Contains(i));
        var invaders = left.FindAll(i => system.PerCapita[i] is not null);
        Expr[] Weights(Func<int, Expr> weightOf) =>
            [.. all.Select(i => invaders.Contains(i) ? weightOf(i) : Expr.Zero)];
        Expr[] Alone(int species) => Weights(i => i == species ? Expr.One : Expr.Zero);

        foreach (var species in left.Except(invaders))
        {
            yield return floors.ByInflow(species);
        }

        foreach (var species in invaders)
        {
            yield return floors.ByInvasion(Alone(species), mayFollowSolutions: false);
        }

        var fed = left.Except(invaders).ToList();
        foreach (
            var group in Face.All(system.Dimension).Where(face => face.Count > 1 && face.Indices.All(fed.Contains))
        )
        {
            yield return floors.ByGroup(group);
        }

        // Where species replace each other in a circle, none invades every face without it, but their product may.
        if (invaders.Count > 2)
        {
            var atOrigin = system.ZerosOutside(default);
            yield return floors.ByInvasion(Weights(_ => Expr.One), mayFollowSolutions: false);
            yield return floors.ByInvasion(Weights(i => 1 / system.PerCapita[i]!.Substitute(atOrigin)), false);
        }

        foreach (var species in system.Dimension > 2 ? invaders : [])
        {
            yield return floors.ByInvasion(Alone(species), mayFollowSolutions: true);
        }
    }
}
