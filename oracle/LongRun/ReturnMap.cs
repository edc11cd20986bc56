using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>When and where a solution meets a section again, and what it covers on the way.</summary>
internal sealed record Return(double Time, double[] Coordinates, Envelope Extent);

/// <summary>Takes states on a section to their first return after a given time.</summary>
/// <param name="field">The equations.</param>
/// <param name="driver">Runs the solutions.</param>
/// <param name="section">Where they start and end.</param>
/// <param name="earliest">Earlier crossings belong to a cycle that meets the section several times.</param>
/// <param name="budget">The steps that one solution may take.</param>
internal sealed class ReturnMap(Field field, Driver driver, PoincareSection section, double earliest, int budget)
{
    public const double Tolerance = 1e-11;

    // A solution that has not returned by this multiple of the earliest time is given up.
    private const double LongestWait = 1e3;

    public PoincareSection Section => section;

    public double Earliest => earliest;

    public ReturnMap After(double time) => new(field, driver, section, time, budget);

    /// <summary>The time and place of each return; null unless all return.</summary>
    public Return[]? Apply(IReadOnlyList<double[]> starts, double tolerance = Tolerance)
    {
        ReturnWatch[] watches = [.. starts.Select(start => new ReturnWatch(start, section, earliest, budget))];
        driver.Run(
            field.Frame,
            tolerance,
            [
                .. starts.Select(
                    (start, i) =>
                        new Trajectory(field.Parameters, [.. start], LongestWait * earliest) { Observer = watches[i] }
                ),
            ]
        );
        return Array.TrueForAll(watches, watch => watch.Return is not null)
            ? Array.ConvertAll(watches, watch => watch.Return!)
            : null;
    }

    private sealed class ReturnWatch(double[] start, PoincareSection section, double earliest, int budget)
        : IStepObserver
    {
        private const int SamplesPerStep = 4;

        private readonly Envelope extent = new(start);
        private readonly double[] sample = [.. start];
        private int steps;

        public Return? Return { get; private set; }

        public bool Observe(in StepView step)
        {
            var (variable, level) = section;
            for (var i = 0; i < sample.Length; i++)
            {
                if (i != variable)
                {
                    sample[i] = step[i];
                }
            }

            for (var k = 1; k <= SamplesPerStep; k++)
            {
                var (from, to) = ((k - 1.0) / SamplesPerStep, (double)k / SamplesPerStep);
                var wasBelow = sample[variable] < level;
                sample[variable] = step.At(variable, to);
                if (wasBelow && sample[variable] >= level)
                {
                    var fraction = step.Crossing(variable, level, from, to);
                    if (step.Start + fraction * step.Length > earliest)
                    {
                        var (time, coordinates) = Checkpoint.Within(step, fraction, sample.Length);
                        Return = new Return(time, coordinates, extent);
                        return false;
                    }
                }

                extent.Add(sample);
            }

            steps++;
            return steps < budget;
        }
    }
}
