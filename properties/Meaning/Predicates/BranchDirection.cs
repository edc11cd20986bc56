using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// The direction in which an equilibrium moves with a parameter. J dP/dp = -df/dp, so by Cramer's rule it is
/// (-adj(J) df/dp, det J), which needs no division.
/// </summary>
internal sealed class BranchDirection
{
    private readonly Binder binder;
    private readonly BoundPoint point;
    private readonly string parameter;
    private readonly Expr determinant;
    private readonly Dictionary<int, Expr> numerators;

    private BranchDirection(Binder binder, BoundPoint point, string parameter)
    {
        this.binder = binder;
        this.point = point;
        this.parameter = parameter;
        var system = binder.System;
        var view = binder.Points.View(point);
        Expr[] forcing = [.. system.Rates.Select(rate => view.ValueOf(rate.Diff(parameter)))];
        var jacobian = Linearisation.At(binder, point);

        // A point in an invariant face stays in it, even where the whole Jacobian is singular.
        var inside = point.Support.Indices;
        var outside = Enumerable.Range(0, system.Dimension).Except(inside);
        bool StaysZero(int row) => forcing[row].IsZero && inside.All(column => jacobian[row, column].IsZero);
        StaysInFace = outside.All(StaysZero);
        int[] moving = StaysInFace ? inside : [.. Enumerable.Range(0, system.Dimension)];

        var block = jacobian.Principal(moving);
        determinant = block.Determinant();
        var products = block.Adjugate().Times([.. moving.Select(i => forcing[i])]);
        numerators = moving.Zip(products).ToDictionary(pair => pair.First, pair => -pair.Second);
    }

    /// <summary>Whether the coordinates that are written 0 are seen to stay 0.</summary>
    public bool StaysInFace { get; }

    public static BranchDirection Of(Binder binder, BoundPoint point, string parameter) =>
        new(binder, point, parameter);

    /// <summary>det J times the speed of the parameter and of each moving coordinate, under the given name.</summary>
    public Dictionary<string, Expr> Scaled(Func<int, string> nameOf)
    {
        var speeds = numerators.ToDictionary(pair => nameOf(pair.Key), pair => pair.Value);
        speeds[parameter] = determinant;
        return speeds;
    }

    /// <summary>The speeds of the parameter and of the point's symbols, with the provisos that they need.</summary>
    public Dictionary<string, Expr> Speeds()
    {
        var speeds = new Dictionary<string, Expr> { [parameter] = Expr.One };
        binder.Needs.Require(Formulas.IsNonZero(determinant), Proviso.NoBranch);
        foreach (var (i, numerator) in numerators)
        {
            if (point.Support.Contains(i))
            {
                speeds[point.InFace[i].Name] = numerator / determinant;
            }
            else
            {
                // A coordinate written 0 has no symbol that could move.
                binder.Needs.Require(new Literal(numerator.IsZero), Proviso.NoBranch);
            }
        }

        return speeds;
    }
}
