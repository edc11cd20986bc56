using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Reads the fate of a solution that no basin catches from its coordinates at times that double: convergence like a
/// power of t, convergence to one of a continuum of equilibria, or growth, however slow. The run must be far longer
/// than every time scale.
/// </summary>
internal static class Trend
{
    // Five checkpoints give four changes and three ratios of them.
    private const int CheckpointsNeeded = 5;

    // A change below this over a doubling of time is integration error.
    private const double Noise = 1e-7;

    // Changes that shrink by this factor or faster are taken to have a finite sum.
    private const double LargestRatio = 0.9;

    // The ratios of a power of t agree to within this.
    private const double RatioTolerance = 0.01;

    // The error of a resting coordinate is this multiple of the noise.
    private const double ErrorFactor = 10;

    // Half the way that is left to an extrapolated limit allows for a second, slower power of t.
    private const double ExtrapolationError = 0.5;

    // A change is no noise, down to this share of it, if it changes by a factor between the others with each doubling
    // of time, as under a steady drift or a very small power of t.
    private const double FaintestDrift = 1e-5;
    private const double LeastDriftRatio = LargestRatio;
    private const double LargestDriftRatio = 5;

    // A variable that diverges changes by more than this share with each doubling of time. Its changes may shrink only
    // by the second share, which is integration error.
    private const double LeastGrowth = 1e-4;
    private const double GrowthTolerance = 1e-6;

    // Beyond this, ln(exp(c) - 1) is c to 13 digits.
    private const double LargeChange = 30;

    // The share of the Jacobian's entries by which rounding may move an eigenvalue.
    private const double EigenvalueRounding = 1e-12;

    public static Fate? Read(Field field, IReadOnlyList<Checkpoint> history)
    {
        if (history.Count < CheckpointsNeeded)
        {
            return null;
        }

        var last = history.Skip(history.Count - CheckpointsNeeded).ToArray();
        Course[] courses =
        [
            .. Enumerable
                .Range(0, field.Dimension)
                .Select(i => CourseOf(field, i, Array.ConvertAll(last, point => point.Coordinates[i]))),
        ];
        if (Array.Exists(courses, course => course.Drift == Drift.Rising))
        {
            return Ray.AfterLongRun(field, courses);
        }

        return Array.Exists(courses, course => course.Drift == Drift.Erratic) ? null : Limit(field, courses);
    }

    private static Course CourseOf(Field field, int variable, double[] values)
    {
        var now = values[^1];
        var isLogged = field.IsLogged(variable);
        double[] changes = [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier)];
        double[] ratios = [.. changes.Zip(changes.Skip(1), (earlier, later) => later / earlier)];
        var noise = isLogged ? Noise : Noise * (Math.Abs(now) + Noise * field.UnitOf(variable));
        var change = changes[^1];
        var keepsMoving =
            Math.Abs(change) > FaintestDrift * noise
            && Array.TrueForAll(ratios, ratio => ratio is > LeastDriftRatio and < LargestDriftRatio);
        if (Math.Abs(change) <= noise && Math.Abs(changes[^2]) <= noise && !keepsMoving)
        {
            return new Course(Drift.Resting, now, 0, ErrorFactor * noise);
        }

        if (isLogged && LogarithmDiverges(changes) && !ShrinkGeometrically(ratios))
        {
            return new Course(change < 0 ? Drift.Falling : Drift.Rising, now, change, 0);
        }

        if (!isLogged && ValueDiverges(now, change, ratios))
        {
            return new Course(Drift.Rising, now, Math.Log(Math.Abs(now / values[^2])), 0);
        }

        var last = ratios[^1];
        if (
            Array.TrueForAll(ratios, ratio =>
                ratio is > 0 and <= LargestRatio && Math.Abs(ratio - last) < RatioTolerance
            )
        )
        {
            // Aitken's extrapolation: the sum of the geometric series of the changes to come.
            var remaining = change * last / (1 - last);
            var error = ExtrapolationError * Math.Abs(remaining) + ErrorFactor * noise;
            return new Course(Drift.Resting, now + remaining, 0, error);
        }

        return new Course(Drift.Erratic, now, 0, 0);
    }

    // Changes that shrink by a constant factor have a finite sum, however close to 1 it is. Those of ln ln t shrink by
    // a factor that tends to 1.
    private static bool ShrinkGeometrically(double[] ratios)
    {
        var (first, last) = (1 - ratios[0], 1 - ratios[^1]);
        return first > GrowthTolerance && last > (1 - RatioTolerance) * first;
    }

    // Whether a value moves away from 0 by changes that have stopped shrinking.
    private static bool ValueDiverges(double value, double change, double[] ratios) =>
        change * value > 0
        && Math.Abs(change) > LeastGrowth * Math.Abs(value)
        && Array.TrueForAll(ratios, ratio => ratio >= 1 - GrowthTolerance);

    // Whether the changes of x, or of 1/x if x falls, have stopped shrinking, given those of ln x.
    private static bool LogarithmDiverges(double[] changes)
    {
        static double LogGain(double change) => change > LargeChange ? change : Math.Log(Math.Exp(change) - 1);

        // Successive changes a and b of ln x are changes of x in the ratio exp(a) (exp(b) - 1) / (exp(a) - 1).
        static bool KeepsGrowing(double earlier, double later) =>
            earlier > LeastGrowth
            && later > LeastGrowth
            && earlier + LogGain(later) - LogGain(earlier) >= -GrowthTolerance
            && later > LargestRatio * earlier;

        var sizes = Array.ConvertAll(changes, change => change * Math.Sign(changes[^1]));
        return sizes.Zip(sizes.Skip(1)).All(pair => KeepsGrowing(pair.First, pair.Second));
    }

    private static Fate? Limit(Field field, Course[] courses)
    {
        var dying = Face.Of(Enumerable.Range(0, courses.Length).Where(i => courses[i].Drift == Drift.Falling));
        double[] state =
        [
            .. courses.Select((course, i) => dying.Contains(i) ? 0 : field.Frame.ValueOf(i, course.Coordinate)),
        ];
        double[] errors = [.. courses.Select((course, i) => course.Error * (field.IsLogged(i) ? state[i] : 1))];
        RestPoint.SnapToZero(field, state, errors);
        var limit = Polished(field, new RestPoint(state, dying, errors));
        var point = limit.Bands(resolution: 0);
        field.Cover(point);
        if (Enumerable.Range(0, point.Length).Any(i => !field.SpeedBand(i).IsKnown))
        {
            return Ray.AfterLongRun(field, courses);
        }

        bool IsAtRest(int i)
        {
            if (dying.Contains(i))
            {
                return field.SpeedBand(i).Low <= 0;
            }

            var isInRange = point[i].IsFinite && (!field.IsLogged(i) || point[i].Low > 0);
            return isInRange && field.SpeedBand(i) is { ContainsZero: true, HasUnderflowed: false };
        }

        var isAtRest = Enumerable.Range(0, point.Length).All(IsAtRest);
        return isAtRest && !Repels(field, limit) ? new Settles(limit.Bands(), IsTrapped: false) : null;
    }

    // The equilibrium that Newton's method finds, if it lies within the errors of the extrapolated one.
    private static RestPoint Polished(Field field, RestPoint rough)
    {
        if (RestPoint.OnFace(field, rough.State, rough.Dying) is not { } polished)
        {
            return rough;
        }

        bool IsClose(int i) => Math.Abs(polished.State[i] - rough.State[i]) <= rough.Errors[i] + polished.Errors[i];
        return Enumerable.Range(0, field.Dimension).All(IsClose) ? polished : rough;
    }

    // An implicit method with long steps can come to rest at an unstable equilibrium, which the solution would leave.
    private static bool Repels(Field field, RestPoint limit)
    {
        int[] living = [.. Enumerable.Range(0, field.Dimension).Where(i => !limit.Dying.Contains(i))];
        double Scale(int i) => field.IsLogged(i) ? limit.State[i] : 1;
        Band[] entries = [.. living.SelectMany(i => living.Select(j => field.SlopeBand(i, j) * Band.Of(Scale(i))))];
        var values = new Complex[living.Length];
        if (living.Length > 0)
        {
            SmallEigenvalues.Compute(Array.ConvertAll(entries, entry => entry.ToDouble()), values);
        }

        var doubt = entries.Sum(entry => entry.Width + EigenvalueRounding * entry.Magnitude);
        return !Array.TrueForAll(values, value => value.Real <= doubt);
    }
}
