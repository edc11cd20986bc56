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
    private const int Needed = 5;

    // A change below this over a doubling of time is integration error.
    private const double Noise = 1e-7;

    // Changes that shrink by this factor or faster are taken to have a finite sum.
    private const double LargestRatio = 0.9;

    public static Fate? Read(Field field, IReadOnlyList<Checkpoint> history)
    {
        if (history.Count < Needed)
        {
            return null;
        }

        var last = history.Skip(history.Count - Needed).ToArray();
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
        var isSpeedingUp = Math.Abs(change) > 1e-5 * noise && Array.TrueForAll(ratios, ratio => ratio is > 1.5 and < 5);
        if (Math.Abs(change) <= noise && Math.Abs(changes[^2]) <= noise && !isSpeedingUp)
        {
            return new Course(Drift.Resting, now, 0, 10 * noise);
        }

        if (
            isLogged
                ? Diverges(changes)
                : change * now > 0
                    && Math.Abs(change) > 1e-4 * Math.Abs(now)
                    && Array.TrueForAll(ratios, ratio => ratio >= 1 - 1e-6)
        )
        {
            return new Course(
                isLogged && change < 0 ? Drift.Falling : Drift.Rising,
                now,
                isLogged ? change : Math.Log(Math.Abs(now / values[^2])),
                0
            );
        }

        if (Array.TrueForAll(ratios, ratio => ratio is > 0 and <= LargestRatio && Math.Abs(ratio - ratios[^1]) < 0.01))
        {
            // Aitken's extrapolation; half the way that is left allows for a second, slower power of t.
            var remaining = change * ratios[^1] / (1 - ratios[^1]);
            return new Course(Drift.Resting, now + remaining, 0, 0.5 * Math.Abs(remaining) + 10 * noise);
        }

        return new Course(Drift.Erratic, now, 0, 0);
    }

    // Whether the changes of x, or of 1/x if x falls, have stopped shrinking, given those of ln x.
    private static bool Diverges(double[] changes)
    {
        static double LogGain(double change) => change > 30 ? change : Math.Log(Math.Exp(change) - 1);

        var sizes = Array.ConvertAll(changes, change => change * Math.Sign(changes[^1]));
        return sizes
            .Zip(sizes.Skip(1))
            .All(pair =>
                pair.First > 1e-4
                && pair.Second > 1e-4
                && pair.First + LogGain(pair.Second) - LogGain(pair.First) >= -1e-6
                && pair.Second > LargestRatio * pair.First
            );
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
        var limit = new RestPoint(state, dying, errors);
        if (
            RestPoint.OnFace(field, state, dying) is { } polished
            && state
                .Select((value, i) => Math.Abs(polished.State[i] - value) <= errors[i] + polished.Errors[i])
                .All(isClose => isClose)
        )
        {
            limit = polished;
        }

        var point = limit.Bands(resolution: 0);
        field.Cover(point);
        if (Enumerable.Range(0, point.Length).Any(i => !field.SpeedBand(i).IsKnown))
        {
            return Ray.AfterLongRun(field, courses);
        }

        var isAtRest = Enumerable
            .Range(0, point.Length)
            .All(i =>
                dying.Contains(i)
                    ? field.SpeedBand(i).Low <= 0
                    : field.SpeedBand(i).ContainsZero && point[i].IsFinite && (!field.IsLogged(i) || point[i].Low > 0)
            );
        return isAtRest && !Repels(field, limit) ? new Settles(limit.Bands(), IsTrapped: false) : null;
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

        var doubt = entries.Sum(entry => entry.Width + 1e-12 * entry.Magnitude);
        return !Array.TrueForAll(values, value => value.Real <= doubt);
    }
}
