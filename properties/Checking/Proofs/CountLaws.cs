using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using static FoodWebVerify.Properties.Meaning.Formulas;
using static FoodWebVerify.Properties.Reading.Syntax.Relation;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The count of a face is a whole number, and as far as it reaches the new names stand for different equilibria.
/// </summary>
internal sealed record CountedEquilibria(Face Face, IReadOnlyList<string> Names) : Law
{
    /// <summary>The coordinates of a named point of the face, and what makes it an equilibrium there.</summary>
    public static (IReadOnlyList<Expr> Coordinates, Formula Conditions) Point(Goal goal, string name, Face face)
    {
        var extended = (goal with { Unknowns = [] }).WithPoint(name, face);
        var point = extended.Points[^1];
        var domains = extended.Unknowns.Select(unknown => InDomain(Expr.Symbol(unknown.Name), unknown.Domain));
        return (point.Coordinates, And(domains.Concat(point.Equations.Select(IsZero))));
    }

    public static Formula Differ(IReadOnlyList<Expr> p, IReadOnlyList<Expr> q) =>
        Or(p.Zip(q, (left, right) => Compare(left, NotEqual, right)));

    public override Formula In(Context context)
    {
        var points = Names.Select(name => Point(context.Goal, name, Face)).ToList();
        var symbols = points.SelectMany(point => ExprWalk.Symbols(point.Coordinates)).ToList();
        if (symbols.Distinct().Count() < symbols.Count || !symbols.All(context.IsNew))
        {
            return True;
        }

        var count = context.CountOf(Face);
        Formula From(int k) =>
            k == points.Count
                ? True
                : Or(
                    Compare(count, Equal, k),
                    And([
                        Compare(count, GreaterOrEqual, k + 1),
                        points[k].Conditions,
                        .. points.Take(k).Select(other => Differ(other.Coordinates, points[k].Coordinates)),
                        From(k + 1),
                    ])
                );
        return context.Fix(And(Compare(count, GreaterOrEqual, 0), From(0)));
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

        var required = And(
            And(Guard.In(system.Rates).Select(guard => guard.Condition)).Substitute(system.At(coordinates)),
            conditions
        );
        Formula At(IReadOnlyList<Expr> point) =>
            required.Substitute(
                Face.Indices.Zip(point).ToDictionary(pair => coordinates[pair.First].Name, pair => pair.Second)
            );
        var counted = And(
            Points.Select(
                (point, k) =>
                    And([At(point), .. Points.Take(k).Select(other => CountedEquilibria.Differ(other, point))])
            )
        );
        return context.Fix(
            Or(
                Compare(context.CountOf(Face), GreaterOrEqual, Points.Count),
                context.Undefined(Points.SelectMany(point => point)),
                context.Fails(counted)
            )
        );
    }
}

/// <summary>Where each variable ranges from 0 upward, every equilibrium lies in exactly one face.</summary>
internal sealed record FacesAddUp : Law
{
    public override Formula In(Context context)
    {
        var system = context.Goal.System;
        return system.Domains.All(domain => domain is { Low.IsZero: true, High: null })
            ? Compare(
                context.CountOf(null),
                Equal,
                Expr.Sum(Face.All(system.Dimension).Select(face => context.CountOf(face)))
            )
            : True;
    }
}

/// <summary>
/// The Routh-Hurwitz criterion puts all roots on one side. A coefficient or Hurwitz determinant of the wrong sign puts
/// a root on the other, because neither is negative in a limit of stable polynomials.
/// </summary>
internal sealed record RouthHurwitz(string Name) : Law
{
    public override Formula In(Context context)
    {
        if (
            context.Goal.Quantities.OfType<RootCount>().FirstOrDefault(count => count.Name == Name)
            is not { Kind: not RootKind.Real } roots
        )
        {
            return True;
        }

        var (a, count, degree) = (roots.Coefficients, Expr.Symbol(Name), roots.Coefficients.Count - 1);
        var isRight = roots.Kind == RootKind.RightHalfPlane;
        Expr[] b = [.. a.Select((coefficient, k) => isRight || k % 2 == 0 ? coefficient : -coefficient)];
        var all = Spectrum.AllOnSide(a, roots.Kind);
        var none = Spectrum.AllOnSide(b, RootKind.LeftHalfPlane);
        var signs = b.Concat(Enumerable.Range(2, Math.Max(0, degree - 2)).Select(k => Spectrum.Hurwitz(b, k)))
            .Select(value => Compare(value, GreaterOrEqual, 0));
        var some = And(
            Compare(count, GreaterOrEqual, 1),
            Compare(count, LessOrEqual, degree - 1),
            none.Not(),
            all.Not()
        );
        return context.Fix(
            Or(And([IsZero(count), .. signs]), some, And(Compare(count, Equal, degree), all), context.Undefined(a))
        );
    }
}
