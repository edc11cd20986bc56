using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Checks a cycle without shooting: the solution itself is followed until it runs on the cycle, at the cycle's period.
/// </summary>
internal sealed class CycleApproach : IStepObserver
{
    private const double Near = 1e-4;

    // How far the logarithm of a dying species must fall meanwhile.
    private const double Decline = 3;

    private readonly Field field;
    private readonly Cycles cycle;
    private readonly double[] start;
    private readonly LapRecorder recorder;
    private int stepsLeft = Effort.Thorough.Steps;
    private bool hasArrived;

    private CycleApproach(Field field, Cycles cycle, double[] start)
    {
        this.field = field;
        this.cycle = cycle;
        this.start = start;
        recorder = new LapRecorder(field, start) { Section = cycle.Section };
    }

    public static bool IsSeen(SolutionRun run, Cycles cycle, Driver driver)
    {
        var approach = new CycleApproach(run.Field, cycle, run.Final);
        driver.Run(
            run.Field.Frame,
            Effort.Thorough.Tolerance,
            [new Trajectory(run.Field.Parameters, [.. run.Final], 1e6 * cycle.Period) { Observer = approach }]
        );
        return approach.hasArrived;
    }

    public bool Observe(in StepView step)
    {
        if (recorder.See(step) && recorder.Laps[^1] is var last && IsOnCycle(last))
        {
            var before = recorder.Laps.FindLastIndex(lap => lap.Time < last.Time - (1 - Near) * cycle.Period);
            hasArrived =
                before >= 0
                && last.Time - recorder.Laps[before].Time < (1 + Near) * cycle.Period
                && IsOnCycle(recorder.Laps[before]);
        }

        return !hasArrived && --stepsLeft > 0;
    }

    // Distances are measured against the lap's own swing, which a spiral into an equilibrium loses.
    private bool IsOnCycle(Lap lap)
    {
        double Swing(int i) => field.SwingOf(i, lap.Coordinates[i], lap.Extent) / field.UnitOf(i);
        return Enumerable
            .Range(0, field.Dimension)
            .All(i =>
                cycle.Dying.Contains(i)
                    ? lap.Coordinates[i] < start[i] - Decline
                    : Math.Abs(lap.Coordinates[i] - cycle.Point[i]) / field.UnitOf(i)
                        <= Near * Math.Max(Swing(i), Swing(cycle.Section.Variable))
            );
    }
}
