using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// What a fate says about each qualitative predicate. A solution that has not arrived makes none of them false.
/// </summary>
internal static class Behaviour
{
    // Two points this close, relative to their size, are the same point beyond doubt.
    private const double Narrow = 1e-5;

    // An extrapolated limit must miss a point by this share to be another.
    private const double Apart = 0.05;

    /// <summary>
    /// Between 0 and 1: small where a cycle only just attracts, so that a nearby case may have another fate.
    /// </summary>
    public static double Steadiness(SolutionRun run) =>
        run.Fate is Cycles { IsNeutral: false, Multipliers: [_, var largest, ..] } ? 1 - largest.Magnitude : 1;

    public static Judgement IsOfKind<T>(SolutionRun run)
        where T : Fate => run.Fate is Undetermined ? Judgement.Unknown : Of(run, run.Fate is T);

    public static Judgement StaysBounded(SolutionRun run, Face species) =>
        run.Fate switch
        {
            Settles or Oscillates => Of(run, true),
            _ when species.Count < run.Field.Dimension => PartStaysBounded(run, species),
            Escapes => Of(run, false),
            Undetermined open when open.LooksBounded || open.LooksUnbounded => Judgement.Of(open.LooksBounded).Likely(),
            _ => Judgement.Unknown,
        };

    public static Judgement StaysPositive(SolutionRun run, Face species, double[] start, Exit? zero, bool isLost)
    {
        if ((zero is not null && species.Contains(zero.Variable)) || species.Indices.Any(i => start[i] <= 0))
        {
            return Judgement.Of(false);
        }

        var plain = species.Indices.Where(i => !run.Field.IsLogged(i)).ToArray();
        return run.Fate switch
        {
            _ when isLost || zero is not null => Judgement.Unknown,
            Settles settles when plain.Any(i => settles.Point[i].High < 0) => Judgement.Of(false),
            Settles settles when plain.All(i => settles.Point[i].Low > 0) => Of(run, true),
            Oscillates when plain.Length == 0 => Of(run, true),

            // A per-capita rate that stays finite cannot take a species to 0, however long the run.
            Undetermined open when !open.LooksBounded && !(open.IsOutOfSteps && plain.Length == 0) => Judgement.Unknown,
            LeavesDomain => Judgement.Unknown,
            _ => Of(run, true).Likely(),
        };
    }

    public static Judgement Persists(SolutionRun run, Face species, Func<int, LimitValue> lowerLimit)
    {
        var grade = species.Indices.Min(variable => Lasts(run, variable, lowerLimit).Grade);
        return new Judgement(grade, Math.Sign((int)grade) * Steadiness(run));
    }

    public static Judgement ConvergesTo(SolutionRun run, Band[] point)
    {
        if (!Array.TrueForAll(point, coordinate => coordinate.IsFinite))
        {
            return Judgement.Unknown;
        }

        return run.Fate switch
        {
            Settles settles => SettlesAt(run, settles, point),
            Oscillates or Escapes => Of(run, false),
            LeavesDomain leaves when IsAwayFromExit(point, leaves.Exit) => Judgement.Of(false),
            _ => IsInvaded(run.Field, point) ? Judgement.Of(false) : Judgement.Unknown,
        };
    }

    // That the whole state is unbounded does not say which variable is.
    private static Judgement PartStaysBounded(SolutionRun run, Face species) =>
        run.Fate switch
        {
            Escapes escapes when species.Indices.All(i => escapes.Limits[i].IsFinite) => Of(run, true).Likely(),
            Escapes escapes when species.Indices.Any(i => escapes.Limits[i].IsKnown && !escapes.Limits[i].IsFinite) =>
                Of(run, false),
            Undetermined { LooksBounded: true } => Judgement.Of(true).Likely(),
            _ => Judgement.Unknown,
        };

    // A logarithm that settles or recurs has a positive lower limit, even below the range of doubles.
    private static Judgement Lasts(SolutionRun run, int variable, Func<int, LimitValue> lowerLimit) =>
        run.Fate switch
        {
            Loops loop when loop.Vanishing.Contains(variable) => Judgement.Of(false),
            Oscillates swings when run.Field.IsLogged(variable) => Judgement.Of(!swings.Dying.Contains(variable)),
            Undetermined open => SeemsToLast(open, variable),
            LeavesDomain leaves when leaves.Exit.Variable == variable && leaves.Exit.Bound == 0 => Judgement.Of(false),
            LeavesDomain or Escapes { BlowUpTime: not null } => Judgement.Unknown,
            _ => Judgement.Compare(lowerLimit(variable).Band, Relation.Greater, default),
        };

    private static Judgement SeemsToLast(Undetermined open, int variable)
    {
        if (open.Dying.Contains(variable) || open.Vanishing.Contains(variable))
        {
            return Judgement.Of(false).Likely();
        }

        return open.Lasting.Contains(variable) ? Judgement.Of(true).Likely() : Judgement.Unknown;
    }

    private static Judgement SettlesAt(SolutionRun run, Settles settles, Band[] point)
    {
        var limit = settles.Point;
        var gaps = limit.Zip(point, (reached, wanted) => reached - wanted).ToArray();
        var variables = Enumerable.Range(0, gaps.Length);
        double ScaleOf(int i) => run.Field.IsLogged(i) ? limit[i].Magnitude : run.Field.UnitOf(i);

        var isSame = Array.TrueForAll(gaps, gap => gap.ContainsZero);
        if (isSame)
        {
            var isNarrow = variables.All(i => gaps[i].Width <= Narrow * ScaleOf(i));
            return isNarrow ? Of(run, true) : Of(run, true).Likely();
        }

        var isApart = variables.Any(i => !gaps[i].ContainsZero && gaps[i].Magnitude > Apart * limit[i].Magnitude);
        return settles.IsTrapped || isApart ? Of(run, false) : Judgement.Unknown;
    }

    private static bool IsAwayFromExit(Band[] point, Exit exit) =>
        !(point[exit.Variable] - Band.Of(exit.Bound)).ContainsZero;

    private static Judgement Of(SolutionRun run, bool value) => Judgement.Of(value, Steadiness(run));

    // A species that is present cannot tend to 0 at a point where its per-capita rate is positive.
    private static bool IsInvaded(Field field, Band[] point)
    {
        field.Cover(point);
        return Enumerable
            .Range(0, point.Length)
            .Any(i => field.IsLogged(i) && point[i].IsZero && field.SpeedBand(i).Low > 0);
    }
}
