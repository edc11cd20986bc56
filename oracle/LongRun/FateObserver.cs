using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Follows one solution, whichever integrator drives it, and stops it as soon as its fate is shown or its steps are
/// spent.
/// </summary>
internal sealed class FateObserver : IStepObserver
{
    // In multiples of the slowest time scale: when trends are believed, the same for a run that can go no further, and
    // the end.
    private const double Maturity = 1e8;
    private const double LeastMaturity = 1e5;
    private const double Horizon = 1e16;

    // Most solutions have settled before laps are worth recording.
    private const int FirstWindow = 20;

    // A companion sees this many steps of the approach to the attractor.
    private const int Afterglow = 120;

    private const int LapsForChaos = 24;

    private readonly Field field;
    private readonly Effort effort;
    private readonly Driver driver;
    private readonly IStepObserver? companion;
    private readonly BoundaryWatch domain;
    private readonly double[] start;
    private readonly double[] coordinates;
    private readonly double slowest;
    private readonly List<Checkpoint> history = [];
    private LapRecorder? recorder;
    private Basin? basin;
    private Fate? fate;
    private double time;
    private double decidedAt = double.PositiveInfinity;
    private double nextCheckpoint;
    private bool hasBeenVast;
    private int steps;
    private int lastStep;
    private int nextBasinTest = 6;
    private int nextShot;
    private int nextWindow = FirstWindow;
    private int nextChaosTest = 2_500;

    /// <summary>
    /// The <paramref name="companion"/> sees every step, and some more after the fate is known unless it declines them.
    /// </summary>
    public FateObserver(Field field, double[] start, Effort effort, Driver driver, IStepObserver? companion)
    {
        this.field = field;
        this.start = start;
        this.effort = effort;
        this.driver = driver;
        this.companion = companion;
        domain = new BoundaryWatch(field, field.Frame.Bounds);
        coordinates = field.Frame.Flow.ToCoordinates(start);
        slowest = Math.Min(field.SlowestTime(start), 1e100);
        lastStep = effort.Steps;
        field.NoteSizes(coordinates);
        Trajectory = new Trajectory(field.Parameters, [.. coordinates], Horizon * slowest) { Observer = this };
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
            (fate, decidedAt, lastStep) = (decided, time, steps + Afterglow);
        }

        return steps < lastStep && !domain.IsLost && (fate is null || (isWanted && fate is not Escapes));
    }

    /// <summary>What the run has shown, once it has ended.</summary>
    public SolutionRun Conclude()
    {
        var ended = domain.IsLost ? new Undetermined(UndeterminedReason.StrayedFromDomain) : fate ?? AtEnd();
        var isOver = ended is Escapes or Undetermined { IsOutOfSteps: false };
        return new SolutionRun(
            field,
            domain.Exit is { } exit && isOver ? new LeavesDomain(exit) : ended,
            domain.Exit,
            steps,
            Math.Min(decidedAt, time),
            coordinates
        );
    }

    private Fate? Decide(in StepView step)
    {
        if (
            PassesCheckpoint(step) && (time > Maturity * slowest ? Trend.Read(field, history) : Collapse()) is { } trend
        )
        {
            return trend;
        }

        // An implicit method would creep along the edge of overflow, so the escape is examined before that.
        if (!hasBeenVast && field.IsVast(coordinates))
        {
            hasBeenVast = true;
            if (
                (
                    Ray.AfterBreakdown(field, new Checkpoint(time, coordinates))
                    ?? GrowingSpiral.Read(field, start, coordinates)
                )
                is Escapes escape
            )
            {
                return escape;
            }
        }

        if (steps >= nextBasinTest)
        {
            nextBasinTest = steps + 2 + steps / 5;
            if (Trapped() is { } settled)
            {
                return settled;
            }
        }

        if (recorder?.See(step) == true && AfterLap(recorder.Section!.Value, recorder.Laps) is { } recurring)
        {
            return recurring;
        }

        if (steps >= nextWindow)
        {
            nextWindow += nextWindow / 2;
            recorder?.NextWindow();
            recorder ??= new LapRecorder(field, coordinates);
        }

        return null;
    }

    // Checkpoints lie at the powers of 2.
    private bool PassesCheckpoint(in StepView step)
    {
        var before = history.Count;
        nextCheckpoint = steps == 1 ? Math.ScaleB(1, Math.ILogB(step.End) + 1) : nextCheckpoint;
        for (; nextCheckpoint <= step.End; nextCheckpoint *= 2)
        {
            history.Add(
                Checkpoint.Within(
                    step,
                    Math.Clamp((nextCheckpoint - step.Start) / step.Length, 0, 1),
                    field.Dimension
                ) with
                {
                    Time = nextCheckpoint,
                }
            );
        }

        return history.Count > before;
    }

    private Settles? Trapped()
    {
        var state = field.Frame.Flow.ToValues(coordinates);
        if (basin?.Contains(coordinates, state) != true)
        {
            if (RestPoint.Near(field, state) is not { } point || (basin is not null && point.IsSameAs(basin.Point)))
            {
                return null;
            }

            basin = Basin.Of(field, point);
            if (basin?.Contains(coordinates, state) != true)
            {
                return null;
            }
        }

        return new Settles(basin.Point.Bands(), IsTrapped: true);
    }

    // Where the equations are singular at 0, as with a ratio x/(x + y), there is no equilibrium to find there.
    private Fate? Collapse()
    {
        bool IsDeep(int i) => field.IsLogged(i) && coordinates[i] is < -Ray.Extreme and > -1e7;
        if (!Enumerable.Range(0, field.Dimension).Any(IsDeep))
        {
            return null;
        }

        field.Cover([
            .. coordinates.Select((coordinate, i) => IsDeep(i) ? default : field.Frame.BandOf(i, coordinate, 0)),
        ]);
        return Enumerable.Range(0, field.Dimension).All(i => field.SpeedBand(i).IsKnown)
            ? null
            : Ray.AfterBreakdown(field, new Checkpoint(time, coordinates)) as Settles;
    }

    private Fate? AfterLap(PoincareSection section, List<Lap> laps)
    {
        if (Heteroclinic.Read(field, driver, laps) is { } loop)
        {
            return loop;
        }

        if (steps >= nextShot)
        {
            var shooting = Shooting.For(field, driver, section, laps, 200 + 3 * steps);
            nextShot = steps + (shooting is null ? steps / 16 : steps / 3);
            if (shooting?.Close() is { } cycle)
            {
                return cycle;
            }
        }

        if (effort.Separation == 0 || steps < nextChaosTest || laps.Count < LapsForChaos)
        {
            return null;
        }

        nextChaosTest = 3 * steps;
        var interval = (laps[^1].Time - laps[0].Time) / (laps.Count - 1);
        return IsIrregular(laps)
            ? new LyapunovExponent(field, driver, [.. coordinates], interval).Measure(effort)
            : null;
    }

    // Laps that lengthen or shorten steadily belong to a spiral.
    private static bool IsIrregular(List<Lap> laps)
    {
        double[] durations = [.. laps.Zip(laps.Skip(1), (earlier, later) => later.Time - earlier.Time)];
        double[] changes = [.. durations.Zip(durations.Skip(1), (earlier, later) => (later - earlier) / later)];
        return changes.Count(change => change > 1e-5) > changes.Length / 8
            && changes.Count(change => change < -1e-5) > changes.Length / 8;
    }

    private Fate AtEnd()
    {
        if ((Trapped() ?? (time > LeastMaturity * slowest ? Trend.Read(field, history) : null)) is { } late)
        {
            return late;
        }

        return Trajectory.Outcome switch
        {
            RunStatus.Stopped or RunStatus.BudgetSpent => Unfinished(),
            RunStatus.Reached => AtHorizon(),
            _ => Ray.AfterBreakdown(field, new Checkpoint(time, coordinates))
                ?? (
                    Trajectory.Outcome == RunStatus.Overflowed
                        ? new Undetermined(UndeterminedReason.Overflow) { LooksUnbounded = true }
                        : new Undetermined(UndeterminedReason.Singularity)
                ),
        };
    }

    // A loop whose rounds lengthen very fast outlasts any horizon, but it returns to the same heights.
    private Undetermined AtHorizon()
    {
        var open = new Undetermined(UndeterminedReason.NoTrend);
        if (recorder is not { Windows: [_, _, _, ..] windows } || field.Frame.Logged.Count < field.Dimension)
        {
            return open;
        }

        var (recent, past) = (Envelope.Of(windows[^2..]), Envelope.Of(windows[..^2]));
        var vanishing = Face.Of(
            Enumerable
                .Range(0, field.Dimension)
                .Where(i => recent.Low[i] < Math.Min(-Maturity * slowest, 2 * past.Low[i]))
        );
        return Math.Abs(recent.High.Zip(past.High, (now, before) => now - before).Max()) <= 1e-3
            ? open with
            {
                LooksBounded = true,
                Vanishing = vanishing,
            }
            : open;
    }

    // What the last two windows suggest. They are comparable only if each holds many laps.
    private Undetermined Unfinished()
    {
        var open = new Undetermined(UndeterminedReason.OutOfSteps);
        if (
            recorder
            is not { Windows: [.., var oldest, var earlier, var later, var current], Laps: { Count: >= 8 } laps }
        )
        {
            return open;
        }

        var recent = Envelope.Of([later, current]);
        var past = Envelope.Of([oldest, earlier]);
        var slack = laps.Count >= LapsForChaos && IsIrregular(laps) ? 0.05 : -0.002;
        var indices = Enumerable.Range(0, field.Dimension).ToArray();
        double Allowed(int i) =>
            slack * (field.IsLogged(i) ? Math.Min(past.Range(i), 2) : past.Range(i)) + 1e-7 * field.UnitOf(i);
        bool KeepsUp(int i) => recent.Low[i] >= past.Low[i] - Allowed(i);
        if (!indices.All(i => recent.High[i] <= past.High[i] + Allowed(i) && (field.IsLogged(i) || KeepsUp(i))))
        {
            return open;
        }

        bool IsDying(int i) =>
            field.IsLogged(i)
            && later.High[i] < -50
            && later.High[i] - earlier.High[i] < Math.Min(-5, earlier.High[i] - oldest.High[i]);
        var dying = Face.Of(indices.Where(IsDying));
        var lasting = Face.Of(indices.Where(i => KeepsUp(i) && (field.IsLogged(i) || recent.Low[i] > 0)));
        var span = laps[^1].Time - laps[^(slack > 0 ? LapsForChaos : 3)].Time;
        return open with
        {
            LooksBounded = true,
            Dying = dying,
            Lasting = lasting,
            Orbit = Orbit.From(field, driver, [.. coordinates], span, dying),
        };
    }
}
