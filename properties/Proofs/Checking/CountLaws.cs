using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Claims.Binding;
using static FoodWebVerify.Properties.Claims.Formulas;
using static FoodWebVerify.Properties.Syntax.Relation;

namespace FoodWebVerify.Properties.Proofs.Checking;

/// <summary>A face has no equilibrium, or one, or at least two that differ. The names are new.</summary>
internal sealed record Equilibria(Face Face, string First, string Second) : Law
{
    /// <summary>The coordinates of a named point of the face, and what makes it an equilibrium there.</summary>
    public static (IReadOnlyList<Expr> Coordinates, Formula Conditions) Point(Goal goal, string name, Face face)
    {
        var extended = (goal with { Unknowns = [] }).WithPoint(name, face);
        var point = extended.Points[^1];
        var domains = extended.Unknowns.Select(unknown => InDomain(Expr.Symbol(unknown.Name), unknown.Domain));
        return (point.Coordinates, And(domains.Concat(point.Equations.Select(IsZero))));
    }

    public override Formula In(Context context)
    {
        var (p, isFirst) = Point(context.Goal, First, Face);
        var (q, isSecond) = Point(context.Goal, Second, Face);
        if (First == Second || !ExprWalk.Symbols(p.Concat(q)).All(context.IsNew))
        {
            return True;
        }

        var count = context.CountOf(Face);
        var differ = Or(p.Zip(q, (left, right) => Compare(left, NotEqual, right)));
        var several = And(Compare(count, GreaterOrEqual, 2), isSecond, differ);
        var some = And(Compare(count, GreaterOrEqual, 1), isFirst, Or(Compare(count, Equal, 1), several));
        return context.Fix(And(Compare(count, GreaterOrEqual, 0), Or(IsZero(count), some)));
    }
}

/// <summary>A point counts if the model is defined there and it is an equilibrium of the face.</summary>
internal sealed record EquilibriumAt(Face Face, IReadOnlyList<Expr> Values) : Law
{
    public override Formula In(Context context)
    {
        var system = context.Goal.System;
        var (coordinates, conditions) = Equilibria.Point(context.Goal, "#", Face);
        if (Values.Count != Face.Count)
        {
            return True;
        }

        var defined = And(Guard.In(system.Rates).Select(guard => guard.Condition)).Substitute(system.At(coordinates));
        var at = Face.Indices.Zip(Values).ToDictionary(pair => coordinates[pair.First].Name, pair => pair.Second);
        var fails = context.Fails(And(defined, conditions).Substitute(at));
        return context.Fix(Or(Compare(context.CountOf(Face), GreaterOrEqual, 1), context.Undefined(Values), fails));
    }
}

/// <summary>Where each variable ranges from 0 upward, every equilibrium lies in exactly one face.</summary>
internal sealed record FacesAddUp : Law
{
    public override Formula In(Context context)
    {
        var system = context.Goal.System;
        return system.Domains.All(domain => domain is { Low.IsZero: true, High: null })
            ? Compare(context.CountOf(null), Equal, Expr.Sum(Face.All(system.Dimension).Select(face => context.CountOf(face))))
            : True;
    }
}

/// <summary>
/// The Routh-Hurwitz criterion puts all roots on one side. A coefficient or Hurwitz determinant of the wrong sign puts a root on the other,
/// because neither is negative in a limit of stable polynomials.
/// </summary>
internal sealed record RouthHurwitz(string Name) : Law
{
    public override Formula In(Context context)
    {
        if (context.Goal.Quantities.OfType<RootCount>().FirstOrDefault(count => count.Name == Name) is not { Kind: not RootKind.Real } roots)
        {
            return True;
        }

        var (a, count, degree) = (roots.Coefficients, Expr.Symbol(Name), roots.Coefficients.Count - 1);
        var isRight = roots.Kind == RootKind.RightHalfPlane;
        Expr[] b = [.. a.Select((coefficient, k) => isRight || k % 2 == 0 ? coefficient : -coefficient)];
        var all = Spectrum.AllOnSide(a, roots.Kind);
        var none = Spectrum.AllOnSide(b, RootKind.LeftHalfPlane);
        var signs = b.Concat(Enumerable.Range(2, Math.Max(0, degree - 2)).Select(k => Spectrum.Hurwitz(b, k))).Select(value => Compare(value, GreaterOrEqual, 0));
        var some = And(Compare(count, GreaterOrEqual, 1), Compare(count, LessOrEqual, degree - 1), none.Not(), all.Not());
        return context.Fix(Or(And([IsZero(count), .. signs]), some, And(Compare(count, Equal, degree), all), context.Undefined(a)));
    }
}
