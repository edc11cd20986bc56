using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>A solution to classify, with an observer that wants to see its steps.</summary>
internal sealed record SolutionStart(Field Field, double[] State, IStepObserver? Companion = null)
{
    public static SolutionStart Of(OdeSystem system, double[] parameters, double[] state) =>
        new(new Field(Frame.For(system, state), parameters), state);
}
