using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>An integrator that carries solutions past their observers, and counts its steps. Not thread-safe.</summary>
internal abstract class Driver
{
    // Variables of either sign pass through 0, where a purely relative error cannot be met.
    private const double SignedFloor = 1e-6;

    public long Steps { get; protected set; }

    public abstract void Run(Frame frame, double tolerance, IReadOnlyList<Trajectory> trajectories);

    protected static IntegrationOptions Options(Frame frame, double tolerance, IntegrationMethod method) =>
        new()
        {
            Tolerance = tolerance,
            Floor = Array.TrueForAll(frame.Bounds, bounds => bounds.Low >= 0) ? 0 : SignedFloor,
            Method = method,
        };
}
