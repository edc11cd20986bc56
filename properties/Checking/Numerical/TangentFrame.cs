using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A solution with three twins, which are set back after each interval to a fixed distance and to right angles. Their
/// growth gives the three largest Lyapunov exponents (Benettin, Galgani, Giorgilli and Strelcyn, 1980).
/// </summary>
internal sealed class TangentFrame
{
    public const int Directions = 3;

    // In scales: far above integration error.
    private const double Distance = 1e-7;

    // A twin that has shrunk by more than this is lost in that error, and counts as having shrunk by this.
    private const double LeastLength = 1e-4;

    private readonly CaseFlow flow;
    private readonly Integrator integrator;
    private readonly SampledStretch scales;
    private double[][] frame;

    public TangentFrame(CaseFlow flow, Integrator integrator, SampledStretch scales, double[] start)
    {
        this.flow = flow;
        this.integrator = integrator;
        this.scales = scales;
        State = start;
        frame = [.. Enumerable.Range(0, Directions).Select(Arbitrary)];
        Straighten();
    }

    public double[] State { get; private set; }

    /// <summary>The logarithm of each direction's growth; not a number if a solution breaks down.</summary>
    public double[] Advance(double interval)
    {
        var first = flow.From(State, interval);
        var twins = Array.ConvertAll(frame, direction => flow.From(Beside(direction), interval));
        flow.Run(integrator, [first, .. twins]);

        State = first.State;
        frame = Array.ConvertAll(twins, twin => Offset(twin.State));
        var lengths = Straighten();
        var allArrive = twins.Append(first).All(run => run.Outcome == RunStatus.Reached);
        return Array.ConvertAll(lengths, length => allArrive ? Math.Log(Math.Max(length, LeastLength)) : double.NaN);
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();

    private double[] Arbitrary(int k) => [.. State.Select((_, i) => Math.Cos((1 + k) * (1 + 2 * i)))];

    private double[] Beside(double[] direction) =>
        [.. State.Select((at, i) => at + Distance * scales.Scale(i) * direction[i])];

    private double[] Offset(double[] twin) =>
        [.. twin.Select((at, i) => (at - State[i]) / (Distance * scales.Scale(i)))];

    // Gram and Schmidt. It gives the length that each direction had beyond the earlier ones.
    private double[] Straighten()
    {
        var lengths = new double[Directions];
        for (var k = 0; k < Directions; k++)
        {
            foreach (var earlier in frame.Take(k))
            {
                var overlap = Dot(frame[k], earlier);
                frame[k] = [.. frame[k].Zip(earlier, (part, along) => part - overlap * along)];
            }

            var length = Math.Sqrt(Dot(frame[k], frame[k]));
            frame[k] = Array.ConvertAll(frame[k], part => part / length);
            lengths[k] = length;
        }

        return lengths;
    }
}
