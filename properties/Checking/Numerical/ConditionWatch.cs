using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// Judges a condition at the start of a solution, all along its dense output, and then on its limit set.
/// </summary>
internal sealed class ConditionWatch : IStepObserver
{
    // A condition can fail between the ends of a step, so each step is sampled inside too.
    private const int FewestSamplesPerStep = 4;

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
    private const int LongStreak = 16;

    private readonly Condition condition;
    private readonly Field field;
    private readonly Band[] slots;
    private readonly int[] sides;
    private readonly Grade atStart;
    private double error = FirstError;
    private double time;
    private double margin = 1;
    private bool hasTied;
    private bool hasGap;
    private bool mayHaveCrossed;
    private bool hasFailed;
    private int sinceFailure;

    public ConditionWatch(Condition condition, Field field, Band[] unknowns, ReadOnlySpan<Band> start)
    {
        this.condition = condition;
        this.field = field;
        slots = condition.Tape.SlotsFor(unknowns);
        sides = new int[condition.Comparisons.Count];
        start.CopyTo(slots);
        atStart = Note(0);
    }

    /// <summary>The times between which the condition first failed clearly.</summary>
    public Band? Failure { get; private set; }

    public bool Observe(in StepView step)
    {
        error += ErrorPerStep;
        var fraction = 0.0;
        while (fraction < 1)
        {
            var now = step.Start + fraction * step.Length;
            var allowedByRatio = (LargestTimeRatio - 1) * now / step.Length;
            var advance = Math.Clamp(allowedByRatio, 1.0 / MostSamplesPerStep, 1.0 / FewestSamplesPerStep);
            fraction = Math.Min(1, fraction + advance);
            ReadState(step, fraction);
            Note(step.Start + fraction * step.Length);
        }

        return true;
    }

    public Judgement Always(Fate fate)
    {
        if (Failure is not null)
        {
            return Judgement.Of(false, -margin);
        }

        // Failing where the condition has been undefined is failing outside the claim.
        var limit = OnLimitSet(fate);
        if (limit.Grade == Grade.False || hasFailed)
        {
            return hasGap ? Judgement.Unknown : limit;
        }

        if (atStart < Grade.LikelyTrue || mayHaveCrossed || fate is Undetermined { LooksBounded: false })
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

    // Puts the state, widened by the error allowed so far, in the slots.
    private void ReadState(in StepView step, double fraction)
    {
        for (var i = 0; i < field.Dimension; i++)
        {
            var coordinate = step.At(i, fraction);
            var size = field.IsLogged(i)
                ? Math.Max(1, Math.Abs(coordinate) / Flow.LogarithmRange)
                : Math.Abs(coordinate) + SmallestSize * field.UnitOf(i);
            slots[i] = condition.Tape.Variables.Contains(i) ? field.Frame.BandOf(i, coordinate, error * size) : default;
        }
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

        whole = Judgement.Of(true);
        foreach (var place in orbit.Places())
        {
            orbit.Read(place, slots);
            whole = whole.And(condition.Judge(slots, Band.Infinite, isLimit: true));
        }

        var samplesMayMissFailure = fate is Chaotic || mayHaveCrossed;
        return whole.Holds && samplesMayMissFailure ? whole.Likely() : whole;
    }

    private Grade Note(double now)
    {
        var judgement = condition.Judge(slots, Band.Of(now));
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
        hasTied |= judgement.Grade is Grade.LikelyTrue or Grade.LikelyFalse;
        hasGap |= judgement.Grade == Grade.Unknown;
        var crosses = Crosses();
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
        return judgement.Grade;
    }

    // Samples never land on the instant at which the two sides of != meet.
    private bool Crosses()
    {
        var crosses = false;
        for (var k = 0; k < sides.Length; k++)
        {
            if (condition.Comparisons[k].Relation != Relation.NotEqual)
            {
                continue;
            }

            var difference = condition.Difference(slots, k);
            if (difference.IsKnown && !difference.ContainsZero)
            {
                var side = difference.Low > 0 ? 1 : -1;
                crosses |= sides[k] == -side;
                sides[k] = side;
            }
        }

        return crosses;
    }
}
