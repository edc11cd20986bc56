using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Runs one solution in double-double to 30 digits, from its own copy of the parameters and the start, whatever the
/// trajectory holds.
/// </summary>
internal sealed class PreciseDriver(DoubleDouble[] parameters, DoubleDouble[] start) : Driver
{
    private const double Tolerance = 1e-30;

    // Two returns that agree to this share of a coordinate are the same point.
    private const double Closed = 1e-22;

    // Steps are kept short, so that none passes the section twice.
    private const int StepsPerPeriod = 16;

    // The search for a closed lap ends after so many steps, or at this multiple of the time that the run took: a dying
    // species needs about three times as long to fall below 30 digits as below 12.
    private const int ClosingSteps = 30_000;
    private const double ClosingTimeFactor = 4;

    // A cycle may meet its section several times, so a return is compared with so many before it.
    private const int ReturnsCompared = 16;

    // Two integrations are compared this often, so many times for each doubling of time, and may differ by this share
    // of a coordinate.
    private const int Comparisons = 160;
    private const double ComparisonsPerDoubling = 4;
    private const double Agreement = 1e-3;

    public override void Run(Frame frame, double tolerance, IReadOnlyList<Trajectory> trajectories)
    {
        var solver = Started(frame);
        solver.Follow(trajectories.Single());
        Steps += solver.Steps;
    }

    /// <summary>
    /// Whether the solution returns to its section to 22 digits, which a spiral too weak for doubles to see does not.
    /// </summary>
    public bool Closes(SolutionRun run, Cycles cycle)
    {
        var solver = Started(run.Field.Frame);
        var (variable, level) = (cycle.Section.Variable, new DoubleDouble(cycle.Section.Level));
        var living = Enumerable.Range(0, start.Length).Where(i => !cycle.Dying.Contains(i)).ToArray();
        var returns = new List<DoubleDouble[]>();

        bool AreSame(DoubleDouble[] here, DoubleDouble[] earlier) =>
            living.All(i => Math.Abs((here[i] - earlier[i]).High) < Closed * Size(run.Field, i, here[i]));

        while (solver.Time.High < ClosingTimeFactor * (run.Time + cycle.Period) && solver.Steps < ClosingSteps)
        {
            var wasBelow = (solver.State[variable] - level).Sign < 0;
            if (!solver.Step(solver.Time + new DoubleDouble(cycle.Period / StepsPerPeriod)))
            {
                return false;
            }

            if (wasBelow && solver.Locate(state => state[variable] - level) is { } fraction)
            {
                var here = solver.At(fraction);
                if (returns.TakeLast(ReturnsCompared).Any(earlier => AreSame(here, earlier)))
                {
                    return true;
                }

                returns.Add(here);
            }
        }

        return false;
    }

    /// <summary>
    /// Whether Radau in double keeps to this solution until a time. A solution that only rounding drives off a saddle
    /// leaves it twice as late at 30 digits, so the two part, even if they end alike.
    /// </summary>
    public bool IsFollowedByRadau(Field field, double until)
    {
        var solver = Started(field.Frame);
        var radau = new Solver<Real64>(
            field.Frame.Flow,
            Options(field.Frame, Effort.Thorough.Tolerance, IntegrationMethod.Radau)
        );
        radau.Start(
            Array.ConvertAll(parameters, value => new Real64(value.High)),
            Array.ConvertAll(solver.State, value => new Real64(value.High))
        );
        for (var k = Comparisons; k >= 0; k--)
        {
            var time = until * Math.Pow(2, -k / ComparisonsPerDoubling);
            var bothArrive =
                solver.Advance(new DoubleDouble(time)) == RunStatus.Reached
                && radau.Advance(new Real64(time)) == RunStatus.Reached;
            if (!bothArrive || HaveParted(field, solver.State, radau.State))
            {
                return false;
            }
        }

        return true;
    }

    private static bool HaveParted(Field field, DoubleDouble[] precise, Real64[] rough) =>
        Enumerable
            .Range(0, precise.Length)
            .Any(i => Math.Abs(precise[i].High - rough[i].Value) > Agreement * Size(field, i, precise[i]));

    private static double Size(Field field, int variable, DoubleDouble coordinate) =>
        Math.Max(field.UnitOf(variable), Math.Abs(coordinate.High));

    private Solver<DoubleDouble> Started(Frame frame)
    {
        var solver = new Solver<DoubleDouble>(frame.Flow, Options(frame, Tolerance, IntegrationMethod.Automatic));
        solver.Start(parameters, frame.Flow.ToCoordinates(start));
        return solver;
    }
}
