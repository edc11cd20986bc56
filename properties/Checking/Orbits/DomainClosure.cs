using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>Whether an enclosed solution is in the closure of the domain, which is a box.</summary>
internal sealed class DomainClosure(OdeSystem system, BoxValues values)
{
    // So many times of a step are examined for one at which the solution is outside.
    private const int SamplesPerStep = 8;

    private IEnumerable<int> Species => Enumerable.Range(0, system.Dimension);

    public bool HoldsStart(ExactCase exact) =>
        Passage
            .StartOf(exact.Goal)
            .Zip(system.Domains)
            .All(x => exact.Point.IsIn(x.First, x.Second.Closure) == Truth.True);

    /// <summary>A solution cannot leave the closure while it is in the box.</summary>
    /// <remarks>
    /// Nagumo's theorem: a solution of a locally Lipschitz field stays in a closed box if the field does not point
    /// outwards on its sides. Only the parts of the sides that the enclosure meets matter.
    /// </remarks>
    public bool Keeps(Interval[] box)
    {
        if (!box.All(side => side.IsFinite))
        {
            return false;
        }

        var sides = SidesMet(box).ToList();
        return sides.Count == 0
            || (values.IsRegular(system.Rates, box) && sides.TrueForAll(side => PointsInward(box, side)));
    }

    /// <summary>
    /// The same for a slightly different start and field: the box meets no side but faces that every solution keeps.
    /// </summary>
    public bool KeepsNeighbours(Interval[] box)
    {
        bool IsInvariantFace(Side side) =>
            side.Level.IsZero && system.PerCapita[side.Species] is { } rate && values.RangeOf(rate, box).IsFinite;

        return box.All(side => side.IsFinite) && SidesMet(box).All(IsInvariantFace);
    }

    /// <summary>A time of the step, up to the last, at which the solution is certainly outside.</summary>
    public double? TimeOutside(EnclosedStep step, double last)
    {
        for (var k = 1; k <= SamplesPerStep; k++)
        {
            var time = Math.Min(last, step.Start + (last - step.Start) * k / SamplesPerStep);
            var box = Stretch.Of(step, Interval64.Point(time)).Box;
            if (Species.SelectMany(SidesOf).Any(side => Depth(box, side).IsNegative))
            {
                return time;
            }
        }

        return null;
    }

    private static Interval Exactly(Rational level) => Interval.From(level, BoxValues.Bits);

    // How far the box lies on the inner side.
    private static Interval Depth(Interval[] box, Side side) =>
        side.IsLower ? box[side.Species] - Exactly(side.Level) : Exactly(side.Level) - box[side.Species];

    private IEnumerable<Side> SidesOf(int species)
    {
        if (system.Domains[species].Low is { } low)
        {
            yield return new Side(species, low, IsLower: true);
        }

        if (system.Domains[species].High is { } high)
        {
            yield return new Side(species, high, IsLower: false);
        }
    }

    private IEnumerable<Side> SidesMet(Interval[] box) =>
        Species.SelectMany(SidesOf).Where(side => !Depth(box, side).IsPositive);

    private bool PointsInward(Interval[] box, Side side)
    {
        Interval[] part = [.. Species.Select(i => i == side.Species ? Exactly(side.Level) : Clipped(box[i], i))];
        var rate = values.RangeOf(system.Rates[side.Species], part);
        return BoxValues.Compare(rate, side.IsLower ? Relation.GreaterOrEqual : Relation.LessOrEqual) == Truth.True;
    }

    // The nearest points of the closure.
    private Interval Clipped(Interval range, int species)
    {
        foreach (var side in SidesOf(species))
        {
            range = side.IsLower ? Interval.Max(range, Exactly(side.Level)) : Interval.Min(range, Exactly(side.Level));
        }

        return range;
    }

    private readonly record struct Side(int Species, Rational Level, bool IsLower);
}
