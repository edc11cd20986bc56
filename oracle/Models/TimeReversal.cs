using System.Runtime.CompilerServices;

namespace FoodWebVerify.Oracle.Models;

/// <summary>A system with time running backwards.</summary>
internal static class TimeReversal
{
    private static readonly ConditionalWeakTable<OdeSystem, OdeSystem> Known = [];

    /// <summary>One instance for each system, so that it can key a cache too.</summary>
    public static OdeSystem Reversed(this OdeSystem system) =>
        Known.GetValue(system, static of => new OdeSystem(
            of.Variables,
            of.Parameters,
            [.. of.Rates.Select(rate => -rate)],
            of.Domains
        )
        {
            RateGuards = of.RateGuards,
            ParameterRanges = of.ParameterRanges,
        });
}
