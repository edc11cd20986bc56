using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models;

/// <summary>
/// Whether solutions can merge. They do where the field is defined but not Lipschitz, as x' = -sqrt(x) is at 0.
/// </summary>
internal static class Uniqueness
{
    /// <summary>
    /// True only if every root, power and logarithm of the state keeps a positive argument along solutions, and every
    /// divisor stays away from 0. A quotient that has a limit there need not be Lipschitz.
    /// </summary>
    public static bool HoldsBackwards(OdeSystem system)
    {
        var closure = system.ParameterRanges.With(
            system.Variables.Zip(system.Domains.Select(domain => domain.Closure))
        );
        bool IsContinuous(Guard guard) =>
            guard.Op == Op.Sqrt
            || closure.Shows(guard)
            || (guard.Exponent is { } exponent && closure.Of(exponent).IsPositive());

        // A species with a continuous per-capita rate does not reach 0.
        bool StaysOffZero(int i) => system.PerCapita[i] is not null && system.RateGuards[i].All(IsContinuous);
        var domains = system.Domains.Select(
            (domain, i) => StaysOffZero(i) ? FaceView.RangeOnFace(domain) : domain.Closure
        );
        var reachable = system.ParameterRanges.With(system.Variables.Zip(domains));
        var guards = system
            .RateGuards.SelectMany(guards => guards)
            .Where(guard => guard.Mentions(system.Variables.Contains));
        return guards.All(guard =>
            guard.Op == Op.Divide ? reachable.Shows(guard) : reachable.Of(guard.Operand).IsPositive()
        );
    }
}
