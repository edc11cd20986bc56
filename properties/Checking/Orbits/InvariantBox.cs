using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The passage ends in a bounded box on which the field is regular, and into which it points strictly on every side. A
/// solution cannot leave through such a side, so it stays in the box for ever.
/// </summary>
internal sealed class InvariantBox : LimitSet
{
    private InvariantBox(Passage passage, Interval[] box)
        : base(passage) => Box = box;

    public Interval[] Box { get; }

    public override Face Dying => default;

    // A closed orbit needs two dimensions.
    public override Truth IsCycle => Box.Length == 1 ? Truth.False : Truth.Unknown;

    public override bool IsAttractor => false;

    public override IReadOnlyList<Interval[]> Tail => [Box];

    // A solution on a side moves into the interior at once, and so do those close to it.
    public override bool CatchesNearbyStarts => true;

    public static InvariantBox? Check(Passage passage, BoxTrap trap)
    {
        Interval[] box = [.. trap.Sides];
        var rates = passage.Case.Goal.System.Rates;
        if (box.Length != rates.Count || !box.All(side => side.IsFinite))
        {
            return null;
        }

        var holdsEnd = box.Zip(passage.End).All(pair => pair.First.Contains(pair.Second));
        var pointsInward = Enumerable
            .Range(0, box.Length)
            .All(i =>
                RateAt(passage, box, i, box[i].Low).IsPositive && RateAt(passage, box, i, box[i].High).IsNegative
            );
        return holdsEnd && pointsInward && passage.Values.IsRegular(rates, box) ? new InvariantBox(passage, box) : null;
    }

    /// <summary>The rate of a species on the part of the box where it has the level.</summary>
    public static Interval RateAt(Passage passage, Interval[] box, int species, BigFloat level)
    {
        Interval[] side = [.. box];
        side[species] = Interval.Between(level, level, BoxValues.Bits);
        return passage.Values.RangeOf(passage.Case.Goal.System.Rates[species], side);
    }

    protected override LimitBounds? ExtremesOf(Expr function) =>
        Passage.Values.IsRegular([function], Box) ? LimitBounds.Of([Passage.Values.RangeOf(function, Box)], []) : null;
}
