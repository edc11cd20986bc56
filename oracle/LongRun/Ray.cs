using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Looks ahead of a solution that is on its way to infinity or to a singular point. The variables are carried on at
/// their present paces, in logarithms and far beyond the range of doubles, and the equations are asked all along
/// whether they would keep them going. This is what tells unbounded growth from a large carrying capacity, or from
/// growth whose fuel runs out.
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
    private readonly double fastest;

    private Ray(Field field, Course[] courses)
    {
        this.field = field;
        this.courses = courses;
        fastest = courses.Max(course => Math.Abs(course.Pace));
    }

    private IEnumerable<int> Variables => Enumerable.Range(0, courses.Length);

    /// <summary>
    /// For courses that have held over several doublings of time: they only need to keep their directions.
    /// </summary>
    public static Fate? AfterLongRun(Field field, Course[] courses)
    {
        var ray = new Ray(field, courses);
        return ray.fastest > 0
            ? ray.Conclude(ray.Keeping(ray.Needed(), (_, gain, _) => gain.Sign >= 0 && !gain.IsNaN), null)
            : null;
    }

    /// <summary>
    /// For a run that overflowed or is falling into a singular point at the checkpoint: the variables must keep their
    /// paces, or in a blow-up their ratios.
    /// </summary>
    public static Fate? AfterBreakdown(Field field, Checkpoint last)
    {
        var ray = new Ray(
            field,
            new Ray(
                field,
                [.. last.Coordinates.Select(coordinate => new Course(Drift.Resting, coordinate, 0, 0))]
            ).PresentCourses()
        );
        var leader = ray.Variables.MaxBy(i => Math.Abs(ray.courses[i].Pace));
        var pace = ray.courses[leader].Pace;
        var isExtreme = ray.Variables.Any(i => ray.Logarithm(i) * Math.Sign(ray.courses[i].Pace) >= Extreme);
        if (!(isExtreme || pace * last.Time > 1e7))
        {
            return null;
        }

        if (!(pace > 0 && ray.SpeedsAt(Far)[leader].ToDouble() > 1e6 * pace))
        {
            return isExtreme
                ? ray.Conclude(ray.Keeping(Furthest, (i, gain, _) => ray.KeepsStep(i, gain, BigFloat.One)), null)
                : null;
        }

        // The solution blows up, and what is left of the time is too short for a slow variable to move.
        ray = new Ray(
            field,
            [
                .. ray.courses.Select(course =>
                    Math.Abs(course.Pace) < 1e-6 * pace ? new Course(Drift.Frozen, course.Coordinate, 0, 0) : course
                ),
            ]
        );
        return ray.Conclude(
            ray.Keeping(ray.Needed(), (i, gain, gains) => ray.KeepsStep(i, gain, gains[leader])),
            last.Time + 1 / pace
        );
    }

    private static BigFloat Exp(double logarithm)
    {
        var twos = Math.Round(Math.Clamp(logarithm, -5e8, 5e8) / Math.Log(2));
        return BigFloat.FromDouble(Math.Exp(Math.Clamp(logarithm - twos * Math.Log(2), -1, 1))).Scale((long)twos);
    }

    private double Logarithm(int variable) =>
        field.IsLogged(variable) ? courses[variable].Coordinate : Math.Log(Math.Abs(courses[variable].Coordinate));

    private bool IsGone(int variable) => Logarithm(variable) < -1e6;

    private BigFloat[] InputsAt(double distance) =>
        [
            .. courses.Select(
                (course, i) =>
                    (course.Pace == 0 ? 0 : distance * course.Pace / fastest) is var shift && field.IsLogged(i)
                        ? Exp(course.Coordinate + shift)
                        : BigFloat.FromDouble(course.Coordinate) * Exp(shift)
            ),
            .. field.Parameters.Select(value => BigFloat.FromDouble(value)),
        ];

    // The speed of ln |x| for a variable that rises or falls, and of its coordinate for the others.
    private BigFloat[] SpeedsAt(double distance)
    {
        var inputs = InputsAt(distance);
        return
        [
            .. field
                .Frame.Speeds.Evaluate<BigFloat>(inputs)
                .Select((speed, i) => field.IsLogged(i) || courses[i].Pace == 0 ? speed : speed / inputs[i]),
        ];
    }

    // How fast each coordinate is pulled back when it alone is displaced.
    private double[] Restoring()
    {
        var inputs = InputsAt(0);
        var outputs = field.Frame.Linearised.Evaluate<BigFloat>(inputs);
        return
        [
            .. Variables.Select(i =>
                -(outputs[courses.Length * (i + 1) + i] * (field.IsLogged(i) ? inputs[i] : BigFloat.One)).ToDouble()
            ),
        ];
    }

    private Course[] PresentCourses()
    {
        var (speeds, restoring) = (Array.ConvertAll(SpeedsAt(0), speed => speed.ToDouble()), Restoring());
        Course CourseOf(int i)
        {
            var coordinate = courses[i].Coordinate;
            var unit = field.IsLogged(i) ? 1 : coordinate;
            var (pace, reach) = (speeds[i] / unit, 1e-6 * Math.Abs(unit));
            return speeds[i] == 0 || Math.Abs(speeds[i]) < restoring[i] * reach
                    ? new Course(Drift.Resting, coordinate, 0, 10 * reach)
                : double.IsFinite(pace) ? new Course(pace > 0 ? Drift.Rising : Drift.Falling, coordinate, pace, 0)
                : new Course(Drift.Erratic, coordinate, 0, 0);
        }

        // A species that is gone for good may plunge ever faster; it must not set the scale of the ray.
        Course[] present = [.. Variables.Select(CourseOf)];
        var rise = present.Max(course => course.Pace);
        return
        [
            .. present.Select(
                (course, i) => IsGone(i) && rise > 0 ? course with { Pace = Math.Max(course.Pace, -rise) } : course
            ),
        ];
    }

    // How long the ray must be for a variable to get far if it rises, and to change greatly if it falls.
    private double Needed(int variable) =>
        courses[variable] switch
        {
            { Drift: Drift.Rising } course => Math.Max(Far - Logarithm(variable), 10) * fastest / course.Pace,
            { Drift: Drift.Falling } course => -10 * fastest / course.Pace,
            _ => 0,
        };

    // An error in its direction grows along the ray, so it is no longer than it must be.
    private double Needed() => Variables.Select(Needed).Where(length => length <= Furthest).Append(Far).Max();

    // A variable that speeds up leaves the ray too, which matters if another depends on it.
    private bool KeepsStep(int variable, BigFloat gain, BigFloat common) =>
        gain.ToDouble() >= 0.5
        && (
            IsGone(variable)
            || Variables.All(i => i == variable || !field.Frame.Drivers[i].Contains(variable))
            || (gain / common).ToDouble() is >= 0.5 and <= 2
        );

    // Which variables the equations keep on course, given a test of the factor by which a pace has changed.
    // A resting variable may not feel the others' movement.
    private bool[] Keeping(double length, Func<int, BigFloat, BigFloat[], bool> accepts)
    {
        var (first, restoring) = (SpeedsAt(0), Restoring());
        bool[] keeps = [.. Variables.Select(i => Needed(i) <= length)];
        for (var distance = length; distance > 1; distance /= 4)
        {
            var speeds = SpeedsAt(distance);
            BigFloat[] gains =
            [
                .. speeds.Select((speed, i) => speed / BigFloat.FromDouble(courses[i].Pace == 0 ? 1 : courses[i].Pace)),
            ];
            foreach (var i in Variables)
            {
                keeps[i] &= courses[i].Drift switch
                {
                    Drift.Rising or Drift.Falling => accepts(i, gains[i], gains),
                    Drift.Resting => Math.Abs((speeds[i] - first[i]).ToDouble())
                        <= Math.Max(0, courses[i].Error * restoring[i]),
                    Drift.Frozen => Variables.Any(j =>
                        courses[j].Drift == Drift.Rising
                        && Math.Abs((speeds[i] / speeds[j]).ToDouble()) < 1e-3 * field.UnitOf(i)
                    ),
                    _ => false,
                };
            }
        }

        return keeps;
    }

    private Fate? Conclude(bool[] keeps, double? blowUpTime)
    {
        // A variable's course is believed only if that of everything it depends on is.
        for (var round = 0; round < keeps.Length; round++)
        {
            keeps = [.. keeps.Select((keep, i) => keep && field.Frame.Drivers[i].Indices.All(j => keeps[j]))];
        }

        Band[] limits =
        [
            .. courses.Select(
                (course, i) =>
                    !keeps[i]
                        ? Band.Unknown
                        : course.Drift switch
                        {
                            Drift.Rising => field.IsLogged(i) || course.Coordinate > 0 ? Band.Infinite : -Band.Infinite,
                            _ when blowUpTime is not null => Band.Unknown,
                            Drift.Falling => default,
                            _ => field.Frame.BandOf(i, course.Coordinate, course.Error),
                        }
            ),
        ];
        return Variables.Any(i => keeps[i] && courses[i].Drift == Drift.Rising) ? new Escapes(limits, blowUpTime)
            : Array.TrueForAll(limits, limit => limit.IsFinite) ? new Settles(limits, IsTrapped: false)
            : null;
    }
}
