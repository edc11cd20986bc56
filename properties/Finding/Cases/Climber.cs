namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// A local search that needs no derivatives and learns the direction of narrow ridges:
/// the (1+1) covariance matrix adaptation strategy of Igel, Suttorp and Hansen (2006), with their constants.
/// </summary>
internal static class Climber
{
    // No climb goes further than e^±30 from the ends of an axis or from 1.
    private const double Reach = 30;

    private const double TargetSuccess = 2.0 / 11;
    private const double SuccessSmoothing = 1.0 / 12;
    private const double SmallestStep = 1e-5;
    private const double LargestStep = 4;

    // A climb has stalled after so many evaluations in which the height has not fallen by this share.
    private const int Patience = 40;
    private const int PatiencePerDimension = 12;
    private const double LeastProgress = 0.01;

    /// <summary>
    /// Lowers <paramref name="height"/> from <paramref name="start"/> until it is at most <paramref name="target"/>,
    /// stalls or has been evaluated <paramref name="evaluations"/> times. Infinity or NaN marks a position that is not
    /// allowed.
    /// </summary>
    public static (double[] Position, double Height) Descend(
        Func<double[], double> height,
        double[] start,
        int evaluations,
        Random steps,
        double target = 0,
        double step = 0.7
    )
    {
        var n = start.Length;
        var best = start;
        var lowest = height(start);
        double[][] shape =
        [
            .. Enumerable
                .Range(0, n)
                .Select(row => Enumerable.Range(0, n).Select(column => row == column ? 1.0 : 0).ToArray()),
        ];
        var normal = new double[n];
        var direction = new double[n];
        var success = TargetSuccess;
        var (lastProgress, heightThen) = (0, lowest);
        for (
            var used = 1;
            used < evaluations
                && !(lowest <= target)
                && step > SmallestStep
                && used - lastProgress < Patience + PatiencePerDimension * n
                && n > 0;
            used++
        )
        {
            var trial = Propose(best, step, shape, normal, direction, steps);
            var reached = height(trial);
            var accepted = reached <= lowest || (double.IsFinite(reached) && !double.IsFinite(lowest));
            success += SuccessSmoothing * ((accepted ? 1 : 0) - success);
            step = Math.Min(
                LargestStep,
                step * Math.Exp((success - TargetSuccess) / ((1 + n / 2.0) * (1 - TargetSuccess)))
            );
            if (!accepted)
            {
                continue;
            }

            if (reached < lowest)
            {
                Stretch(shape, normal, direction);
            }

            (best, lowest) = (trial, reached);
            if (!double.IsFinite(heightThen) || heightThen - lowest > LeastProgress * Math.Abs(heightThen))
            {
                (lastProgress, heightThen) = (used, lowest);
            }
        }

        return (best, double.IsNaN(lowest) ? double.PositiveInfinity : lowest);
    }

    /// <summary>Nearly normal, with variance 1.</summary>
    public static double Noise(Random steps) => (steps.NextDouble() + steps.NextDouble() - 1) * Math.Sqrt(6);

    private static double[] Propose(
        double[] from,
        double step,
        double[][] shape,
        double[] normal,
        double[] direction,
        Random steps
    )
    {
        for (var i = 0; i < normal.Length; i++)
        {
            normal[i] = Noise(steps);
        }

        var trial = new double[from.Length];
        for (var i = 0; i < trial.Length; i++)
        {
            var row = shape[i];
            var sum = 0.0;
            for (var j = 0; j < row.Length; j++)
            {
                sum += row[j] * normal[j];
            }

            direction[i] = sum;
            trial[i] = Math.Clamp(from[i] + step * sum, -Reach, Reach);
        }

        return trial;
    }

    // The rank-one update C <- (1 - c) C + c (Az)(Az)', applied to the factor A of C = A A'.
    private static void Stretch(double[][] shape, double[] normal, double[] direction)
    {
        var rate = 2.0 / (normal.Length * normal.Length / 4.0 + 6);
        var keep = Math.Sqrt(1 - rate);
        var length = normal.Sum(z => z * z);
        var gain = keep / length * (Math.Sqrt(1 + rate * length / (1 - rate)) - 1);
        for (var i = 0; i < shape.Length; i++)
        {
            for (var j = 0; j < shape.Length; j++)
            {
                shape[i][j] = keep * shape[i][j] + gain * direction[i] * normal[j];
            }
        }
    }
}
