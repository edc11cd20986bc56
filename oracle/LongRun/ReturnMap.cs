using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>When and where a solution meets a section again, and the range of the section's coordinate on the way.</summary>
internal sealed record Return(double Time, double[] Coordinates, double Swing);

/// <summary>Takes states on a section to their first return after a given time.</summary>
/// <param name="field">The equations.</param>
/// <param name="driver">Runs the solutions.</param>
/// <param name="section">Where they start and end.</param>
/// <param name="earliest">Earlier crossings belong to a cycle that meets the section several times.</param>
/// <param name="budget">The steps that one solution may take.</param>
internal sealed class ReturnMap(Field field, Driver driver, Section section, double earliest, int budget)
{
    public const double Tolerance = 1e-11;

    public Section Section => section;

    public double Earliest => earliest;

    public ReturnMap After(double time) => new(field, driver, section, time, budget);

    /// <summary>The time and place of each return; null unless all return.</summary>
    public Return[]? Apply(IReadOnlyList<double[]> starts, double tolerance = Tolerance)
    {
        Watch[] watches = [.. starts.Select(_ => new Watch(field.Dimension, section, earliest, budget))];
        driver.Run(field.Frame, tolerance, [.. starts.Select((start, i) => new Trajectory(field.Parameters, [.. start], 1e3 * earliest) { Observer = watches[i] })]);
        return Array.TrueForAll(watches, watch => watch.Return is not null) ? Array.ConvertAll(watches, watch => watch.Return!) : null;
    }

    private sealed class Watch(int dimension, Section section, double earliest, int budget) : IStepObserver
    {
        private const int SamplesPerStep = 4;

        private double previous = section.Level;
        private double lowest = section.Level;
        private double highest = section.Level;
        private int steps;

        public Return? Return { get; private set; }

        public bool Observe(in StepView step)
        {
            for (var k = 1; k <= SamplesPerStep; k++)
            {
                var (from, to) = ((k - 1.0) / SamplesPerStep, (double)k / SamplesPerStep);
                var value = step.At(section.Variable, to);
                if (previous < section.Level && value >= section.Level && step.Crossing(section.Variable, section.Level, from, to) is var fraction && step.Start + fraction * step.Length > earliest)
                {
                    var (time, coordinates) = Checkpoint.Within(step, fraction, dimension);
                    Return = new Return(time, coordinates, highest - lowest);
                    return false;
                }

                (previous, lowest, highest) = (value, Math.Min(lowest, value), Math.Max(highest, value));
            }

            return ++steps < budget;
        }
    }
}
