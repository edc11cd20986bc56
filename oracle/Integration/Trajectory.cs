using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// One solution in progress, from time 0. Run it again, with a later <see cref="End"/> or after a stop, to resume it.
/// </summary>
internal sealed class Trajectory(double[] parameters, double[] state, double end)
{
    private Clock<Real64> clock;

    public double[] Parameters { get; } = parameters;

    /// <summary>
    /// The state at <see cref="Time"/>, in the coordinates of the flow. It is the array given, updated in place.
    /// </summary>
    public double[] State { get; } = state;

    public double End { get; set; } = end;

    public IStepObserver? Observer { get; set; }

    public RunStatus Outcome { get; set; }

    public double Time => clock.Now.Value;

    public long Steps => Control.Steps;

    public long StiffSteps => Control.StiffSteps;

    public StepControl Control { get; set; } = new();

    public double Remaining
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => clock.Until(new(End)).Value;
    }

    public void Advance(double length) => clock.Advance(new(length));

    public void SetTime(double time) => clock = new(new(time));
}
