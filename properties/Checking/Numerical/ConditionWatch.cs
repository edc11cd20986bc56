using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// Judges a condition at the start of a solution, all along its dense output, and then on its limit set.
/// </summary>
internal sealed class ConditionWatch : IStepObserver
{
    private const int SamplesPerStep = 4;

    // The condition may have time scales of its own inside a long step, so samples are also never further apart than
    // this ratio.
    private const double LargestTimeRatio = 1.25;

    // The error allowed for in a coordinate, after no steps and for each step: a hundred and ten times the loosest
    // tolerance.
    private const double FirstError = 1e-7;
    private const double ErrorPerStep = 1e-8;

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
        for (var fraction = 0.0; fraction < 1; )
        {
            var now = step.Start + fraction * step.Length;
            fraction = Math.Min(
                1,
                fraction + Math.Clamp((LargestTimeRatio - 1) * now / step.Length, 1.0 / 256, 1.0 / SamplesPerStep)
            );
            for (var i = 0; i < field.Dimension; i++)
            {
                var coordinate = step.At(i, fraction);
                var size = field.IsLogged(i)
                    ? Math.Max(1, Math.Abs(coordinate) / Flow.LogarithmRange)
                    : Math.Abs(coordinate) + 0.01 * field.UnitOf(i);
                slots[i] = condition.Tape.Variables.Contains(i)
                    ? field.Frame.BandOf(i, coordinate, error * size)
                    : default;
            }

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

        var holds = Judgement.Of(true, limit.Grade == Grade.True ? Math.Min(margin, limit.Margin) : margin);
        return limit.Grade == Grade.True && !hasTied && !hasGap ? holds : holds.Likely();
    }

    public Judgement Eventually(Fate fate)
    {
        // At a tie in the limit it matters from which side the solution comes.
        var limit = OnLimitSet(fate);
        var goesOn = fate is Settles or Oscillates or Escapes { BlowUpTime: null };
        return limit.IsFirm ? limit
            : goesOn && sinceFailure >= LongStreak ? Judgement.Of(true).Likely()
            : Judgement.Unknown;
    }

    private Judgement OnLimitSet(Fate fate)
    {
        if (fate is not (Settles or Oscillates or Escapes { BlowUpTime: null }))
        {
            return Judgement.Unknown;
        }

        Limits.StateAtInfinity(fate, field.Dimension).CopyTo(slots, 0);
        var whole = condition.Judge(slots, Band.Infinite, isLimit: true);
        if (whole.Grade != Grade.Unknown || fate is not Oscillates { Orbit.Value: { } orbit })
        {
            return whole;
        }

        whole = Judgement.Of(true);
        foreach (var place in orbit.Places())
        {
            orbit.Read(place, slots);
            whole = whole.And(condition.Judge(slots, Band.Infinite, isLimit: true));
        }

        return whole.Holds && (fate is Chaotic || mayHaveCrossed) ? whole.Likely() : whole;
    }

    private Grade Note(double now)
    {
        var judgement = condition.Judge(slots, Band.Of(now));
        if (judgement.Grade == Grade.False)
        {
            Failure ??= hasGap ? null : new Band(time, now);
            hasFailed = true;
        }

        margin = judgement.IsFirm ? Math.Min(margin, judgement.Margin) : margin;
        hasTied |= judgement.Grade is Grade.LikelyTrue or Grade.LikelyFalse;
        hasGap |= judgement.Grade == Grade.Unknown;
        var crosses = Crosses();
        mayHaveCrossed |= crosses;

        // After a failure only clear truth counts towards a streak: a gap that has merely sunk into the error has not
        // closed.
        sinceFailure =
            judgement.Grade == Grade.False || crosses
                ? 0
                : sinceFailure + (judgement.Grade == Grade.True || (judgement.Holds && !hasFailed) ? 1 : 0);
        time = now;
        return judgement.Grade;
    }

    // Samples never land on the instant at which the two sides of != meet.
    private bool Crosses()
    {
        var crosses = false;
        for (var k = 0; k < sides.Length; k++)
        {
            if (
                condition.Comparisons[k].Relation == Relation.NotEqual
                && condition.Difference(slots, k) is { IsKnown: true, ContainsZero: false } difference
            )
            {
                var side = difference.Low > 0 ? 1 : -1;
                crosses |= sides[k] == -side;
                sides[k] = side;
            }
        }

        return crosses;
    }
}
