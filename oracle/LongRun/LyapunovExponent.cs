using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Measures the largest Lyapunov exponent by Benettin's method: a twin solution runs beside the first, and after each
/// interval their distance is noted and set back. The run doubles until the two have parted by the factor asked for. It
/// is given up as soon as a doubling adds too little, as on a torus, under shear, or when a chaotic transient ends.
/// </summary>
/// <remarks>Benettin, Galgani and Strelcyn (1976), Kolmogorov entropy and numerical experiments.</remarks>
internal sealed class LyapunovExponent(Field field, Driver driver, double[] start, double interval)
{
    // In the units of the coordinates: far above integration error, and small enough for the twins to part linearly.
    private const double Distance = 1e-7;
    private const int FirstIntervals = 96;

    // The measurement may take this multiple of the steps of the main run.
    private const long StepsFactor = 12;

    // In factors of e: what the first two rounds must gain in all, and the second half of each later round. That half
    // must also gain what the first half did, divided by the last number.
    private const double LeastFirstGain = 0.5;
    private const double LeastLateGain = 3;
    private const double LargestSlowdown = 5;

    // The standard error comes from the means of so many blocks, and the exponent must be this multiple of it.
    private const int Blocks = 12;
    private const double Significance = 5;

    // A last block that falls short of the mean by this factor suggests that the chaos has ended.
    private const double LargestLastSlowdown = 4;

    // How far the peak of a dying species' logarithm falls from the first quarter of the run to the last.
    private const double LeastDecline = 30;

    // A lasting variable may move between quarters by this share of its range, and this share of its unit.
    private const double RangeSlack = 0.5;
    private const double Noise = 1e-7;

    // The divergence is averaged over so many of the last states.
    private const int DivergenceSamples = 4 * FirstIntervals;

    // By how many factors of e volumes must have shrunk during the run, unless they do not shrink at all.
    private const double Contraction = 300;

    private readonly List<double> gains = [];
    private readonly List<double[]> states = [];

    // The direction of the twin, at first an arbitrary one.
    private double[] offset = [.. start.Select((_, i) => Math.Cos(1 + 2 * i) / Math.Sqrt(start.Length))];

    public Chaotic? Measure(Effort effort)
    {
        var begun = driver.Steps;
        var lastStep = begun + StepsFactor * effort.Steps;
        for (var count = FirstIntervals; ; count *= 2)
        {
            while (gains.Count < count)
            {
                if (driver.Steps > lastStep || !Advance())
                {
                    return null;
                }
            }

            var early = gains.Take(count / 2).Sum();
            var late = gains.Skip(count / 2).Sum();
            var hasStalled =
                count > 2 * FirstIntervals
                    ? late < Math.Max(LeastLateGain, early / LargestSlowdown)
                    : early + late < LeastFirstGain;
            if (hasStalled)
            {
                return null;
            }

            var longest = count * interval * (lastStep - begun) / (driver.Steps - begun);
            if (count == FirstIntervals && !HasOutlastedDamping(default, 2 * longest))
            {
                return null;
            }

            var hasParted = count > FirstIntervals && early + late >= effort.Separation;
            var hasLasted = driver.Steps - begun >= effort.ChaosSteps;
            if (hasParted && hasLasted && Conclude() is { } chaos)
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
        if (mean < Significance * error || rates[^1] < mean / LargestLastSlowdown)
        {
            return null;
        }

        var duration = gains.Count * interval;
        if (DyingOnAttractor() is not { } dying || !HasOutlastedDamping(dying, duration))
        {
            return null;
        }

        var orbit = Orbit.From(field, driver, states[^1], FirstIntervals * interval, dying);
        return new Chaotic(mean, error, duration, dying, orbit);
    }

    // On an attractor each variable keeps to its range, unless it is dying. Null if one is still on its way, as it may
    // end the chaos.
    private Face? DyingOnAttractor()
    {
        var dying = new List<int>();
        for (var i = 0; i < field.Dimension; i++)
        {
            double[][] quarters = [.. states.Select(state => state[i]).Chunk(states.Count / 4)];
            var highs = Array.ConvertAll(quarters, Enumerable.Max);
            var lows = Array.ConvertAll(quarters, Enumerable.Min);
            var means = Array.ConvertAll(quarters, Enumerable.Average);
            var keepsFalling = highs.Zip(highs.Skip(1)).All(pair => pair.Second < pair.First);
            var slack = RangeSlack * highs.Zip(lows, (high, low) => high - low).Min() + Noise * field.UnitOf(i);
            if (field.IsLogged(i) && keepsFalling && highs[^1] < highs[0] - LeastDecline)
            {
                dying.Add(i);
            }
            else if (means.Max() - means.Min() > slack || highs[^1] > highs[..2].Max() + slack)
            {
                return null;
            }
        }

        return Face.Of(dying);
    }

    // A conservative system with a little friction stays chaotic until its energy has drained, at about the rate at
    // which volumes shrink.
    private bool HasOutlastedDamping(Face dying, double duration)
    {
        var samples = states.TakeLast(DivergenceSamples).ToList();
        var divergence = default(Band);
        foreach (var coordinates in samples)
        {
            Band[] state = [.. coordinates.Select((coordinate, i) => field.Frame.BandOf(i, coordinate, 0))];
            field.Cover(state);
            for (var i = 0; i < state.Length; i++)
            {
                if (!dying.Contains(i) && !field.Frame.Absent.Contains(i))
                {
                    divergence += field.SlopeBand(i, i) * (field.IsLogged(i) ? state[i] : Band.Of(1));
                }
            }
        }

        return divergence.ContainsZero || -divergence.High / samples.Count * duration > Contraction;
    }
}
