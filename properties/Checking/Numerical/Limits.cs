using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>The lower and upper limit of one function along one solution, read off its fate.</summary>
internal sealed record Limits(LimitValue Lower, LimitValue Upper)
{
    private const int PeaksRefined = 3;
    private const int Refinements = 36;

    // A finite stretch of a chaotic orbit misses the extremes of the attractor by less than this share of their
    // distance.
    private const double ChaoticShortfall = 0.3;

    private static readonly Limits None = new(LimitValue.Unknown, LimitValue.Unknown);

    /// <summary>
    /// Whether the limit exists. An infinite one is left open, since papers differ on whether it does.
    /// </summary>
    public Judgement Exists =>
        !Lower.Band.IsFinite || !Upper.Band.IsFinite ? Judgement.Unknown
        : Upper.Band.Low > Lower.Band.High ? Judgement.Of(false)
        : Lower == Upper && Lower.IsFirm && Lower.IsSharp ? Judgement.Of(true)
        : Lower.IsSharp && Upper.IsSharp ? Judgement.Of(true).Likely()
        : Judgement.Unknown;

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
        if (function.Output(slots, 0) is { IsKnown: true } value)
        {
            // With an infinite argument a wide band says only that the form is indeterminate.
            var isDeterminate = !function.UsesTime && function.Variables.Indices.All(i => state[i].IsFinite);
            var limit = new LimitValue(
                value,
                isDeterminate || (value.IsFinite && value.Width < 1e-6 * value.Magnitude + 1e-70),
                run.Fate is not Undetermined
            );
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

        var upper = Greatest(At, samples);
        var lower = -Greatest(place => -At(place), Array.ConvertAll(samples, sample => -sample));
        var shortfall = isChaotic && upper.Low > lower.High ? ChaoticShortfall * (upper.High - lower.Low) : 0;
        return new Limits(
            new(lower with { Low = lower.Low - shortfall }, shortfall == 0, true) { Seen = lower },
            new(upper with { High = upper.High + shortfall }, shortfall == 0, true) { Seen = upper }
        );
    }

    // Golden-section search around the highest peaks among the samples; it needs no smoothness.
    private static Band Greatest(Func<double, Band> at, Band[] samples)
    {
        var golden = (Math.Sqrt(5) - 1) / 2;
        var best = samples.Aggregate(Band.Max);
        var peaks = Enumerable
            .Range(0, samples.Length)
            .Where(k =>
                samples[k].High >= samples[Math.Max(k - 1, 0)].High
                && samples[k].High >= samples[Math.Min(k + 1, samples.Length - 1)].High
            );
        foreach (var peak in peaks.OrderByDescending(k => samples[k].High).Take(PeaksRefined))
        {
            var (from, to) = ((peak - 1.0) / Orbit.PlacesPerStep, (peak + 1.0) / Orbit.PlacesPerStep);
            for (var round = 0; round < Refinements; round++)
            {
                var (left, right) = (to - golden * (to - from), from + golden * (to - from));
                var (atLeft, atRight) = (at(left), at(right));
                (from, to) = atLeft.High > atRight.High ? (from, right) : (left, to);
                best = Band.Max(best, Band.Max(atLeft, atRight));
            }
        }

        return best;
    }
}
