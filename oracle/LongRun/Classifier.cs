using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Finds the long-run behaviour of solutions, many at a time. Use one per thread.</summary>
/// <remarks>
/// A fate is read from finitely many floating-point steps. It is evidence, and proves nothing about all later times.
/// </remarks>
/// <param name="main">Carries each solution from its start.</param>
/// <param name="side">Closes cycles and measures exponents, while the main run is under way.</param>
internal sealed class Classifier(Driver main, Driver side)
{
    // A run without logarithms gets the steps of the main run divided by this.
    private const int PlainStepsDivisor = 10;

    public Classifier(IntegrationMethod method = IntegrationMethod.Automatic)
        : this(new LaneDriver(method), new LaneDriver(method)) { }

    /// <summary>All the steps taken so far: the measure of work.</summary>
    public long Steps => main.Steps + side.Steps;

    /// <summary>The fate of one solution, with the effort due to a result that is shown to a reader.</summary>
    public static SolutionRun Classify(OdeSystem system, double[] parameters, double[] start) =>
        new Classifier().Classify([SolutionStart.Of(system, parameters, start)], Effort.Thorough)[0];

    public SolutionRun[] Classify(IReadOnlyList<SolutionStart> starts, Effort effort)
    {
        FateObserver[] observers = [.. starts.Select(start => new FateObserver(start, effort, side))];
        RunAll(
            starts.Select(start => start.Field.Frame).Zip(observers.Select(observer => observer.Trajectory)),
            effort
        );
        return Array.ConvertAll(observers, observer => observer.Conclude());
    }

    /// <summary>
    /// When one of the species that were followed in logarithms reaches 0, for each run. A logarithm cannot show that,
    /// so the solutions are integrated again as they are written, until a species underflows or the first run's fate
    /// was known.
    /// </summary>
    public Exit?[] ZerosOfLoggedSpecies(
        IReadOnlyList<SolutionStart> starts,
        IReadOnlyList<SolutionRun> runs,
        Effort effort
    )
    {
        PlainRun[] plain =
        [
            .. starts.Zip(runs, (start, run) => new PlainRun(start, run, effort.Steps / PlainStepsDivisor)),
        ];
        RunAll(
            plain.Where((_, i) => starts[i].Field.Frame.Logged.Count > 0).Select(run => (run.Frame, run.Trajectory)),
            effort
        );
        return Array.ConvertAll(plain, run => run.Exit);
    }

    /// <summary>Follows each solution afresh, up to its own time.</summary>
    public TimedRun[] UpTo(IEnumerable<(SolutionStart Start, double Time)> solutions, Effort effort)
    {
        TimedRun[] runs = [.. solutions.Select(solution => new TimedRun(solution.Start, solution.Time, effort.Steps))];
        RunAll(runs.Where(run => run.Trajectory.End > 0).Select(run => (run.Frame, run.Trajectory)), effort);
        return runs;
    }

    private void RunAll(IEnumerable<(Frame Frame, Trajectory Trajectory)> runs, Effort effort)
    {
        foreach (var group in runs.GroupBy(run => run.Frame, run => run.Trajectory))
        {
            main.Run(group.Key, effort.Tolerance, [.. group]);
        }
    }
}
