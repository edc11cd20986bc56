using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;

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

    // By what factor a fall must have gone further to be examined again.
    private const double FurtherFall = 1000;

    // From the share Deep to its square, a loss that grows like a power of 1/x must grow by more than this.
    private const double LeastLossGrowth = 1e3;

    // In the unit of the variable: stands for a value that is exactly 0, of which no share can be taken.
    private const double LeastSize = 1e-30;

    // Bisections that place a turning point between two samples.
    private const int Halvings = 24;

    // How often a vanishing variable is halved for the last looks at its rate.
    private static readonly int[] FarDepths = [1_000, 100_000, 10_000_000];

    // The value of each variable when its fall was last examined.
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
            if (value < low || value > high)
            {
                Exit = ExitBetween(step, variable, from, place, value);
            }

            if (Exit is null && IsNewFallTowardsZero(variable, value, slope, step.End))
            {
                examinedAt[variable] = Math.Max(value, 0);
                var near = Checkpoint.Within(step, place, field.Dimension);
                Exit = Vanishes(near, variable) ? new Exit(variable, 0, near.Time) : null;
            }

            if (value > Close * field.UnitOf(variable))
            {
                examinedAt[variable] = double.PositiveInfinity;
            }

            var overshoot = Math.Max(low - value, value - high);
            IsLost |= Exit is null && overshoot > Stray * field.UnitOf(variable);
            slope = next;
        }
    }

    // For a variable that has a value outside its bounds at the later of two places in a step.
    private Exit? ExitBetween(in StepView step, int variable, double from, double to, double value)
    {
        var (low, high) = bounds[variable];
        var before = step.At(variable, from);
        var wasInside = before >= low && before <= high;
        if (!wasInside)
        {
            return null;
        }

        var bound = value < low ? low : high;
        var direction = value < low ? -1 : 1;
        var crossing = Checkpoint.Within(step, step.Crossing(variable, bound, from, to), field.Dimension);
        var passesZero = value < 0 && low == 0;
        var isConfirmed =
            Outwards(crossing, variable, bound, direction) || (passesZero && Vanishes(crossing, variable));
        return isConfirmed ? new Exit(variable, bound, crossing.Time) : null;
    }

    // Close to 0, well below where it was last examined, and due to arrive soon at its present slope.
    private bool IsNewFallTowardsZero(int variable, double value, double slope, double time)
    {
        var mayReachZero = bounds[variable].Low == 0 && slope < 0 && examinedAt[variable] > 0;
        return mayReachZero
            && value < Close * field.UnitOf(variable)
            && value < examinedAt[variable] / FurtherFall
            && value < -slope * Soon * time;
    }

    private static double TurningPoint(in StepView step, int variable, double from, double to)
    {
        var side = Math.Sign(step.SlopeAt(variable, from));
        for (var halving = 0; halving < Halvings; halving++)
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
    private bool Vanishes(Checkpoint point, int variable)
    {
        if (VanishTogether(point, [variable]))
        {
            return true;
        }

        bool IsCloseToZero(int i) => !field.IsLogged(i) && Math.Abs(point.Coordinates[i]) < Close * field.UnitOf(i);
        int[] group = [.. Enumerable.Range(0, field.Dimension).Where(i => i == variable || IsCloseToZero(i))];
        return VanishTogether(point, group);
    }

    // The time to reach 0 is the integral of dx / |rate|. It is finite if the per-capita loss grows like a power of
    // 1/x.
    private bool VanishTogether(Checkpoint point, int[] group)
    {
        double Size(int i, double share) => share * SizeOf(point, i);
        double Loss(double share)
        {
            Cover(point, i => group.Contains(i) ? Band.Of(Size(i, share)) : null);
            return group.Min(i => -field.SpeedBand(i).High / Size(i, share));
        }

        var deep = Loss(Deep);
        var deeper = Loss(Deep * Deep);
        var growsLikeAPower = deep > 0 && deeper > LeastLossGrowth * deep;
        Cover(point, i => group.Contains(i) ? default(Band) : null);
        if (!growsLikeAPower || group.Any(i => field.SpeedBand(i).Low > 0) || TurnsFurtherDown(point, group))
        {
            return false;
        }

        // Each halving takes about 1 / loss.
        var timeLeft = 0.0;
        for (var share = 1.0; share > Deep && timeLeft < double.PositiveInfinity; share /= 2)
        {
            var loss = Loss(share);
            timeLeft += loss > 0 ? 1 / loss : double.PositiveInfinity;
        }

        return timeLeft < Soon * point.Time;
    }

    // Two powers with nearly equal exponents balance far below the range of doubles.
    private bool TurnsFurtherDown(Checkpoint point, int[] group)
    {
        BigFloat ValueOf(int i, int halvings) =>
            group.Contains(i)
                ? BigFloat.FromDouble(SizeOf(point, i)).Scale(-halvings)
                : BigFloat.FromDouble(field.Frame.ValueOf(i, point.Coordinates[i]));

        bool TurnsAt(int halvings)
        {
            var state = Enumerable.Range(0, field.Dimension).Select(i => ValueOf(i, halvings));
            var parameters = field.Parameters.Select(value => BigFloat.FromDouble(value));
            var speeds = field.Frame.Speeds.Evaluate<BigFloat>([.. state, .. parameters]);
            return group.Any(i => !speeds[i].IsNaN && speeds[i].Sign > 0);
        }

        return FarDepths.Any(TurnsAt);
    }

    private double SizeOf(Checkpoint point, int variable) =>
        Math.Max(Math.Abs(point.Coordinates[variable]), LeastSize * field.UnitOf(variable));
}
