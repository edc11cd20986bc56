using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.LocalStability;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.LocalStability;

/// <summary>Tries each proposed function with each theorem that would give the answer sought.</summary>
internal static class LocalLemmaFinder
{
    // In nodes of its expressions.
    private const int LongestHypothesis = 80;

    // Where a sign does not hold throughout the domain, it is tried within this distance in each variable.
    private static readonly Rational Radius = new(1, 64);

    public static IEnumerable<LocalLemma> Find(Goal scope, IsLocallyStable atom, bool value)
    {
        scope = WithShortHypotheses(scope);
        var functions = new LocalFunctions(scope, atom.Point);
        var bowls = new Lazy<List<Expr[]>>(() => [.. functions.Bowls()]);
        IEnumerable<Expr[]> Suiting(LocalTheorem theorem) =>
            theorem switch
            {
                LocalTheorem.Conserved => functions.Totals().Concat(bowls.Value),
                LocalTheorem.StableOnLevels => functions.Totals().Concat(bowls.Value.Take(1)),
                LocalTheorem.Escapes => functions.Coordinates(),

                // What falls never rises.
                LocalTheorem.Falls when !atom.Attracts => [],
                _ => bowls.Value,
            };

        LocalTheorem[] theorems = [LocalTheorem.Conserved, .. Enum.GetValues<LocalTheorem>()];
        bool[] closeness = [false, true];
        var arguments =
            from isClose in closeness
            from theorem in theorems.Distinct()
            where LocalLemma.ValueBy(theorem, atom) == value
            where !isClose || theorem is not (LocalTheorem.Conserved or LocalTheorem.StableOnLevels)
            from slopes in Suiting(theorem)
            select new LocalArgument(theorem, slopes, [.. Near(scope, atom, slopes, isClose)]);

        // A function may also be conserved just where some parameter vanishes.
        var conserving = value ? LocalTheorem.NeverRises : LocalTheorem.Conserved;
        var onEdges =
            from slopes in LocalLemma.ValueBy(conserving, atom) == value ? Suiting(conserving) : []
            let edge = functions.WhereConserved(slopes)
            where edge is not Literal
            select new LocalArgument(conserving, slopes, [.. Near(scope, atom, slopes, isClose: false)])
            {
                Where = edge,
            };
        return arguments
            .Concat(onEdges)
            .Concat(LocalLemma.ValueBy(conserving, atom) == value ? OnFace(scope, atom, conserving) : [])
            .Select(argument => LocalLemma.Check(scope, atom, argument, ProofSupplies.Quick))
            .OfType<LocalLemma>();
    }

    // A centre among the species that are present.
    private static IEnumerable<LocalArgument> OnFace(Goal scope, IsLocallyStable atom, LocalTheorem theorem)
    {
        var system = scope.System;
        int[] all = [.. Enumerable.Range(0, system.Dimension)];
        var absent = Face.Of(all.Where(i => atom.Point[i].IsZero && system.PerCapita[i] is not null));
        List<int> present = [.. all.Except(absent.Indices)];
        if (absent.Count == 0 || present.Count == 0)
        {
            yield break;
        }

        var face = scope with { System = system.Restrict(Face.Of(present)) };
        foreach (var bowl in new LocalFunctions(face, present.ConvertAll(i => atom.Point[i])).Bowls())
        {
            var slopes = Array.ConvertAll(all, i => absent.Contains(i) ? Expr.Zero : bowl[present.IndexOf(i)]);
            yield return new LocalArgument(theorem, slopes, [.. Near(scope, atom, slopes, isClose: false)])
            {
                Absent = absent,
            };
        }
    }

    // The coefficients of normal forms are long, and tell the prover nothing of use.
    private static Goal WithShortHypotheses(Goal scope)
    {
        static Formula Shortened(Formula formula) =>
            Formulas.And(
                formula.Conjuncts().Where(part => ExprWalk.Nodes(part.Expressions()).Count <= LongestHypothesis)
            );
        return scope with { Presupposed = Shortened(scope.Presupposed), Given = Shortened(scope.Given) };
    }

    private static IEnumerable<Expr> Near(Goal scope, IsLocallyStable atom, Expr[] slopes, bool isClose)
    {
        foreach (var (i, name) in scope.System.Variables.Index())
        {
            var variable = Expr.Symbol(name);
            var hasPole = Guard.In([slopes[i]]).Contains(new Guard(Op.Divide, variable));
            if (hasPole && !scope.System.Domains[i].IsPositive())
            {
                yield return variable;
            }

            if (isClose)
            {
                yield return Radius + (variable - atom.Point[i]);
                yield return Radius - (variable - atom.Point[i]);
            }
        }
    }
}
