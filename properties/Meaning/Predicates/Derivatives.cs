using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>rate, diff, along and eval.</summary>
internal static class Derivatives
{
    public static Term Rate(Call call)
    {
        var system = call.Binder.FullSystem;
        var speeds = system.At(system.Rates);
        speeds[Names.Time] = Expr.One;
        return call.Map(0, value => call.Binder.Guarded(value.DiffAlong(speeds)));
    }

    public static Term Diff(Call call)
    {
        var name = call.Symbol(1);
        return call.Map(0, value => call.Binder.Guarded(Differentiable(call, value).Diff(name)));
    }

    public static Term Eval(Call call) => Substituted(call, call.Binder.FullSystem.At(call.Point(1).Symbols));

    public static Term Along(Call call)
    {
        var point = call.Point(1);
        var speeds = BranchSpeeds(call.Binder, point, call.Parameter(2));
        return call.Binder.Map(Eval(call), call.Node, value =>
            call.Binder.Guarded(Differentiable(call, value).DiffAlong(speeds))
        );
    }

    /// <summary>The first argument with values put in, in its conditions of definedness too.</summary>
    public static Term Substituted(Call call, IReadOnlyDictionary<string, Expr> values)
    {
        var (term, needs) = call.Binder.Capture(() => call.Map(0, value => value.Substitute(values)));
        needs.Guards = [.. needs.Guards.Select(guard => guard.Substitute(values))];
        call.Binder.Needs.Add(needs);
        return term;
    }

    /// <summary>
    /// How fast the parameter and each coordinate move as the point follows its branch: J dP/dp = -df/dp.
    /// </summary>
    public static Dictionary<string, Expr> BranchSpeeds(Binder binder, BoundPoint point, string parameter)
    {
        var system = binder.System;
        Expr[] byParameter = [.. system.Rates.Select(rate => rate.Diff(parameter))];
        var forcing = ExprWalk.Substitute(byParameter, system.At(point.InFace));
        var jacobian = Linearisation.At(binder, point);

        // A point in an invariant face stays in it, even where the whole Jacobian is singular.
        var inside = point.Support.Indices;
        var outside = Enumerable.Range(0, system.Dimension).Except(inside);
        bool StaysZero(int row) => forcing[row].IsZero && inside.All(column => jacobian[row, column].IsZero);
        var staysInFace = outside.All(StaysZero);
        int[] moving = staysInFace ? inside : [.. Enumerable.Range(0, system.Dimension)];

        // Cramer's rule: dP/dp = -adj(J) (df/dp) / det(J).
        var block = jacobian.Principal(moving);
        var determinant = block.Determinant();
        var numerators = block.Adjugate().Times([.. moving.Select(i => forcing[i])]);
        var speeds = new Dictionary<string, Expr> { [parameter] = Expr.One };
        foreach (var (i, numerator) in moving.Zip(numerators))
        {
            if (point.Support.Contains(i))
            {
                speeds[point.InFace[i].Name] = -numerator / determinant;
            }
            else
            {
                // The branch is this point's only while its zero coordinates stay 0.
                binder.Needs.Conditions.Add(Formulas.IsZero(numerator));
            }
        }

        return speeds;
    }

    private static Expr Differentiable(Call call, Expr value)
    {
        if (call.Binder.Quantities.OccursIn(value))
        {
            throw call.Fault(0, "a formula in the variables and parameters: a count or a limit has no derivative here");
        }

        return value;
    }
}
