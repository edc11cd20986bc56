using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>A box in which a species falls to 0 before any other variable can leave.</summary>
/// <param name="Species">The one that falls.</param>
/// <param name="Sides">Of its own side only the upper end counts.</param>
internal sealed record ExtinctionTrap(int Species, IReadOnlyList<Interval> Sides) : Trap;

/// <summary>A species reaches 0 in finite time, where the field is not Lipschitz and no enclosure can follow.</summary>
/// <remarks>
/// Let x' ≤ -c x^p with c > 0 and 0 ≤ p &lt; 1 in a box where 0 &lt; x ≤ X, and let every rate be bounded there. Then
/// x^(1-p) falls at least at the speed c (1 - p), so x is 0 within the time X^(1-p) / (c (1 - p)), provided that the
/// other variables are too slow to leave the box by then. This holds for every solution, so none need be unique.
/// </remarks>
internal sealed class Extinction : Destiny
{
    private readonly Passage passage;

    private Extinction(Passage passage, int species, Stretch arrival)
    {
        this.passage = passage;
        Species = species;
        Arrival = arrival;
    }

    public int Species { get; }

    /// <summary>Holds the time at which the species reaches 0, and the state then.</summary>
    public Stretch Arrival { get; }

    public override bool CatchesNearbyStarts => false;

    public static Extinction? Check(Passage passage, ExtinctionTrap trap)
    {
        if (ArrivalFrom(passage.Case, passage.End, trap) is not { } arrival)
        {
            return null;
        }

        var times = arrival.Times + Interval.From(passage.Time, BoxValues.Bits);
        return new Extinction(passage, trap.Species, arrival with { Times = times });
    }

    /// <summary>For the solutions from these states, with time counted from there; null if it is not shown.</summary>
    public static Stretch? ArrivalFrom(ExactCase exact, Interval[] from, ExtinctionTrap trap)
    {
        var (x, rates) = (trap.Species, exact.Goal.System.Rates);
        Interval[] box = [.. trap.Sides];
        var fits = box.Length == rates.Count && x >= 0 && x < box.Length && box.All(side => side.IsFinite);
        if (!fits || !from[x].IsPositive || !box[x].Contains(from[x]))
        {
            return null;
        }

        var forms = rates.Select(rate => LeadingPower.Of(exact, rate, x, box)).ToList();
        if (
            forms.Contains(null)
            || forms[x] is not { Range.IsNegative: true, Exponent.Sign: >= 0 } fall
            || fall.Exponent >= 1
        )
        {
            return null;
        }

        var zero = Interval.From(Rational.Zero, BoxValues.Bits);
        var rest = 1 - fall.Exponent;
        var times = Interval.Hull(
            zero,
            LeadingPower.Power(from[x], rest) / (-fall.Range * Interval.From(rest, BoxValues.Bits))
        );
        Interval[] reach =
        [
            .. from.Select((side, i) => i == x ? zero : side + times * forms[i]!.Value.Over(0, box[x].High)),
        ];
        bool StaysInside(int i) =>
            reach[i] is { IsFinite: true, IsDefined: true } side && box[i].Low < side.Low && side.High < box[i].High;

        return times.IsFinite && Enumerable.Range(0, box.Length).All(i => i == x || StaysInside(i))
            ? new Stretch(times, reach)
            : null;
    }

    public override Truth TruthOf(Formula atom) =>
        FiniteTime.BodyOf(passage.Case.Goal, atom) is { } body
        && passage.Values.TruthOf(body, Arrival.Box, Arrival.Times) == Truth.False
            ? Truth.False
            : Truth.Unknown;
}
