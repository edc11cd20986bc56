namespace FoodWebVerify.Oracle.Integration;

/// <summary>Watches one solution, whichever method and precision compute it.</summary>
internal interface IStepObserver
{
    /// <summary>
    /// Sees each accepted step, and returns false to stop. It may move <see cref="Trajectory.End"/>, even at the last
    /// step.
    /// </summary>
    bool Observe(in StepView step);
}
