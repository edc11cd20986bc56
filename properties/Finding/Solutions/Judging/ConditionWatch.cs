using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// Judges a condition at the start of a solution, all along its dense output, and then on its limit set.
/// </summary>
internal sealed class ConditionWatch : IStepObserver
{
    // A condition can fail between the ends of a step, so each step is sampled inside too.
    private const int FewestSamplesPerStep = 4;

    // A sample this close to each end of a step shows an extreme just inside it.
    private const double NearEnd = 1e-5;

    // Beyond this logarithm even intervals underflow.
    private const double DeepestLogarithm = 1e7;

    // Near time 0 the ratio below would ask for samples without end.
    private const int MostSamplesPerStep = 256;

    // The condition may have time scales of its own inside a long step, so samples are also never further apart than
    // this ratio.
    private const double LargestTimeRatio = 1.25;

    // The error allowed for in a coordinate, after no steps and for each step: a hundred and ten times the loosest
    // tolerance.
    private const double FirstError = 1e-7;
    private const double ErrorPerStep = 1e-8;

    // The error in a coordinate near 0 is not relative to it, but to this share of its unit.
    private const double SmallestSize = 0.01;

    // A condition that has held at this many of the last samples is likely to go on holding.
    private const int LongStreak = 24;

    // A tie at so few readings in a row is a touch. A solution that creeps up to a bound ties for longer.
    private const int LongestTouch = 4;

    // A run that ends within this share of the time of an exit ends at the exit, to this error in a coordinate.
    private const double NearExit = 1e-3;
    private const double ErrorAtExit = 1e-6;

    // Stands for any finite value.
    private static readonly Band Anything = new(-1e100, 1e100);

    private readonly Condition condition;
    private readonly Field field;
    private readonly Band[] slots;
    private readonly ConditionScan scan;
    private readonly List<double> samples = [];
    private readonly int[] sides;
    private readonly Grade atStart;
    private double error = FirstError;
    private double time;
    private double lastDeepLook;
    private double margin = 1;
    private bool hasTied;
    private bool hasGap;
    private bool mayHaveCrossed;
    private bool hasFailed;
    private bool hasTouched;
    private int tiesInARow;
    private int sinceFailure;

    public ConditionWatch(Condition condition, Field field, Band[] unknowns, ReadOnlySpan<Band> start)
    {
        this.condition = condition;
        this.field = field;
        slots = condition.Tape.SlotsFor(unknowns);
        sides = new int[condition.Comparisons.Count];
        start.CopyTo(slots);
        scan = new ConditionScan(condition, slots);
        LastNamedTime = NamedTimes.Last(condition, slots);
        var judgement = condition.Judge(slots, default);
        Note(new ConditionReading(0, default, judgement, [.. sides.Select((_, k) => condition.Difference(slots, k))]));
        atStart = judgement.Grade;
    }

    /// <summary>The times between which the condition first failed clearly.</summary>
    public Band? Failure { get; private set; }

    /// <summary>The solution must be followed this far.</summary>
    public double LastNamedTime { get; }

    public bool Observe(in StepView step)
    {
        error += ErrorPerStep;
        ChooseSamples(step);

        // The first reading repeats the last of the step before.
        foreach (var reading in scan.Along(new StepPath(step, this), samples, isLimit: false).Skip(1))
        {
            Note(reading);
        }

        LookBelowDoubles(step);
        return true;
    }

    public Judgement Always(SolutionRun run)
    {
        var fate = run.Fate;
        if (Failure is not null)
        {
            return Judgement.Of(false, -margin);
        }

        var atExit = AtExit(run);
        if (atExit == Grade.False)
        {
            return Judgement.Of(false);
        }

        // Failing where the condition has been undefined is failing outside the claim.
        var limit = fate is Escapes { BlowUpTime: { } end } ? AtBlowUp(fate, end) : OnLimitSet(fate);
        if (limit.Grade == Grade.False || hasFailed)
        {
            return hasGap ? Judgement.Unknown : limit;
        }

        var blowsUp = fate is Escapes { BlowUpTime: not null };
        var isCutShort = fate is Undetermined { LooksBounded: false } || (time < LastNamedTime && !blowsUp);
        var mayHaveFailed = mayHaveCrossed || hasTouched || atExit == Grade.LikelyFalse;
        if (atStart < Grade.LikelyTrue || mayHaveFailed || isCutShort || (fate is Escapes escape && !Survives(escape)))
        {
            return Judgement.Unknown;
        }

        var holdsInLimit = limit.Grade == Grade.True;
        var holds = Judgement.Of(true, holdsInLimit ? Math.Min(margin, limit.Margin) : margin);
        var isClear = holdsInLimit && !hasTied && !hasGap;
        return isClear ? holds : holds.Likely();
    }

    public Judgement Eventually(Fate fate)
    {
        var limit = OnLimitSet(fate);
        if (limit.IsFirm)
        {
            return limit;
        }

        // At a tie in the limit it matters from which side the solution comes.
        return GoesOnForever(fate) && sinceFailure >= LongStreak ? Judgement.Of(true).Likely() : Judgement.Unknown;
    }

    private static bool GoesOnForever(Fate fate) => fate is Settles or Oscillates or Escapes { BlowUpTime: null };

    private void ChooseSamples(in StepView step)
    {
        samples.Clear();
        samples.AddRange([0, NearEnd]);
        for (var fraction = 0.0; ; )
        {
            var now = step.Start + fraction * step.Length;
            var allowedByRatio = (LargestTimeRatio - 1) * now / step.Length;
            fraction += Math.Clamp(allowedByRatio, 1.0 / MostSamplesPerStep, 1.0 / FewestSamplesPerStep);
            if (!(fraction < 1 - NearEnd))
            {
                break;
            }

            samples.Add(fraction);
        }

        samples.AddRange([1 - NearEnd, 1]);
    }

    private double ErrorOf(int variable, double coordinate)
    {
        var size = field.IsLogged(variable)
            ? Math.Max(1, Math.Abs(coordinate) / Flow.LogarithmRange)
            : Math.Abs(coordinate) + SmallestSize * field.UnitOf(variable);
        return error * size;
    }

    // Two sides that have both underflowed seem to tie. Once for each doubling of time they are compared in intervals.
    private void LookBelowDoubles(in StepView step)
    {
        if (Failure is not null || !condition.Tape.UsesTime || step.End < 2 * lastDeepLook)
        {
            return;
        }

        condition.Tape.Run(slots, new StepPath(step, this).Read(1, slots));
        var coordinates = Checkpoint.Within(step, 1, field.Dimension).Coordinates;
        if (!condition.HasUnderflowed(slots) || coordinates.Min() < -DeepestLogarithm)
        {
            return;
        }

        Interval Enclosed(double coordinate, int i) =>
            field.IsLogged(i)
                ? Interval.Exp(BandTape.Widened(Band.Around(coordinate, ErrorOf(i, coordinate))))
                : BandTape.Widened(slots[i]);

        var values = condition.Tape.Enclose(coordinates.Select(Enclosed), slots);
        Judgement Compare(int k) =>
            (values[2 * k] - values[2 * k + 1]).Sign is { } sign
                ? Judgement.Of(condition.Comparisons[k].Relation.Admits(sign))
                : Judgement.Unknown;

        if (condition.Judge(Compare).Grade == Grade.False)
        {
            Failure = hasGap ? null : new Band(lastDeepLook, step.End);
            hasFailed = true;
            sinceFailure = 0;
        }

        lastDeepLook = step.End;
    }

    // When a variable arrives at an end of its domain it is exactly there, which no sample shows if it goes no further.
    private Grade AtExit(SolutionRun run)
    {
        if (run.Exit is not { } exit || !condition.Tape.Variables.Contains(exit.Variable))
        {
            return Grade.Unknown;
        }

        Grade With(Func<int, Band> others)
        {
            for (var i = 0; i < field.Dimension; i++)
            {
                slots[i] = i == exit.Variable ? Band.Of(exit.Bound) : others(i);
            }

            return condition.Judge(slots, Band.Around(exit.Time, NearExit * exit.Time)).Grade;
        }

        if (With(_ => Anything) == Grade.False)
        {
            return Grade.False;
        }

        var endsThere = Math.Abs(time - exit.Time) <= NearExit * exit.Time;
        var mayFail =
            endsThere && With(i => field.Frame.BandOf(i, run.Final[i], ErrorAtExit * field.UnitOf(i))) < Grade.Unknown;
        return mayFail ? Grade.LikelyFalse : Grade.Unknown;
    }

    // A blow-up breaks every bound just before its time. Of a condition that it does not break, it shows nothing.
    private Judgement AtBlowUp(Fate fate, double end)
    {
        Limits.StateAtInfinity(fate, field.Dimension).CopyTo(slots, 0);
        var last = condition.Judge(slots, new Band(Math.Min(time, end), Math.Max(time, end)), isLimit: true);
        return last.Grade == Grade.False ? last : Judgement.Unknown;
    }

    // Whether no comparison sets a variable that escapes against a number too large to be told from infinity.
    private bool Survives(Escapes escape)
    {
        escape.Limits.CopyTo(slots, 0);
        var isOpen = condition.Judge(slots, Band.Of(time), isLimit: true).Grade == Grade.Unknown;
        var ties = sides.Select((_, k) => condition.Difference(slots, k)).Any(gap => gap.ContainsZero && !gap.IsFinite);
        return !(isOpen && ties);
    }

    private Judgement OnLimitSet(Fate fate)
    {
        if (!GoesOnForever(fate))
        {
            return Judgement.Unknown;
        }

        Limits.StateAtInfinity(fate, field.Dimension).CopyTo(slots, 0);
        var whole = condition.Judge(slots, Band.Infinite, isLimit: true);
        if (whole.Grade != Grade.Unknown)
        {
            return whole;
        }

        if (fate is not Oscillates { Orbit.Value: { } orbit })
        {
            return whole;
        }

        var readings = scan.Along(new OrbitPath(orbit), [.. orbit.Places()], isLimit: true);
        whole = readings.Aggregate(Judgement.Of(true), (all, reading) => all.And(reading.Judgement));
        var samplesMayMissFailure = fate is Chaotic || mayHaveCrossed;
        return whole.Holds && samplesMayMissFailure ? whole.Likely() : whole;
    }

    private void Note(ConditionReading reading)
    {
        var (judgement, now) = (reading.Judgement, reading.Time.ToDouble());
        var fails = judgement.Grade == Grade.False;
        if (fails && !hasGap)
        {
            Failure ??= new Band(time, now);
        }

        if (judgement.IsFirm)
        {
            margin = Math.Min(margin, judgement.Margin);
        }

        hasFailed |= fails;
        hasTouched |= judgement.Grade == Grade.True && tiesInARow is > 0 and <= LongestTouch;
        tiesInARow = judgement.Grade == Grade.LikelyFalse ? tiesInARow + 1 : 0;
        hasTied |= judgement.Grade is Grade.LikelyTrue or Grade.LikelyFalse;
        hasGap |= judgement.Grade == Grade.Unknown;
        var crosses = Crosses(reading.Gaps);
        mayHaveCrossed |= crosses;

        // After a failure only clear truth counts towards a streak: a gap that has merely sunk into the error has not
        // closed.
        var extendsStreak = judgement.Grade == Grade.True || (judgement.Holds && !hasFailed);
        if (fails || crosses)
        {
            sinceFailure = 0;
        }
        else if (extendsStreak)
        {
            sinceFailure++;
        }

        time = now;
    }

    // The two sides of != may meet where one step ends and the next begins, which no scan of one step sees.
    private bool Crosses(Band[] gaps)
    {
        var crosses = false;
        for (var k = 0; k < sides.Length; k++)
        {
            if (condition.Comparisons[k].Relation != Relation.NotEqual)
            {
                continue;
            }

            var difference = gaps[k];
            if (difference.IsKnown && !difference.ContainsZero)
            {
                var side = difference.Low > 0 ? 1 : -1;
                crosses |= sides[k] == -side;
                sides[k] = side;
            }
        }

        return crosses;
    }

    /// <summary>A step, with the state widened by the error allowed so far.</summary>
    private readonly ref struct StepPath(StepView step, ConditionWatch watch) : ISolutionPath
    {
        private readonly StepView step = step;

        public Band Read(double place, Band[] slots)
        {
            for (var i = 0; i < watch.field.Dimension; i++)
            {
                var coordinate = step.At(i, place);
                slots[i] = watch.condition.Tape.Variables.Contains(i)
                    ? watch.field.Frame.BandOf(i, coordinate, watch.ErrorOf(i, coordinate))
                    : default;
            }

            return Band.Of(step.Start + place * step.Length);
        }
    }

    private sealed class OrbitPath(Orbit orbit) : ISolutionPath
    {
        public Band Read(double place, Band[] slots)
        {
            orbit.Read(place, slots);
            return Band.Infinite;
        }
    }
}
