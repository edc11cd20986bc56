using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>A solution to classify, with an observer that wants to see its steps.</summary>
internal sealed record SolutionStart(Field Field, double[] State, IStepObserver? Companion = null)
{
    public static SolutionStart Of(OdeSystem system, double[] parameters, double[] state) =>
        new(new Field(Frame.For(system, state), parameters), state);
}

/// <summary>Finds the long-run behaviour of solutions, many at a time. Use one per thread.</summary>
/// <param name="main">Carries each solution from its start.</param>
/// <param name="side">Closes cycles and measures exponents, while the main run is under way.</param>
internal sealed class Classifier(Driver main, Driver side)
{
    public Classifier(IntegrationMethod method = IntegrationMethod.Automatic)
        : this(new LaneDriver(method), new LaneDriver(method)) { }

    /// <summary>All the steps taken so far: the measure of work.</summary>
    public long Steps => main.Steps + side.Steps;

    /// <summary>The fate of one solution, with the effort due to a result that is shown to a reader.</summary>
    public static SolutionRun Classify(OdeSystem system, double[] parameters, double[] start) =>
        new Classifier().Classify([SolutionStart.Of(system, parameters, start)], Effort.Thorough)[0];

    public SolutionRun[] Classify(IReadOnlyList<SolutionStart> starts, Effort effort)
    {
        FateObserver[] observers =
        [
            .. starts.Select(start => new FateObserver(start.Field, start.State, effort, side, start.Companion)),
        ];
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
        PlainRun[] plain = [.. starts.Zip(runs, (start, run) => new PlainRun(start, run, effort.Steps / 10))];
        RunAll(
            plain.Where((_, i) => starts[i].Field.Frame.Logged.Count > 0).Select(run => (run.Frame, run.Trajectory)),
            effort
        );
        return Array.ConvertAll(plain, run => run.Exit);
    }

    private void RunAll(IEnumerable<(Frame Frame, Trajectory Trajectory)> runs, Effort effort)
    {
        foreach (var group in runs.GroupBy(run => run.Frame, run => run.Trajectory))
        {
            main.Run(group.Key, effort.Tolerance, [.. group]);
        }
    }

    private sealed class PlainRun : IStepObserver
    {
        private readonly Field field;
        private readonly BoundaryWatch watch;
        private readonly Face watched;
        private int stepsLeft;

        public PlainRun(SolutionStart start, SolutionRun run, int steps)
        {
            watched = start.Field.Frame.Logged;
            field = new Field(
                Frame.For(start.Field.Frame.Source, start.State, logarithms: false),
                start.Field.Parameters
            );
            field.NoteSizes(start.State);
            watch = new BoundaryWatch(
                field,
                [
                    .. start.State.Select(
                        (_, i) => new Band(watched.Contains(i) ? 0 : double.NegativeInfinity, double.PositiveInfinity)
                    ),
                ]
            );
            stepsLeft = steps;
            Trajectory = new Trajectory(field.Parameters, [.. start.State], 2 * run.Time) { Observer = this };
        }

        public Frame Frame => this.field.Frame;

        public Trajectory Trajectory { get; }

        public Exit? Exit => watch.Exit;

        public bool Observe(in StepView step)
        {
            var goesOn = watch.Observe(step) && --stepsLeft > 0;
            for (var i = 0; i < field.Dimension; i++)
            {
                goesOn &= !watched.Contains(i) || step[i] > 1e-280;
            }

            return goesOn;
        }
    }
}
