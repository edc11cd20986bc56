using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>The domain near an equilibrium: the walls that it lies on, and whether solutions can cross them.</summary>
internal sealed class Surroundings
{
    private readonly OdeSystem system;
    private readonly Ranges atPoint;
    private readonly Ranges nearPoint;

    public Surroundings(Binder binder, BoundPoint point)
    {
        system = binder.System;
        atPoint = binder.Points.RangesWith([point.Name]);
        Domain Near(int i) => point.InFace[i].IsZero ? system.Domains[i].Closure : binder.Points.DomainOf(point, i);
        nearPoint = binder.Ranges.With(system.Variables.Select((name, i) => (name, Near(i))));

        Expr Coordinate(int i) =>
            point.Formulas?[binder.Face.Indices[i]] is { IsConstant: true } constant ? constant : point.InFace[i];
        var indices = Enumerable.Range(0, system.Dimension).ToList();
        Walls = [.. indices.SelectMany(i => WallsOf(i, Coordinate(i))).Where(wall => wall.IsTouched != False)];

        // A coordinate written 0 exists whatever its domain is.
        var isInClosure = indices.TrueForAll(i => !point.InFace[i].IsZero || system.Domains[i].Closure.Contains(0));
        binder.Needs.Require(new Literal(isInClosure), "The point lies outside the closure of the domain.");
    }

    /// <summary>The walls that the point may lie on.</summary>
    public IReadOnlyList<Wall> Walls { get; }

    /// <summary>The walls that the point is written to lie on, whatever the parameters are.</summary>
    public List<Wall> Fixed => [.. Walls.Where(wall => wall.IsTouched == True)];

    /// <summary>The point lies on none but the <see cref="Fixed"/> walls.</summary>
    public Formula TouchesNoOther => And(Walls.Except(Fixed).Select(wall => wall.IsTouched.Not()));

    /// <summary>
    /// Whether it is visible that a solution on all these walls stays on them, if the rates are smooth.
    /// </summary>
    public bool AreInvariant(IReadOnlyList<Wall> walls)
    {
        var ends = walls.DistinctBy(wall => wall.Index).ToDictionary(NameOf, wall => Expr.Constant(wall.End));
        return walls.All(wall => system.Rates[wall.Index].Substitute(ends).IsZero);
    }

    /// <summary>
    /// Enough for no solution to leave the closure of the domain near the point: on each wall the field does not point
    /// outward (Nagumo's theorem). The field must have the given Jacobian at the point, and so be Lipschitz near it.
    /// </summary>
    public Formula KeepsSolutions(ExprMatrix jacobian, Formula isSmooth) =>
        And(Walls.Select(wall => Or(wall.IsTouched.Not(), IsNotCrossed(wall, jacobian, isSmooth))));

    /// <summary>Decides the comparisons whose sign follows from the domains.</summary>
    public Formula Simplified(Formula formula) => formula.Within(atPoint);

    private string NameOf(Wall wall) => system.Variables[wall.Index];

    private IEnumerable<Wall> WallsOf(int index, Expr coordinate)
    {
        Wall At(Rational end, int inward) =>
            new(index, end, inward, Simplified(Compare(coordinate, Relation.Equal, end)));
        if (system.Domains[index].Low is { } low)
        {
            yield return At(low, 1);
        }

        if (system.Domains[index].High is { } high)
        {
            yield return At(high, -1);
        }
    }

    private Formula IsNotCrossed(Wall wall, ExprMatrix jacobian, Formula isSmooth)
    {
        var others = Face.Of(Enumerable.Range(0, system.Dimension).Where(i => i != wall.Index));
        var rate = wall.End.IsZero
            ? system.OnFace(others).Rates[wall.Index].Value
            : system.Rates[wall.Index].Substitute(NameOf(wall), wall.End);
        if (rate is null)
        {
            return False;
        }

        if (nearPoint.Of(wall.Inward * rate).IsNonNegative())
        {
            return True;
        }

        // The rate is 0 where all the fixed walls meet, and turns inward with each step away from one of them.
        var mentioned = rate.Symbols();
        var turnsInward = Fixed
            .Where(other => mentioned.Contains(NameOf(other)))
            .Select(other => IsPositive(wall.Inward * other.Inward * jacobian[wall.Index, other.Index]));
        return wall.IsTouched == True && AreInvariant(Fixed) ? And(isSmooth, Simplified(And(turnsInward))) : False;
    }
}
