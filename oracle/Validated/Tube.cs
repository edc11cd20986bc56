using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// The solutions from a set of starts over a stretch of time from 0, with their derivatives in some directions. It
/// integrates further when asked about a later time, and is unknown where that fails.
/// </summary>
internal sealed class Tube
{
    private readonly Lohner lohner;
    private readonly List<EnclosedStep> steps = [];

    // The directions as the flow has carried them to the start of each step, and to the end of the last.
    private readonly List<Doubleton[]> carried;

    public Tube(ValidatedField field, Doubleton starts, params Interval64[][] directions)
    {
        lohner = new Lohner(field, starts);
        carried = [Array.ConvertAll(directions, Doubleton.Of)];
    }

    public ValidatedField Field => lohner.Field;

    /// <summary>
    /// The steps that cover these times, each with its part of them; null if they are not all reached.
    /// </summary>
    public List<(EnclosedStep Step, Interval64 Times)>? Pieces(Interval64 times) =>
        Covering(times)?.ConvertAll(k => (steps[k], Interval64.Tighter(steps[k].Times, times)));

    public Interval64[] CoordinatesAt(Interval64 times) => HullOver(times, (k, part) => steps[k].CoordinatesAt(part));

    /// <summary>
    /// The derivative of the flow times the directions, one to a column. It holds the slopes between any two of the
    /// solutions too.
    /// </summary>
    public Matrix64 DerivativeAt(Interval64 times)
    {
        Interval64[] Column(int j) => HullOver(times, (k, part) =>
            {
                var slope = steps[k].SlopeAt(part);
                var direction = carried[k][j];
                return (slope * direction.Centre).Plus(direction.Spread(slope));
            });

        return Matrix64.OfColumns(Field.Dimension, [.. Enumerable.Range(0, carried[0].Length).Select(Column)]);
    }

    private Interval64[] HullOver(Interval64 times, Func<int, Interval64, Interval64[]> onStep) =>
        Covering(times)?.Select(k => onStep(k, Interval64.Tighter(steps[k].Times, times))).Aggregate(Boxes.Hull)
        ?? Boxes.Of(Field.Dimension, _ => Interval64.Unknown);

    private List<int>? Covering(Interval64 times)
    {
        if (!(times.Low >= 0))
        {
            return null;
        }

        while (steps.Count == 0 || steps[^1].End <= times.High)
        {
            if (!Extend())
            {
                return null;
            }
        }

        Work.Spend(1 + steps.Count / 10);
        return
        [
            .. Enumerable.Range(0, steps.Count).Where(k => steps[k].Start <= times.High && times.Low < steps[k].End),
        ];
    }

    // By the chain rule, each direction is mapped by the slope of the step.
    private bool Extend()
    {
        // The integration is ahead of the list only after a failure, or a budget that ran out halfway.
        var isInStep = lohner.Time == (steps.Count == 0 ? 0 : steps[^1].End);
        if (!isInStep || lohner.Advance() is not { } step)
        {
            return false;
        }

        var slope = step.SlopeAt(Interval64.Point(step.End));
        var moved = Array.ConvertAll(carried[^1], direction => direction.Map(slope * direction.Centre, slope));
        if (moved.Contains(null))
        {
            return false;
        }

        steps.Add(step);
        carried.Add(moved!);
        return true;
    }
}
