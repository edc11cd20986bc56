using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using static FoodWebVerify.Properties.Meaning.Formulas;
using static FoodWebVerify.Properties.Reading.Syntax.Relation;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The count of a face is a whole number, and as far as it reaches the new names stand for different equilibria.
/// </summary>
internal sealed record CountedEquilibria(Face Face, IReadOnlyList<string> Names) : Law
{
    /// <summary>The coordinates of a named point of the face, and what is true of every equilibrium there.</summary>
    public static (IReadOnlyList<Expr> Coordinates, Formula Conditions) Point(Goal goal, string name, Face face)
    {
        var system = goal.System;
        var extended = (goal with { Unknowns = [] }).WithPoint(name, face);
        var coordinates = extended.Points[^1].Coordinates;
        var domains = extended.Unknowns.Select(unknown => InDomain(Expr.Symbol(unknown.Name), unknown.Domain));
        var necessary = system.OnFace(face).NecessaryEquations(Stratum.Alive(system, face).Domains);
        var equations = ExprWalk.Substitute(necessary, system.At(coordinates));
        return (coordinates, And(domains.Concat(equations.Select(IsZero))));
    }

    public static Formula Differ(IReadOnlyList<Expr> p, IReadOnlyList<Expr> q) =>
        Or(p.Zip(q, (left, right) => Compare(left, NotEqual, right)));

    public override Formula In(Context context)
    {
        var points = Names.Select(name => Point(context.Goal, name, Face)).ToList();
        var symbols = points.SelectMany(point => ExprWalk.Symbols(point.Coordinates)).ToList();
        var areDistinct = symbols.Distinct().Count() == symbols.Count;
        if (!areDistinct || !symbols.All(context.IsNew))
        {
            return True;
        }

        var count = context.CountOf(Face);
        return context.Fix(And(Compare(count, GreaterOrEqual, 0), CountedFrom(0)));

        // Either the count is k, or it is at least k + 1 and point k is one more equilibrium.
        Formula CountedFrom(int k)
        {
            if (k == points.Count)
            {
                return True;
            }

            var stops = Compare(count, Equal, k);
            var goesOn = Compare(count, GreaterOrEqual, k + 1);
            var differs = And(points.Take(k).Select(other => Differ(other.Coordinates, points[k].Coordinates)));
            return Or(stops, And(goesOn, points[k].Conditions, differs, CountedFrom(k + 1)));
        }
    }
}

/// <summary>
/// Different points count if the model is defined there and they are equilibria of the face. Each has a value for each
/// species of the face.
/// </summary>
internal sealed record EquilibriaAt(Face Face, IReadOnlyList<IReadOnlyList<Expr>> Points) : Law
{
    public override Formula In(Context context)
    {
        var system = context.Goal.System;
        var (coordinates, conditions) = CountedEquilibria.Point(context.Goal, "#", Face);
        if (Points.Any(point => point.Count != Face.Count))
        {
            return True;
        }

        var rates = system.OnFace(Face);
        var isDefined = And(rates.Guards.Select(guard => guard.AsComputed.Condition()));
        var isAtRest = And(rates.Equations.Select(IsZero));
        var isEquilibrium = And(
            isDefined.Substitute(system.At(coordinates)),
            conditions,
            isAtRest.Substitute(system.At(coordinates))
        );
        List<Formula> requirements = [];
        foreach (var (k, point) in Points.Index())
        {
            var at = Face.Indices.Zip(point).ToDictionary(pair => coordinates[pair.First].Name, pair => pair.Second);
            requirements.Add(isEquilibrium.Substitute(at));
            requirements.AddRange(Points.Take(k).Select(other => CountedEquilibria.Differ(other, point)));
        }

        var areCounted = Compare(context.CountOf(Face), GreaterOrEqual, Points.Count);
        var undefined = context.Undefined(Points.SelectMany(point => point));
        return context.Fix(Or(areCounted, undefined, context.Fails(And(requirements))));
    }
}

/// <summary>Where each variable ranges from 0 upward, every equilibrium lies in exactly one face.</summary>
internal sealed record FacesAddUp : Law
{
    public override Formula In(Context context)
    {
        var system = context.Goal.System;
        if (!system.Domains.All(domain => domain is { Low.IsZero: true, High: null }))
        {
            return True;
        }

        var total = context.CountOf(null);
        var counts = Face.All(system.Dimension).Select(face => context.CountOf(face));
        return Compare(total, Equal, Expr.Sum(counts));
    }
}
