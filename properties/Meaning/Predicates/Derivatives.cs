using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>rate, diff, along and eval.</summary>
internal static class Derivatives
{
    // Stands for the speed of each variable, so that the guards of the rates do not mix with those of the derivative.
    private static readonly Expr AnySpeed = Expr.Symbol("#speed");

    public static Term Rate(Call call)
    {
        var binder = call.Binder;
        var system = binder.FullSystem;
        var speeds = system.At(system.Rates);
        speeds[Names.Time] = Expr.One;
        return call.Map(0, value =>
        {
            RequireDefined(binder, value.DiffAlong(speeds.ToDictionary(pair => pair.Key, _ => AnySpeed)));
            UseRates(binder, system, value.Symbols());
            return value.DiffAlong(speeds);
        });
    }

    public static Term Diff(Call call)
    {
        var binder = call.Binder;
        var name = call.Symbol(1);
        var mode = binder.Mode with { HoldsPoints = true };
        return binder.InMode(mode, () =>
            call.Map(0, value => RequireDefined(binder, Differentiable(call, value).Diff(name)))
        );
    }

    public static Term Eval(Call call) => Substituted(call, call.Binder.FullSystem.At(call.Point(1).Symbols));

    /// <summary>The total derivative by the parameter: every point in the formula follows its own branch.</summary>
    public static Term Along(Call call)
    {
        var binder = call.Binder;
        var parameter = call.Parameter(2);
        var (atPoint, needs) = binder.Capture(() => Eval(call));
        binder.Needs.Add(needs);
        return binder.Map(atPoint, call.Node, value =>
        {
            var symbols = Differentiable(call, value).Symbols();
            var others = needs
                .Points.Select(binder.Points.Resolve)
                .Where(other => other.InFace.Any(coordinate => symbols.Contains(coordinate.Name)));
            var moving = others.Prepend(call.Point(1)).DistinctBy(point => point.Name).ToList();
            var speeds = moving.SelectMany(point => BranchDirection.Of(binder, point, parameter).Speeds()).Distinct();
            return RequireDefined(binder, value.DiffAlong(speeds.ToDictionary()));
        });
    }

    /// <summary>The first argument with values put in, in its guards and provisos too.</summary>
    public static Term Substituted(Call call, IReadOnlyDictionary<string, Expr> values)
    {
        var (term, needs) = call.Binder.Capture(() => call.Map(0, value => value.Substitute(values)));

        // A rate that is undefined where a species is 0 may still have a limit there.
        var onBoundary = needs.RateGuards.ToLookup(guard =>
            guard.Mentions(name => values.GetValueOrDefault(name) == Expr.Zero)
        );
        needs.RateGuards = [.. onBoundary[false]];
        needs.Provisos =
        [
            .. onBoundary[true].Select(guard => new Proviso(guard.Condition(), Proviso.NoRate)),
            .. needs.Provisos,
        ];
        needs.Provisos = [.. needs.Provisos.Select(proviso => proviso.Substitute(values))];
        needs.ChangeGuards(guard => guard.Substitute(values));
        call.Binder.Needs.Add(needs);
        return term;
    }

    /// <summary>Notes that our formula for a derivative is right where it is defined.</summary>
    public static Expr RequireDefined(Binder binder, Expr derivative)
    {
        foreach (var guard in Guard.In([derivative]))
        {
            binder.Needs.Require(guard.Condition(), Proviso.NoDerivative);
        }

        return derivative;
    }

    /// <summary>Notes that the rates of these variables are evaluated at the state.</summary>
    public static void UseRates(Binder binder, OdeSystem system, IReadOnlyList<string> variables)
    {
        bool CanBeAtEnd(string name) =>
            binder.Model.Variables.Contains(name)
            && (
                !binder.System.Variables.Contains(name)
                || binder.Statement.DomainOf(name) is { LowClosed: true } or { HighClosed: true }
            );

        foreach (
            var guard in system
                .RateGuards.Where((_, i) => variables.Contains(system.Variables[i]))
                .SelectMany(guards => guards)
        )
        {
            if (guard.Mentions(CanBeAtEnd))
            {
                binder.Needs.Require(guard.Condition(), Proviso.NoRate);
            }
            else
            {
                binder.Needs.RateGuards.Add(guard);
            }
        }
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
