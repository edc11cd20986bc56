using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Measures the largest Lyapunov exponent by Benettin's method: a twin solution runs beside the first, and after each
/// interval their distance is noted and set back. The run doubles until the two have parted by the factor asked for. It
/// is given up as soon as a doubling adds too little, as on a torus, under shear, or when a chaotic transient ends.
/// </summary>
internal sealed class LyapunovExponent(Field field, Driver driver, double[] start, double interval)
{
    private const double Distance = 1e-7;
    private const int FirstIntervals = 96;
    private const int Blocks = 12;
    private const double Significance = 5;

    // By how many factors of e volumes must have shrunk during the run, unless they do not shrink at all.
    private const double Contraction = 300;

    private readonly List<double> gains = [];
    private readonly List<double[]> states = [];
    private double[] offset = [.. start.Select((_, i) => Math.Cos(1 + 2 * i) / Math.Sqrt(start.Length))];

    public Chaotic? Measure(Effort effort)
    {
        var begun = driver.Steps;
        var deadline = begun + 12L * effort.Steps;
        for (var count = FirstIntervals; ; count *= 2)
        {
            while (gains.Count < count)
            {
                if (driver.Steps > deadline || !Advance())
                {
                    return null;
                }
            }

            var (early, late) = (gains.Take(count / 2).Sum(), gains.Skip(count / 2).Sum());
            if (count > 2 * FirstIntervals ? late < Math.Max(3, early / 5) : early + late < 0.5)
            {
                return null;
            }

            var longest = count * interval * (deadline - begun) / (driver.Steps - begun);
            if (count == FirstIntervals && !HasOutlastedDamping(default, 2 * longest))
            {
                return null;
            }

            if (
                count > FirstIntervals
                && early + late >= effort.Separation
                && driver.Steps - begun >= effort.ChaosSteps
                && Conclude() is { } chaos
            )
            {
                return chaos;
            }
        }
    }

    private bool Advance()
    {
        var here = states.Count == 0 ? start : states[^1];
        var first = new Trajectory(field.Parameters, [.. here], interval);
        var twin = new Trajectory(
            field.Parameters,
            [.. here.Select((coordinate, i) => coordinate + Distance * offset[i] * field.UnitOf(i))],
            interval
        );
        driver.Run(field.Frame, ReturnMap.Tolerance, [first, twin]);
        double[] apart =
        [
            .. twin.State.Select((coordinate, i) => (coordinate - first.State[i]) / (Distance * field.UnitOf(i))),
        ];
        var length = Math.Sqrt(apart.Sum(part => part * part));
        offset = Array.ConvertAll(apart, part => part / length);
        gains.Add(Math.Log(length));
        states.Add(first.State);
        return first.Outcome == RunStatus.Reached && twin.Outcome == RunStatus.Reached && double.IsFinite(gains[^1]);
    }

    private Chaotic? Conclude()
    {
        var size = gains.Count / Blocks;
        double[] rates = [.. gains.Chunk(size).Select(block => block.Average() / interval)];
        var mean = rates.Average();
        var error = Math.Sqrt(rates.Sum(rate => (rate - mean) * (rate - mean)) / (Blocks - 1) / Blocks);
        if (mean < Significance * error || rates[^1] < mean / 4)
        {
            return null;
        }

        // On an attractor each variable keeps to its range, unless it is dying; one that is still on its way may end
        // the chaos.
        var dying = new List<int>();
        for (var i = 0; i < field.Dimension; i++)
        {
            double[][] quarters = [.. states.Select(state => state[i]).Chunk(states.Count / 4)];
            var (highs, lows) = (
                Array.ConvertAll(quarters, Enumerable.Max),
                Array.ConvertAll(quarters, Enumerable.Min)
            );
            var slack = 0.5 * highs.Zip(lows, (high, low) => high - low).Min() + 1e-7 * field.UnitOf(i);
            var middles = Array.ConvertAll(quarters, Enumerable.Average);
            if (
                field.IsLogged(i)
                && highs[^1] < highs[0] - 30
                && highs.Zip(highs.Skip(1)).All(pair => pair.Second < pair.First)
            )
            {
                dying.Add(i);
            }
            else if (middles.Max() - middles.Min() > slack || highs[^1] > highs[..2].Max() + slack)
            {
                return null;
            }
        }

        var gone = Face.Of(dying);
        var duration = gains.Count * interval;
        return HasOutlastedDamping(gone, duration)
            ? new Chaotic(
                mean,
                error,
                duration,
                gone,
                Orbit.From(field, driver, states[^1], FirstIntervals * interval, gone)
            )
            : null;
    }

    // A conservative system with a little friction stays chaotic until its energy has drained, at about the rate at
    // which volumes shrink.
    private bool HasOutlastedDamping(Face dying, double duration)
    {
        var samples = states.TakeLast(4 * FirstIntervals).ToList();
        var divergence = default(Band);
        foreach (var coordinates in samples)
        {
            Band[] state = [.. coordinates.Select((coordinate, i) => field.Frame.BandOf(i, coordinate, 0))];
            field.Cover(state);
            divergence = Enumerable
                .Range(0, state.Length)
                .Where(i => !dying.Contains(i) && !field.Frame.Absent.Contains(i))
                .Aggregate(divergence, (sum, i) =>
                    sum + field.SlopeBand(i, i) * (field.IsLogged(i) ? state[i] : Band.Of(1))
                );
        }

        return divergence.ContainsZero || -divergence.High / samples.Count * duration > Contraction;
    }
}
