using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Integration.Radau;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// Integrates solutions of one flow in double with compiled code, one to a vector lane; a stiff one leaves its lane for
/// Radau. A solution's numbers do not depend on its neighbours or on the width of the vectors, but the order in which
/// solutions finish does. A batch is reusable and serves one run at a time: an observer must not start another on it.
/// </summary>
/// <remarks>
/// Errors are estimated, not bounded. For more than double precision, or to take one step at a time, use
/// <see cref="Solver{T}"/>.
/// </remarks>
internal sealed class Batch(Flow flow, IntegrationOptions options, VectorKind? vectors = null)
{
    private readonly VectorKind kind = vectors ?? VectorKind.Native;
    private readonly double collapseRatio = StepControl.CollapseRatio(IntegrationOptions.DoubleBits);
    private TaylorLanes? taylor;
    private RadauStepper<Real64>? radau;

    /// <summary>
    /// Runs on several threads, each drawing trajectories as it needs them. The callback may be called on any of them.
    /// </summary>
    public static void RunParallel(
        Flow flow,
        IntegrationOptions options,
        IEnumerable<Trajectory> trajectories,
        int threads,
        Action<Trajectory>? finished = null
    )
    {
        using var source = trajectories.GetEnumerator();
        var gate = new Lock();
        Trajectory? Draw()
        {
            lock (gate)
            {
                return source.MoveNext() ? source.Current : null;
            }
        }

        Parallel.For(0, threads, _ => new Batch(flow, options).Run(Draw, finished));
    }

    public void Run(Trajectory trajectory) => Run([trajectory]);

    /// <summary>Runs each trajectory to its end, drawing the next only when a lane is free.</summary>
    public void Run(IEnumerable<Trajectory> trajectories, Action<Trajectory>? finished = null)
    {
        using var source = trajectories.GetEnumerator();
        Run(() => source.MoveNext() ? source.Current : null, finished);
    }

    private static Span<Real64> Numbers(double[] values) => MemoryMarshal.Cast<double, Real64>(values.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Func<Trajectory?> draw, Action<Trajectory>? finished)
    {
        var lanes = new Trajectory?[kind.Width];
        var busy = 0;
        while (busy < lanes.Length)
        {
            lanes[busy] = Fill(busy, draw, finished);
            if (lanes[busy] is null)
            {
                break;
            }

            busy++;
        }

        while (busy > 0)
        {
            var stepper = taylor!;
            stepper.Expand();
            for (var lane = 0; lane < lanes.Length; lane++)
            {
                var trajectory = lanes[lane];
                if (trajectory is null)
                {
                    continue;
                }

                if (TakeTaylorStep(stepper, lane, trajectory) && NeedsTaylor(trajectory))
                {
                    stepper.Load(lane, trajectory.State, trajectory.Control.Scale, trajectory.Remaining);
                    continue;
                }

                Finish(trajectory, finished);
                lanes[lane] = Fill(lane, draw, finished);
                if (lanes[lane] is null)
                {
                    busy--;
                }
            }
        }
    }

    // False if the run has ended.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeTaylorStep(TaylorLanes stepper, int lane, Trajectory trajectory)
    {
        var attempt = stepper.Take(lane, trajectory.State, trajectory.Control);
        return Record(
            trajectory,
            attempt,
            stepper.Table(lane),
            stepper.Reach(lane),
            stepper.Length(lane),
            isStiff: false
        );
    }

    // Loads the lane with the next trajectory that needs a Taylor step. Null if none is left.
    private Trajectory? Fill(int lane, Func<Trajectory?> draw, Action<Trajectory>? finished)
    {
        while (draw() is { } trajectory)
        {
            flow.CheckSizes(trajectory.Parameters.Length, trajectory.State.Length);
            if (NeedsTaylor(trajectory))
            {
                taylor ??= new(flow, options, kind);
                taylor.Start(lane, trajectory.Parameters);
                taylor.Load(lane, trajectory.State, trajectory.Control.Scale, trajectory.Remaining);
                return trajectory;
            }

            Finish(trajectory, finished);
        }

        return null;
    }

    // Takes any stiff steps that are due. False if the run has ended.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NeedsTaylor(Trajectory trajectory)
    {
        if (!GoesOn(trajectory))
        {
            return false;
        }

        return !trajectory.Control.UsesRadau(options.Method) || RunStiff(trajectory);
    }

    // Takes Radau steps for as long as the solution is stiff. False if the run has ended.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RunStiff(Trajectory trajectory)
    {
        radau ??= new(flow, options);
        radau.Start(Numbers(trajectory.Parameters));
        while (trajectory.Control.UsesRadau(options.Method))
        {
            var attempt = radau.Try(Numbers(trajectory.State), new(trajectory.Remaining), trajectory.Control);
            var isRunning = Record(trajectory, attempt, radau.Table, reach: 1, radau.Length.Value, isStiff: true);
            if (!isRunning || !GoesOn(trajectory))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(Trajectory trajectory)
    {
        trajectory.Outcome =
            trajectory.Remaining > 0
                ? trajectory.Control.Check(trajectory.Time, collapseRatio, options.MaxSteps)
                : RunStatus.Reached;
        return trajectory.Outcome == RunStatus.Running;
    }

    // Moves the clock and tells the observer. False if the run has ended.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Record(
        Trajectory trajectory,
        Attempt attempt,
        SeriesTable<Real64> table,
        double reach,
        double length,
        bool isStiff
    )
    {
        trajectory.Control.Steps++;
        switch (attempt)
        {
            case Attempt.Accepted:
                trajectory.Advance(length);
                break;
            case Attempt.Arrived:
                trajectory.SetTime(trajectory.End);
                break;
            case Attempt.Rejected:
                return true;
            default:
                trajectory.Outcome = RunStatus.Undefined;
                return false;
        }

        var observer = trajectory.Observer;
        if (observer is null)
        {
            return true;
        }

        var step = new StepView(table, reach, trajectory.State, trajectory.Time, length, isStiff);
        if (!observer.Observe(step))
        {
            trajectory.Outcome = RunStatus.Stopped;
            return false;
        }

        return true;
    }

    private void Finish(Trajectory trajectory, Action<Trajectory>? finished)
    {
        if (trajectory.Outcome is RunStatus.Collapsed or RunStatus.Undefined)
        {
            trajectory.Outcome = flow.Diagnose<Real64>(Numbers(trajectory.State), trajectory.Outcome);
        }

        finished?.Invoke(trajectory);
    }
}
