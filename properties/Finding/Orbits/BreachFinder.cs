using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Looks within enclosed steps for times at which a condition fails.</summary>
internal sealed class BreachFinder(BoxValues values, Formula body)
{
    // Enough to halve a step down to the spacing of doubles, on both sides of one narrow window.
    private const int MaxPiecesPerStep = 200;

    // For all steps together, so that a condition that is never decided costs little.
    private int piecesLeft = 8_000;

    /// <summary>One time at which the body is false, or two between which it is; none if that is not seen.</summary>
    public double[] In(EnclosedStep step)
    {
        var pending = new Queue<Interval64>([step.Times]);
        for (var pieces = 0; pieces < MaxPiecesPerStep && pending.TryDequeue(out var times); pieces++)
        {
            if (TruthAt(step, times) == Truth.True)
            {
                continue;
            }

            if (TruthAt(step, Interval64.Point(times.Middle)) == Truth.False)
            {
                return [times.Middle];
            }

            if (IsCrossed(step, times))
            {
                return [times.Low, times.High];
            }

            if (piecesLeft-- > 0)
            {
                pending.Enqueue(Interval64.Between(times.Low, times.Middle));
                pending.Enqueue(Interval64.Between(times.Middle, times.High));
            }
        }

        return [];
    }

    private Truth TruthAt(EnclosedStep step, Interval64 times)
    {
        var stretch = Stretch.Of(step, times);
        return values.TruthOf(body, stretch.Box, stretch.Times);
    }

    private bool IsCrossed(EnclosedStep step, Interval64 times)
    {
        int? SignAt(Comparison comparison, double time)
        {
            var at = Stretch.Of(step, Interval64.Point(time));
            return values.RangeOf(comparison.Difference, at.Box, at.Times).Sign;
        }

        return body.Conjuncts()
            .OfType<Comparison>()
            .Any(part => part.Relation == Relation.NotEqual && SignAt(part, times.Low) * SignAt(part, times.High) < 0);
    }
}
