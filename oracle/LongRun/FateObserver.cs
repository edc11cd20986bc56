using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Follows one solution, whichever integrator drives it, and stops it as soon as its fate is shown or its steps are
/// spent.
/// </summary>
internal sealed class FateObserver : IStepObserver
{
    // In multiples of the slowest time scale: when trends are believed, the same for a run that can go no further, and
    // the end.
    private const double TrendTime = 1e8;
    private const double LeastTrendTime = 1e5;
    private const double Horizon = 1e16;

    // Keeps the horizon far from overflow.
    private const double LongestTimeScale = 1e100;

    // Most solutions have settled before laps are worth recording.
    private const int FirstWindow = 20;

    // A companion sees this many steps of the approach to the attractor.
    private const int StepsAfterFate = 120;

    // The tests are costly, so each waits for a number of steps, and after a failure for a share of the steps so far.
    private const int FirstBasinTest = 6;
    private const int LeastBasinWait = 2;
    private const int BasinWaitDivisor = 5;
    private const int WaitDivisorWithoutShot = 16;
    private const int WaitDivisorAfterShot = 3;
    private const int FirstChaosTest = 2_500;
    private const int ChaosTestSpacing = 3;

    // One return in shooting may take this many steps, and this multiple of the steps so far.
    private const int LeastShootingSteps = 200;
    private const int ShootingStepsFactor = 3;

    // A species whose logarithm is below this is long gone, and no sign of a collapse.
    private const double DeepestCollapse = -1e7;

    private readonly Field field;
    private readonly Effort effort;
    private readonly Driver driver;
    private readonly IStepObserver? companion;
    private readonly BoundaryWatch domain;
    private readonly double[] start;
    private readonly double[] coordinates;
    private readonly double slowest;
    private readonly double watchedUntil;
    private readonly List<Checkpoint> history = [];
    private LapRecorder? recorder;
    private Basin? basin;
    private Fate? fate;
    private double time;
    private double decidedAt = double.PositiveInfinity;
    private double nextCheckpoint;
    private bool hasNearedOverflow;
    private int steps;
    private int lastStep;
    private int nextBasinTest = FirstBasinTest;
    private int nextShooting;
    private int nextWindow = FirstWindow;
    private int nextChaosTest = FirstChaosTest;

    /// <summary>
    /// The start's companion sees every step, and some more after the fate is known unless it declines them.
    /// </summary>
    public FateObserver(SolutionStart from, Effort effort, Driver driver)
    {
        field = from.Field;
        start = from.State;
        watchedUntil = from.WatchedUntil;
        this.effort = effort;
        this.driver = driver;
        companion = from.Companion;
        domain = new BoundaryWatch(field, field.Frame.Bounds);
        coordinates = field.Frame.Flow.ToCoordinates(start);
        slowest = Math.Min(field.SlowestTime(start), LongestTimeScale);
        lastStep = effort.Steps;
        field.NoteSizes(coordinates);
        var end = Math.Max(Horizon * slowest, watchedUntil);
        Trajectory = new Trajectory(field.Parameters, [.. coordinates], end) { Observer = this };
    }

    public Trajectory Trajectory { get; }

    public bool Observe(in StepView step)
    {
        steps++;
        time = step.End;
        for (var i = 0; i < coordinates.Length; i++)
        {
            coordinates[i] = step[i];
        }

        field.NoteSizes(coordinates);
        var isWanted = companion?.Observe(step) ?? false;
        var hasPlain = field.Frame.Logged.Count < field.Dimension;
        if (hasPlain)
        {
            domain.Observe(step);
        }

        if (fate is null && Decide(step) is { } decided)
        {
            fate = decided;
            decidedAt = time;
            lastStep = steps + StepsAfterFate;
        }

        var isAwaited = isWanted && time < watchedUntil && steps < effort.Steps;
        var isOfUse = fate is null || (isWanted && fate is not Escapes);
        return !domain.IsLost && (isAwaited || (steps < lastStep && isOfUse));
    }

    /// <summary>What the run has shown, once it has ended.</summary>
    public SolutionRun Conclude()
    {
        var ended = domain.IsLost ? new Undetermined(UndeterminedReason.StrayedFromDomain) : fate ?? AtEnd();
        var isOver = ended is Escapes or Undetermined { IsOutOfSteps: false };
        if (isOver && domain.Exit is { } exit)
        {
            ended = new LeavesDomain(exit);
        }

        return new SolutionRun(field, ended, domain.Exit, steps, Math.Min(decidedAt, time), coordinates);
    }

    private Fate? Decide(in StepView step)
    {
        var found = TestTrend(step) ?? TestEscape() ?? TestBasin() ?? TestLaps(step);
        if (found is null && steps >= nextWindow)
        {
            nextWindow += nextWindow / 2;
            recorder?.NextWindow();
            recorder ??= new LapRecorder(field, coordinates);
        }

        return found;
    }

    private Fate? TestTrend(in StepView step)
    {
        if (!PassesCheckpoint(step))
        {
            return null;
        }

        return time > TrendTime * slowest ? Trend.Read(field, history) : Collapse();
    }

    // An implicit method would creep along the edge of overflow, so the escape is examined before that.
    private Escapes? TestEscape()
    {
        if (hasNearedOverflow || !field.IsNearOverflow(coordinates))
        {
            return null;
        }

        hasNearedOverflow = true;
        return (LookAhead() ?? GrowingSpiral.Read(field, start, coordinates)) as Escapes;
    }

    private Settles? TestBasin()
    {
        if (steps < nextBasinTest)
        {
            return null;
        }

        nextBasinTest = steps + LeastBasinWait + steps / BasinWaitDivisor;
        return Trapped();
    }

    private Fate? TestLaps(in StepView step)
    {
        if (recorder is null || !recorder.See(step))
        {
            return null;
        }

        Fate? loop = Heteroclinic.Read(field, driver, recorder.Laps);
        return loop ?? (Fate?)TestCycle(recorder.Section!.Value, recorder.Laps) ?? TestChaos(recorder.Laps);
    }

    private Cycles? TestCycle(PoincareSection section, List<Lap> laps)
    {
        if (steps < nextShooting)
        {
            return null;
        }

        var shooting = Shooting.For(field, driver, section, laps, LeastShootingSteps + ShootingStepsFactor * steps);
        nextShooting = steps + steps / (shooting is null ? WaitDivisorWithoutShot : WaitDivisorAfterShot);
        return shooting?.Close();
    }

    private Chaotic? TestChaos(List<Lap> laps)
    {
        if (effort.Separation == 0 || steps < nextChaosTest || laps.Count < LapRhythm.FewestLaps)
        {
            return null;
        }

        nextChaosTest = ChaosTestSpacing * steps;
        var interval = (laps[^1].Time - laps[0].Time) / (laps.Count - 1);
        var chaos = LapRhythm.IsIrregular(laps)
            ? new LyapunovExponent(field, driver, [.. coordinates], interval).Measure(effort)
            : null;
        return chaos is null ? null : chaos with { Section = recorder!.Section!.Value };
    }

    // Checkpoints lie at the powers of 2.
    private bool PassesCheckpoint(in StepView step)
    {
        var before = history.Count;
        if (steps == 1)
        {
            nextCheckpoint = Math.ScaleB(1, Math.ILogB(step.End) + 1);
        }

        for (; nextCheckpoint <= step.End; nextCheckpoint *= 2)
        {
            var fraction = Math.Clamp((nextCheckpoint - step.Start) / step.Length, 0, 1);
            history.Add(Checkpoint.Within(step, fraction, field.Dimension) with { Time = nextCheckpoint });
        }

        return history.Count > before;
    }

    private Settles? Trapped()
    {
        var state = field.Frame.Flow.ToValues(coordinates);
        if (basin is not null && basin.Contains(coordinates, state))
        {
            return new Settles(basin.Point.Bands(), IsTrapped: true);
        }

        var point = RestPoint.Near(field, state);
        if (point is null || (basin is not null && point.IsSameAs(basin.Point)))
        {
            return null;
        }

        basin = Basin.Of(field, point);
        return basin is not null && basin.Contains(coordinates, state)
            ? new Settles(basin.Point.Bands(), IsTrapped: true)
            : null;
    }

    // Where the equations are singular at 0, as with a ratio x/(x + y), there is no equilibrium to find there.
    private Settles? Collapse()
    {
        bool IsDeep(int i) => field.IsLogged(i) && coordinates[i] is < -Ray.Extreme and > DeepestCollapse;
        if (!Enumerable.Range(0, field.Dimension).Any(IsDeep))
        {
            return null;
        }

        field.Cover([
            .. coordinates.Select((coordinate, i) => IsDeep(i) ? default : field.Frame.BandOf(i, coordinate, 0)),
        ]);
        var isRegular = Enumerable.Range(0, field.Dimension).All(i => field.SpeedBand(i).IsKnown);
        return isRegular ? null : LookAhead() as Settles;
    }

    private Fate? LookAhead() => Ray.AfterBreakdown(field, new Checkpoint(time, coordinates));

    private Fate AtEnd()
    {
        if (Trapped() is { } settled)
        {
            return settled;
        }

        if (time > LeastTrendTime * slowest && Trend.Read(field, history) is { } trend)
        {
            return trend;
        }

        return Trajectory.Outcome switch
        {
            RunStatus.Stopped or RunStatus.BudgetSpent => Outlook.OutOfSteps(field, driver, recorder, coordinates),
            RunStatus.Reached => Outlook.AtHorizon(field, recorder, TrendTime * slowest),
            RunStatus.Overflowed => LookAhead()
                ?? new Undetermined(UndeterminedReason.Overflow) { LooksUnbounded = true },
            _ => LookAhead() ?? new Undetermined(UndeterminedReason.Singularity),
        };
    }
}
