using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>A solution to classify, with an observer that wants to see its steps.</summary>
internal sealed record SolutionStart(Field Field, double[] State, IStepObserver? Companion = null)
{
    /// <summary>The companion sees the solution up to this time, even if the fate is known long before.</summary>
    public double WatchedUntil { get; init; }

    public static SolutionStart Of(OdeSystem system, double[] parameters, double[] state) =>
        new(new Field(Frame.For(system, state), parameters), state);
}
