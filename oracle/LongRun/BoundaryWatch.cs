using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Notices when a plain variable reaches one of its bounds. The equations must confirm it: they point outwards there,
/// or they bring the variable to 0 in finite time. A species that merely decays below the error or the range of doubles
/// does not reach 0.
/// </summary>
internal sealed class BoundaryWatch(Field field, Band[] bounds) : IStepObserver
{
    private const int SamplesPerStep = 8;

    // In the unit of the variable: how far it may stray outside through integration error, and when it is close to 0.
    private const double Stray = 1e-8;
    private const double Close = 1e-7;

    // The share of its value down to which a vanishing variable is examined.
    private const double Deep = 1e-50;

    // Within this share of the time so far, the other variables count as constant.
    private const double Soon = 1e-3;

    // A fall is examined again only when it has gone much further.
    private readonly double[] examinedAt = [.. bounds.Select(_ => double.PositiveInfinity)];

    public Exit? Exit { get; private set; }

    /// <summary>
    /// A variable is well outside its bounds though the equations do not take it there, so the run cannot be believed.
    /// </summary>
    public bool IsLost { get; private set; }

    public bool Observe(in StepView step)
    {
        for (var i = 0; i < field.Dimension && Exit is null && !IsLost; i++)
        {
            if (!field.IsLogged(i) && (double.IsFinite(bounds[i].Low) || double.IsFinite(bounds[i].High)))
            {
                Examine(step, i);
            }
        }

        return Exit is null && !IsLost;
    }

    private void Examine(in StepView step, int variable)
    {
        var (low, high) = bounds[variable];
        var slope = step.SlopeAt(variable, 0);
        for (var k = 1; k <= SamplesPerStep && Exit is null; k++)
        {
            var (from, to) = ((k - 1.0) / SamplesPerStep, (double)k / SamplesPerStep);
            var next = step.SlopeAt(variable, to);
            var place = slope * next < 0 ? TurningPoint(step, variable, from, to) : to;
            var value = step.At(variable, place);
            if (
                (value < low || value > high)
                && step.At(variable, from) is var before
                && before >= low
                && before <= high
            )
            {
                var bound = value < low ? low : high;
                var crossing = Checkpoint.Within(step, step.Crossing(variable, bound, from, place), field.Dimension);
                Exit =
                    Outwards(crossing, variable, bound, value < low ? -1 : 1)
                    || (value < 0 && low == 0 && Vanishes(crossing, variable))
                        ? new Exit(variable, bound, crossing.Time)
                        : null;
            }

            if (
                Exit is null
                && low == 0
                && slope < 0
                && examinedAt[variable] > 0
                && value
                    < Math.Min(
                        Math.Min(Close * field.UnitOf(variable), examinedAt[variable] / 1000),
                        -slope * Soon * step.End
                    )
            )
            {
                examinedAt[variable] = Math.Max(value, 0);
                var near = Checkpoint.Within(step, place, field.Dimension);
                Exit = Vanishes(near, variable) ? new Exit(variable, 0, near.Time) : null;
            }

            examinedAt[variable] =
                value > Close * field.UnitOf(variable) ? double.PositiveInfinity : examinedAt[variable];
            IsLost |= Exit is null && Math.Max(low - value, value - high) > Stray * field.UnitOf(variable);
            slope = next;
        }
    }

    private static double TurningPoint(in StepView step, int variable, double from, double to)
    {
        var side = Math.Sign(step.SlopeAt(variable, from));
        for (var halving = 0; halving < 24; halving++)
        {
            var middle = (from + to) / 2;
            (from, to) = step.SlopeAt(variable, middle) * side > 0 ? (middle, to) : (from, middle);
        }

        return from;
    }

    private void Cover(Checkpoint point, Func<int, Band?> replaced) =>
        field.Cover([
            .. point.Coordinates.Select(
                (coordinate, i) => replaced(i) ?? field.Frame.BandOf(i, coordinate, Stray * field.UnitOf(i))
            ),
        ]);

    private bool Outwards(Checkpoint point, int variable, double bound, int direction)
    {
        Cover(point, i => i == variable ? Band.Of(bound) : null);
        return direction < 0 ? field.SpeedBand(variable).High < 0 : field.SpeedBand(variable).Low > 0;
    }

    // Alone, or together with the others that are close to 0.
    private bool Vanishes(Checkpoint point, int variable) =>
        Vanish(point, [variable])
        || Vanish(
            point,
            [
                .. Enumerable
                    .Range(0, field.Dimension)
                    .Where(i =>
                        i == variable
                        || (!field.IsLogged(i) && Math.Abs(point.Coordinates[i]) < Close * field.UnitOf(i))
                    ),
            ]
        );

    // The time to reach 0 is the integral of dx / |rate|. It is finite if the per-capita loss grows like a power of
    // 1/x.
    private bool Vanish(Checkpoint point, int[] group)
    {
        double Size(int i, double share) => share * Math.Max(Math.Abs(point.Coordinates[i]), 1e-30 * field.UnitOf(i));
        double Loss(double share)
        {
            Cover(point, i => group.Contains(i) ? Band.Of(Size(i, share)) : null);
            return group.Min(i => -field.SpeedBand(i).High / Size(i, share));
        }

        var (deep, deeper) = (Loss(Deep), Loss(Deep * Deep));
        Cover(point, i => group.Contains(i) ? default(Band) : null);
        if (!(deep > 0 && deeper > 1e3 * deep) || group.Any(i => field.SpeedBand(i).Low > 0))
        {
            return false;
        }

        var left = 0.0;
        for (var share = 1.0; share > Deep && left < double.PositiveInfinity; share /= 2)
        {
            left += Loss(share) is > 0 and var loss ? 1 / loss : double.PositiveInfinity;
        }

        return left < Soon * point.Time;
    }
}
