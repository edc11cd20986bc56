using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Looks ahead of a solution that is on its way to infinity or to a singular point. The variables are carried on at their present
/// paces, in logarithms and far beyond the range of doubles, and the equations are asked all along whether they would keep them going.
/// This is what tells unbounded growth from a large carrying capacity, or from growth whose fuel runs out.
/// </summary>
internal sealed class Ray
{
    /// <summary>A logarithm beyond this is taken for a sign of escape or collapse.</summary>
    public const double Extreme = 150;

    // The logarithm that a rising variable must reach along the ray, and the furthest that the fastest one is carried.
    private const double Far = 1_500;
    private const double Furthest = 1e8;

    private readonly Field field;
    private readonly Course[] courses;
    private readonly BigFloat[] slots;
    private readonly double fastest;

    private Ray(Field field, Course[] courses)
    {
        this.field = field;
        this.courses = courses;
        fastest = courses.Max(course => Math.Abs(course.Pace));
        slots = field.Frame.Speeds.NewSlots<BigFloat>();
        for (var i = 0; i < field.Parameters.Length; i++)
        {
            slots[field.Dimension + i] = BigFloat.FromDouble(field.Parameters[i]);
        }
    }

    /// <summary>For courses that have held over several doublings of time: they only need to keep their directions.</summary>
    public static Fate? AfterLongRun(Field field, Course[] courses)
    {
        var ray = new Ray(field, courses);
        return ray.fastest > 0 ? ray.Conclude(ray.Keeping(ray.Needed(), 0), null) : null;
    }

    /// <summary>For a run that overflowed or is falling into a singular point at the checkpoint: the variables must keep at least half their pace.</summary>
    public static Fate? AfterBreakdown(Field field, Checkpoint last)
    {
        var state = Representable(field, last.Coordinates);
        field.MoveTo(state);
        Course[] courses = [.. last.Coordinates.Select((coordinate, i) => CourseAt(field, i, coordinate, state[i]))];
        var leader = Enumerable.Range(0, state.Length).MaxBy(i => Math.Abs(courses[i].Pace));
        var isSudden = Math.Abs(courses[leader].Pace) * last.Time > 1e7;
        var isExtreme = Enumerable.Range(0, state.Length).Any(i => Logarithm(field, i, last.Coordinates[i]) * Math.Sign(courses[i].Pace) >= Extreme);
        if (!(isSudden || isExtreme) || courses[leader].Pace == 0)
        {
            return null;
        }

        var ray = new Ray(field, courses);
        var blowsUp = courses[leader].Pace > 0 && ray.SpeedsAt(Far)[leader] > 1e6 * courses[leader].Pace;
        if (!blowsUp)
        {
            return isExtreme ? ray.Conclude(ray.Keeping(Furthest, 0.5), null) : null;
        }

        // What is left of the time is too short for a slow variable to move.
        Course[] brief = [.. courses.Select(course => Math.Abs(course.Pace) < 1e-6 * ray.fastest ? course with { Drift = Drift.Resting, Pace = 0, Error = double.NaN } : course)];
        ray = new Ray(field, brief);
        return ray.Conclude(ray.Keeping(ray.Needed(), 0.5), last.Time + 1 / ray.fastest);
    }

    // The state with its vanishing species lifted together into the range of doubles, which keeps their ratios.
    private static double[] Representable(Field field, double[] coordinates)
    {
        bool IsDeep(int i) => field.IsLogged(i) && coordinates[i] < -Extreme;
        var lift = -Extreme - coordinates.Where((_, i) => IsDeep(i)).DefaultIfEmpty().Max();
        return [.. coordinates.Select((coordinate, i) => field.Frame.ValueOf(i, IsDeep(i) ? coordinate + lift : field.IsLogged(i) ? Math.Min(coordinate, 1.5 * Extreme) : coordinate))];
    }

    private static Course CourseAt(Field field, int variable, double coordinate, double value)
    {
        var speed = field.Speed(variable);
        var restoring = -field.Slope(variable, variable) * (field.IsLogged(variable) ? value : 1);
        var reach = field.IsLogged(variable) ? 1e-6 : 1e-6 * Math.Abs(value);
        if (speed == 0 || Math.Abs(speed) < restoring * reach)
        {
            return new Course(Drift.Resting, coordinate, 0, 10 * reach);
        }

        var pace = field.IsLogged(variable) ? speed : speed / value;
        return double.IsFinite(pace) ? new Course(pace > 0 ? Drift.Rising : Drift.Falling, coordinate, pace, 0) : new Course(Drift.Erratic, coordinate, 0, 0);
    }

    private static double Logarithm(Field field, int variable, double coordinate) => field.IsLogged(variable) ? coordinate : Math.Log(Math.Abs(coordinate));

    private static BigFloat Exp(double logarithm)
    {
        var twos = Math.Round(Math.Clamp(logarithm, -5e8, 5e8) / Math.Log(2));
        return BigFloat.FromDouble(Math.Exp(Math.Clamp(logarithm - twos * Math.Log(2), -1, 1))).Scale((long)twos);
    }

    // How long the ray must be for a variable to get far if it rises, and to change greatly if it falls.
    private double Needed(int variable) => courses[variable] switch
    {
        { Drift: Drift.Rising } course => Math.Max(Far - Logarithm(field, variable, course.Coordinate), 10) * fastest / course.Pace,
        { Drift: Drift.Falling } course => -10 * fastest / course.Pace,
        _ => 0,
    };

    // An error in its direction grows along the ray, so it is no longer than it must be.
    private double Needed() => Enumerable.Range(0, courses.Length).Select(Needed).Where(length => length <= Furthest).Append(Far).Max();

    // Which variables the equations keep on course. A resting one may not feel the others' movement.
    private bool[] Keeping(double length, double share)
    {
        var first = SpeedsAt(0);
        field.MoveTo(Representable(field, [.. courses.Select(course => course.Coordinate)]));
        bool[] keeps = [.. courses.Select((course, i) => course.Drift != Drift.Erratic && Needed(i) <= length)];
        for (var distance = length; distance > 1; distance /= 4)
        {
            var speeds = SpeedsAt(distance);
            for (var i = 0; i < keeps.Length; i++)
            {
                var (drift, coordinate, pace, error) = courses[i];
                var restoring = Math.Abs(field.Slope(i, i) * (field.IsLogged(i) ? Math.Exp(coordinate) : 1));
                keeps[i] &= drift != Drift.Resting ? speeds[i] / pace >= share
                    : double.IsNaN(error) ? Math.Abs(speeds[i]) < 1e-3 * speeds.Where((_, j) => courses[j].Drift == Drift.Rising).Max()
                    : speeds[i] == first[i] || Math.Abs(speeds[i] - first[i]) <= error * restoring;
            }
        }

        return keeps;
    }

    // The speed of a resting coordinate, and of ln |x| for the others.
    private double[] SpeedsAt(double distance)
    {
        for (var i = 0; i < courses.Length; i++)
        {
            var (_, coordinate, pace, _) = courses[i];
            var shift = distance * pace / fastest;
            slots[i] = field.IsLogged(i) ? Exp(coordinate + shift) : BigFloat.FromDouble(coordinate) * Exp(shift);
        }

        var tape = field.Frame.Speeds;
        tape.Run(slots);
        return [.. tape.Outputs.Select((slot, i) => (field.IsLogged(i) || courses[i].Drift == Drift.Resting ? slots[slot] : slots[slot] / slots[i]).ToDouble())];
    }

    private Fate? Conclude(bool[] keeps, double? blowUpTime)
    {
        // A variable's course is believed only if that of everything it depends on is.
        for (var round = 0; round < keeps.Length; round++)
        {
            keeps = [.. keeps.Select((keep, i) => keep && field.Frame.Drivers[i].Indices.All(j => keeps[j]))];
        }

        Band[] limits = [.. courses.Select((course, i) => !keeps[i] ? Band.Unknown : course.Drift switch
        {
            Drift.Rising => field.IsLogged(i) || course.Coordinate > 0 ? Band.Infinite : -Band.Infinite,
            _ when blowUpTime is not null => Band.Unknown,
            Drift.Falling => default,
            _ => field.Frame.BandOf(i, course.Coordinate, course.Error),
        })];
        return Enumerable.Range(0, keeps.Length).Any(i => keeps[i] && courses[i].Drift == Drift.Rising) ? new Escapes(limits, blowUpTime)
            : Array.TrueForAll(limits, limit => limit.IsFinite) ? new Settles(limits, IsTrapped: false)
            : null;
    }
}
