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

    // The equations are asked at distances along the ray that shrink by this factor.
    private const double ProbeSpacing = 4;

    // Every moving variable must change its logarithm by at least this along the ray.
    private const double LeastChange = 10;

    // A pace times the time so far beyond this is too fast for exponential growth, and a sign of a blow-up.
    private const double SuddenGrowth = 1e7;

    // In a blow-up the leading pace grows by more than this factor along the ray.
    private const double BlowUpGain = 1e6;

    // In a blow-up a variable with less than this share of the leading pace is frozen. Along the ray it must move by
    // less than the second share of its unit while a rising one gains a factor of e.
    private const double FrozenPace = 1e-6;
    private const double FrozenMovement = 1e-3;

    // That share shrinks at this rate along the ray.
    private const double FrozenDecay = 0.03;

    // A variable rests if it is within this share of its size of where its speed vanishes; its error is taken to be
    // this multiple of that.
    private const double RestingDistance = 1e-6;
    private const double RestingErrorFactor = 10;

    // A species whose logarithm is below this is gone for good.
    private const double GoneLevel = -1e6;

    // A pace is kept while it changes by a factor between these.
    private const double LeastGain = 0.5;
    private const double LargestGain = 2;

    // Logarithms are cut off here, to keep the exponent of a big float in range.
    private const double LargestLogarithm = 5e8;

    private readonly Field field;
    private readonly Course[] courses;
    private readonly double fastest;

    private Ray(Field field, Course[] courses)
    {
        this.field = field;
        this.courses = courses;
        fastest = courses.Max(course => Math.Abs(course.Pace));
    }

    // Whether a moving variable keeps its course, given the factor by which each pace has changed.
    private delegate bool GainTest(int variable, BigFloat[] gains);

    private IEnumerable<int> Variables => Enumerable.Range(0, courses.Length);

    /// <summary>
    /// For courses that have held over several doublings of time: they only need to keep their directions.
    /// </summary>
    public static Fate? AfterLongRun(Field field, Course[] courses)
    {
        var ray = new Ray(field, courses);
        static bool KeepsDirection(int i, BigFloat[] gains) => gains[i].Sign >= 0 && !gains[i].IsNaN;
        return ray.fastest > 0 ? ray.Conclude(ray.KeptOnCourse(ray.LengthNeeded(), KeepsDirection), null) : null;
    }

    /// <summary>
    /// For a run that overflowed or is falling into a singular point at the checkpoint: the variables must keep their
    /// paces, or in a blow-up their ratios.
    /// </summary>
    public static Fate? AfterBreakdown(Field field, Checkpoint last)
    {
        var atRest = new Ray(field, [.. last.Coordinates.Select(value => new Course(Drift.Resting, value, 0, 0))]);
        var ray = new Ray(field, atRest.PresentCourses());
        var leader = ray.Variables.MaxBy(i => Math.Abs(ray.courses[i].Pace));
        var pace = ray.courses[leader].Pace;
        var isExtreme = ray.Variables.Any(i => ray.Logarithm(i) * Math.Sign(ray.courses[i].Pace) >= Extreme);
        var isSudden = pace * last.Time > SuddenGrowth;
        if (!isExtreme && !isSudden)
        {
            return null;
        }

        var blowsUp = pace > 0 && ray.SpeedsAt(Far)[leader].ToDouble() > BlowUpGain * pace;
        if (blowsUp)
        {
            return ray.InBlowUp(leader, last.Time);
        }

        return isExtreme ? ray.AtSteadyPaces() : null;
    }

    private static BigFloat Exp(double logarithm)
    {
        var twos = Math.Round(Math.Clamp(logarithm, -LargestLogarithm, LargestLogarithm) / Math.Log(2));
        return BigFloat.FromDouble(Math.Exp(Math.Clamp(logarithm - twos * Math.Log(2), -1, 1))).Scale((long)twos);
    }

    private Fate? AtSteadyPaces() =>
        Conclude(KeptOnCourse(Furthest, (i, gains) => KeepsPace(i, gains[i], BigFloat.One)), null);

    // What is left of the time is too short for a slow variable to move.
    private Fate? InBlowUp(int leader, double time)
    {
        var pace = courses[leader].Pace;
        Course FrozenIfSlow(Course course) =>
            Math.Abs(course.Pace) < FrozenPace * pace ? new Course(Drift.Frozen, course.Coordinate, 0, 0) : course;
        var ray = new Ray(field, Array.ConvertAll(courses, FrozenIfSlow));
        var keeps = ray.KeptOnCourse(ray.LengthNeeded(), (i, gains) => ray.KeepsPace(i, gains[i], gains[leader]));
        return ray.Conclude(keeps, time + 1 / pace);
    }

    private double Logarithm(int variable) =>
        field.IsLogged(variable) ? courses[variable].Coordinate : Math.Log(Math.Abs(courses[variable].Coordinate));

    private bool IsGone(int variable) => Logarithm(variable) < GoneLevel;

    private BigFloat ValueAt(int variable, double distance)
    {
        var course = courses[variable];
        var shift = course.Pace == 0 ? 0 : distance * course.Pace / fastest;
        return field.IsLogged(variable)
            ? Exp(course.Coordinate + shift)
            : BigFloat.FromDouble(course.Coordinate) * Exp(shift);
    }

    private BigFloat[] InputsAt(double distance) =>
        [
            .. Variables.Select(i => ValueAt(i, distance)),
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
        var speeds = Array.ConvertAll(SpeedsAt(0), speed => speed.ToDouble());
        var restoring = Restoring();
        Course CourseOf(int i)
        {
            var coordinate = courses[i].Coordinate;
            var unit = field.IsLogged(i) ? 1 : coordinate;
            var reach = RestingDistance * Math.Abs(unit);
            if (speeds[i] == 0 || Math.Abs(speeds[i]) < restoring[i] * reach)
            {
                return new Course(Drift.Resting, coordinate, 0, RestingErrorFactor * reach);
            }

            var pace = speeds[i] / unit;
            var drift = pace > 0 ? Drift.Rising : Drift.Falling;
            return double.IsFinite(pace)
                ? new Course(drift, coordinate, pace, 0)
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
    private double LengthNeeded(int variable) =>
        courses[variable] switch
        {
            { Drift: Drift.Rising } course => Math.Max(Far - Logarithm(variable), LeastChange) * fastest / course.Pace,
            { Drift: Drift.Falling } course => -LeastChange * fastest / course.Pace,
            _ => 0,
        };

    // An error in its direction grows along the ray, so it is no longer than it must be. Where one variable
    // moves alone, there is no such error.
    private double LengthNeeded() =>
        courses.Count(course => course.Pace != 0) == 1
            ? Furthest
            : Variables.Select(LengthNeeded).Where(length => length <= Furthest).Append(Far).Max();

    // A variable that speeds up leaves the ray too, which matters if another depends on it.
    private bool KeepsPace(int variable, BigFloat gain, BigFloat common)
    {
        if (!(gain.ToDouble() >= LeastGain))
        {
            return false;
        }

        var affectsOthers = Variables.Any(i => i != variable && field.Frame.Dependencies[i].Contains(variable));
        return IsGone(variable) || !affectsOthers || (gain / common).ToDouble() is >= LeastGain and <= LargestGain;
    }

    // Which variables the equations keep on course. A resting variable may not feel the others' movement.
    private bool[] KeptOnCourse(double length, GainTest accepts)
    {
        var first = SpeedsAt(0);
        var restoring = Restoring();
        bool[] keeps = [.. Variables.Select(i => LengthNeeded(i) <= length)];
        for (var distance = length; distance > 1; distance /= ProbeSpacing)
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
                    Drift.Rising or Drift.Falling => accepts(i, gains),
                    Drift.Resting => StaysAtRest(i, speeds[i] - first[i], restoring[i]),
                    Drift.Frozen => StaysFrozen(i, speeds, distance),
                    _ => false,
                };
            }
        }

        return keeps;
    }

    private bool StaysAtRest(int variable, BigFloat changeOfSpeed, double restoring) =>
        Math.Abs(changeOfSpeed.ToDouble()) <= Math.Max(0, courses[variable].Error * restoring);

    // Its movements must have a finite sum. A steady one, however small, adds up along the endless way to a blow-up.
    private bool StaysFrozen(int variable, BigFloat[] speeds, double distance)
    {
        var allowed = FrozenMovement * field.UnitOf(variable) * Math.Exp(-FrozenDecay * distance);
        return Variables
            .Where(j => courses[j].Drift == Drift.Rising)
            .Any(j => Math.Abs((speeds[variable] / speeds[j]).ToDouble()) <= allowed);
    }

    private Fate? Conclude(bool[] keeps, double? blowUpTime)
    {
        // A variable's course is believed only if that of everything it depends on is.
        for (var round = 0; round < keeps.Length; round++)
        {
            var before = keeps;
            keeps = [.. Variables.Select(i => before[i] && field.Frame.Dependencies[i].Indices.All(j => before[j]))];
        }

        Band[] limits = [.. Variables.Select(i => keeps[i] ? LimitOf(i, blowUpTime is not null) : Band.Unknown)];
        if (Variables.Any(i => keeps[i] && courses[i].Drift == Drift.Rising))
        {
            return new Escapes(limits, blowUpTime);
        }

        return Array.TrueForAll(limits, limit => limit.IsFinite) ? new Settles(limits, IsTrapped: false) : null;
    }

    private Band LimitOf(int variable, bool blowsUp)
    {
        var course = courses[variable];
        return course.Drift switch
        {
            Drift.Rising => field.IsLogged(variable) || course.Coordinate > 0 ? Band.Infinite : -Band.Infinite,
            _ when blowsUp => Band.Unknown,
            Drift.Falling => default,
            _ => field.Frame.BandOf(variable, course.Coordinate, course.Error),
        };
    }
}
