using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Runs solutions in double, one to a vector lane, and keeps the compiled integrator of each frame and accuracy.
/// </summary>
internal sealed class LaneDriver(IntegrationMethod method = IntegrationMethod.Automatic) : Driver
{
    private readonly Dictionary<(Frame, double), Batch> batches = [];

    public override void Run(Frame frame, double tolerance, IReadOnlyList<Trajectory> trajectories)
    {
        if (!batches.TryGetValue((frame, tolerance), out var batch))
        {
            batch = new Batch(frame.Flow, Options(frame, tolerance, method));
            batches[(frame, tolerance)] = batch;
        }

        batch.Run(trajectories);
        Steps += trajectories.Sum(trajectory => trajectory.Steps);
    }
}
