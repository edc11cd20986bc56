using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Checks a cycle without shooting: the solution itself is followed until it runs on the cycle, at the cycle's period.
/// </summary>
internal sealed class CycleApproach : IStepObserver
{
    // As a share of the swing and of the period: how closely a lap must match the cycle.
    private const double Near = 1e-4;

    // The run ends after so many periods, if its steps last that long.
    private const double MostPeriods = 1e6;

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
            [new Trajectory(run.Field.Parameters, [.. run.Final], MostPeriods * cycle.Period) { Observer = approach }]
        );
        return approach.hasArrived;
    }

    public bool Observe(in StepView step)
    {
        if (recorder.See(step) && IsOnCycle(recorder.Laps[^1]))
        {
            hasArrived = WasOnCycleOnePeriodBefore(recorder.Laps[^1].Time);
        }

        stepsLeft--;
        return !hasArrived && stepsLeft > 0;
    }

    private bool WasOnCycleOnePeriodBefore(double time)
    {
        var before = recorder.Laps.FindLast(lap => lap.Time < time - (1 - Near) * cycle.Period);
        return before is not null && time - before.Time < (1 + Near) * cycle.Period && IsOnCycle(before);
    }

    // Distances are measured against the lap's own swing, which a spiral into an equilibrium loses.
    private bool IsOnCycle(Lap lap)
    {
        double Swing(int i) => field.SwingOf(i, lap.Coordinates[i], lap.Extent) / field.UnitOf(i);
        bool Matches(int i)
        {
            if (cycle.Dying.Contains(i))
            {
                return lap.Coordinates[i] < start[i] - Decline;
            }

            var distance = Math.Abs(lap.Coordinates[i] - cycle.Point[i]) / field.UnitOf(i);
            return distance <= Near * Math.Max(Swing(i), Swing(cycle.Section.Variable));
        }

        return Enumerable.Range(0, field.Dimension).All(Matches);
    }
}
