using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The limit set is one closed orbit, which is enclosed over a period.</summary>
internal abstract class ClosedOrbit(Passage passage) : LimitSet(passage)
{
    // The tail has so many boxes for each step.
    private const int BoxesPerStep = 16;

    private readonly Dictionary<Expr, Extremes> extremes = [];

    public override Truth IsCycle => Truth.True;

    /// <summary>Bounded boxes that hold the tube from time 0 up to the given one; null if there are none.</summary>
    protected static List<Interval[]>? BoxesOver(Tube tube, double until, int perStep = BoxesPerStep)
    {
        var pieces = tube.Pieces(Interval64.Between(0, until));
        var boxes = pieces?.SelectMany(piece => BoxesOver(piece.Step, piece.Times, perStep)).ToList();
        return boxes is not null && boxes.TrueForAll(box => box.All(side => side.IsFinite)) ? boxes : null;
    }

    /// <summary>The extremes on the orbit of a function of the state, the parameters and these constants.</summary>
    protected abstract Extremes Enclose(Expr function, IReadOnlyDictionary<string, Interval64> constants);

    // A function whose guards hold strictly on the cycle is continuous around it.
    protected override LimitBounds? ExtremesOf(Expr function)
    {
        bool HoldsStrictly(Guard guard) =>
            OnCycle(guard.Operand).Range is var range
            && (range.IsPositive || (guard.Op == Op.Divide && range.IsNegative));

        if (!Guard.In([function]).All(HoldsStrictly) || !OnCycle(function).Range.IsFinite)
        {
            return null;
        }

        var (least, greatest) = OnCycle(function);
        return new LimitBounds(least.ToInterval(BoxValues.Bits), greatest.ToInterval(BoxValues.Bits));
    }

    private static IEnumerable<Interval[]> BoxesOver(EnclosedStep step, Interval64 times, int count) =>
        count == 1
            ? [Stretch.Of(step, times).Box]
            :
            [
                .. BoxesOver(step, Interval64.Between(times.Low, times.Middle), count / 2),
                .. BoxesOver(step, Interval64.Between(times.Middle, times.High), count / 2),
            ];

    private Extremes OnCycle(Expr function)
    {
        if (!extremes.TryGetValue(function, out var known))
        {
            var others = function.Symbols().Except(Goal.System.Variables).Except(Goal.System.Parameters).ToList();
            known = Enclose(function, others.Zip(CycleLimit.ValuesOf(Passage.Case, others)).ToDictionary());
            extremes[function] = known;
        }

        return known;
    }
}
