using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>The lower and upper limit of one function along one solution, read off its fate.</summary>
internal sealed record Limits(LimitValue Lower, LimitValue Upper)
{
    // The band of an indeterminate form still counts as a value if it is narrower than this share of its size, plus a
    // width that lets a band around 0 count.
    private const double SharpRelativeWidth = 1e-6;
    private const double SharpAbsoluteWidth = 1e-70;

    // A finite stretch of a chaotic orbit misses the extremes of the attractor by less than this share of their
    // distance.
    private const double ChaoticShortfall = 0.3;

    private static readonly Limits None = new(LimitValue.Unknown, LimitValue.Unknown);

    /// <summary>
    /// Whether the limit exists. An infinite one is left open, since papers differ on whether it does.
    /// </summary>
    public Judgement Exists
    {
        get
        {
            if (!Lower.Band.IsFinite || !Upper.Band.IsFinite)
            {
                return Judgement.Unknown;
            }

            if (Upper.Band.Low > Lower.Band.High)
            {
                return Judgement.Of(false);
            }

            if (!Lower.IsSharp || !Upper.IsSharp)
            {
                return Judgement.Unknown;
            }

            var isShown = Lower == Upper && Lower.IsFirm;
            return isShown ? Judgement.Of(true) : Judgement.Of(true).Likely();
        }
    }

    public LimitValue Limit =>
        Exists.Grade == Grade.False
            ? LimitValue.Unknown
            : new(Lower.Band.Hull(Upper.Band), Lower.IsSharp && Upper.IsSharp, Lower.IsFirm);

    /// <summary>The limit of each variable, as far as the fate gives one.</summary>
    public static Band[] StateAtInfinity(Fate fate, int dimension)
    {
        Band[] Extinct(Face dying) =>
            [.. Enumerable.Range(0, dimension).Select(i => dying.Contains(i) ? default : Band.Unknown)];
        return fate switch
        {
            Settles settles => settles.Point,
            Escapes escapes => escapes.Limits,
            Oscillates oscillates => Extinct(oscillates.Dying),
            Undetermined open => Extinct(open.Dying),
            _ => Extinct(default),
        };
    }

    public static Limits Of(BandTape function, Band[] unknowns, SolutionRun run)
    {
        var slots = function.SlotsFor(unknowns);
        var state = StateAtInfinity(run.Fate, run.Field.Dimension);
        state.CopyTo(slots, 0);
        function.Run(slots, Band.Infinite);
        var value = function.Output(slots, 0);
        if (value.IsKnown)
        {
            // With an infinite argument a wide band says only that the form is indeterminate.
            var isDeterminate = !function.UsesTime && function.Variables.Indices.All(i => state[i].IsFinite);
            var isNarrow = value.IsFinite && value.Width < SharpRelativeWidth * value.Magnitude + SharpAbsoluteWidth;
            var limit = new LimitValue(value, IsSharp: isDeterminate || isNarrow, IsFirm: run.Fate is not Undetermined);
            return new Limits(limit, limit);
        }

        return run.Fate switch
        {
            _ when function.UsesTime => None,
            Oscillates { Orbit.Value: { } orbit } => Around(orbit, function, slots, run.Fate is Chaotic),
            Undetermined { Orbit.Value: { } orbit } => Within(Around(orbit, function, slots, isChaotic: false)),
            _ => None,
        };
    }

    // Swings that are not growing suggest that both limits lie somewhere within them.
    private static Limits Within(Limits swings)
    {
        var somewhere = LimitValue.Unknown with { Seen = swings.Lower.Band.Hull(swings.Upper.Band) };
        return new Limits(somewhere, somewhere);
    }

    private static Limits Around(Orbit orbit, BandTape function, Band[] slots, bool isChaotic)
    {
        Band At(double place)
        {
            orbit.Read(place, slots);
            function.Run(slots, Band.Unknown);
            return function.Output(slots, 0);
        }

        Band[] samples = [.. orbit.Places().Select(At)];
        if (!Array.TrueForAll(samples, sample => sample.IsFinite))
        {
            return None;
        }

        var upper = PeakSearch.Greatest(At, samples);
        var lower = -PeakSearch.Greatest(place => -At(place), Array.ConvertAll(samples, sample => -sample));
        var mayMissExtremes = isChaotic && upper.Low > lower.High;
        var shortfall = mayMissExtremes ? ChaoticShortfall * (upper.High - lower.Low) : 0;
        var isSharp = shortfall == 0;
        return new Limits(
            new(lower with { Low = lower.Low - shortfall }, isSharp, IsFirm: true) { Seen = lower },
            new(upper with { High = upper.High + shortfall }, isSharp, IsFirm: true) { Seen = upper }
        );
    }
}
