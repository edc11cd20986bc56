using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>Algebraic goals whose failing cases are likely to make a statement about all solutions false.</summary>
internal static class FailureLeads
{
    private const string RivalName = "#rival";
    private const string ExitName = "#exit";

    // With more species than this, only the faces with at most one species, or all but one, are tried.
    private const int EveryFaceUpTo = 4;

    public static IEnumerable<Goal> Of(Goal frame, GlobalAtom atom) =>
        atom switch
        {
            IsPermanent permanent => Faces(frame.System)
                .Where(face => !permanent.Species.Indices.All(face.Contains))
                .Select(face => Uninvaded(frame, face, _ => Formulas.True)),
            AttractsAll attracts when attracts.Region == Formulas.True => Faces(frame.System)
                .Select(face => Uninvaded(frame, face, point => IsApart(point, attracts.Target.Point))),
            IsInvariant invariant => Exits(frame, invariant.Region),
            _ => [],
        };

    // Those on which the absent species may be 0.
    private static IEnumerable<Face> Faces(OdeSystem system)
    {
        var n = system.Dimension;
        return Face.All(n)
            .Where(face => n <= EveryFaceUpTo || face.Count <= 1 || face.Count >= n - 1)
            .Where(face =>
                Enumerable.Range(0, n).All(i => face.Contains(i) || system.Domains[i].Low is { IsZero: true })
            );
    }

    private static Formula IsApart(IReadOnlyList<Expr> point, IReadOnlyList<Expr> target) =>
        Formulas.Or(point.Zip(target, (x, p) => Formulas.Compare(x, Relation.NotEqual, p)));

    // An equilibrium on the face that the other species cannot invade.
    private static Goal Uninvaded(Goal frame, Face face, Func<IReadOnlyList<Expr>, Formula> isWrong)
    {
        var system = frame.System;
        var extended = frame.WithPoint(RivalName, face);
        var point = extended.Points[^1].Coordinates;
        int[] absent = [.. Enumerable.Range(0, system.Dimension).Where(i => !face.Contains(i))];
        var resists =
            absent.Length == 0
                ? Formulas.True
                : Spectrum.IsStable(system.Jacobian.Principal(absent).Substitute(system.At(point)));
        return extended with { Then = Formulas.And(resists, isWrong(point)).Not() };
    }

    // For each inequality of a conjunction, a state on its edge at which the field points out and the others hold.
    private static IEnumerable<Goal> Exits(Goal frame, Formula region)
    {
        var system = frame.System;
        var state = system
            .Variables.Zip(system.Interior(), (name, domain) =>
                new Unknown(Names.Coordinate(ExitName, name), UnknownKind.Coordinate, domain)
            )
            .ToList();
        var at = system.At([.. state.Select(unknown => Expr.Symbol(unknown.Name))]);
        var parts = region.Conjuncts();
        foreach (var edge in parts.OfType<Comparison>().Where(edge => system.Varies(edge.Difference)))
        {
            var outward = (edge.Relation | Relation.Equal).Negated();
            var leaves = Formulas.Compare(
                system.RateOf(edge.Difference),
                outward == 0 ? Relation.NotEqual : outward,
                Expr.Zero
            );
            yield return frame.Assuming(Formulas.IsZero(edge.Difference).Substitute(at)) with
            {
                Unknowns = [.. frame.Unknowns.Concat(state).OrderBy(unknown => unknown.Kind)],
                Then = Formulas.And([.. parts.Where(part => part != edge), leaves]).Substitute(at).Not(),
            };
        }
    }
}
