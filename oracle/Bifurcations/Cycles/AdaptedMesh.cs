namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>Meshes on which each interval has about the same error, which is of the order h⁵ |u⁽⁵⁾|.</summary>
internal static class AdaptedMesh
{
    private const int LeastIntervals = 24;
    private const int MostIntervals = 300;

    // h |u⁽⁵⁾|^(1/5) on each interval. The error between the nodes is then near 1e-7, and at them far smaller.
    private const double WantedStep = 0.3;
    private const double LargestStep = 0.6;

    // This share of the intervals is spread evenly.
    private const double EvenShare = 0.1;

    public static double[] Even { get; } =
    [.. Enumerable.Range(0, LeastIntervals + 1).Select(node => (double)node / LeastIntervals)];

    /// <summary>Null if the loop is too intricate for the largest mesh.</summary>
    /// <param name="scales">What the error of each coordinate is measured against.</param>
    public static double[]? For(MeshLoop loop, double[] scales)
    {
        var count = loop.Intervals;
        var fourth = Enumerable.Range(0, count).Select(interval => FourthDerivative(loop, interval)).ToList();
        double Density(int node)
        {
            var (before, after) = ((node + count - 1) % count, node % count);
            var jump = scales.Select((scale, i) => Math.Abs(fourth[after][i] - fourth[before][i]) / scale).Max();
            return Math.Pow(2 * jump / (loop.Width(before) + loop.Width(after)), 0.2);
        }

        var densities = Enumerable.Range(0, count + 1).Select(Density).ToList();
        var masses = Enumerable
            .Range(0, count)
            .Select(i => loop.Width(i) * (densities[i] + densities[i + 1]) / 2)
            .ToList();
        var total = masses.Sum();
        if (!(total > 0 && total <= LargestStep * MostIntervals))
        {
            return null;
        }

        var shares = masses.Select((mass, i) => (1 - EvenShare) * mass / total + EvenShare * loop.Width(i)).ToList();
        var intervals = Math.Clamp((int)(total / WantedStep), LeastIntervals, MostIntervals);
        return Divided(loop, shares, intervals);
    }

    private static double[] FourthDerivative(MeshLoop loop, int interval) =>
        Array.ConvertAll(loop.Combined(interval, GaussPoints.Leading), leading =>
            24 * leading / Math.Pow(loop.Width(interval), 4)
        );

    // The nodes at which the running sum of the shares passes equal steps.
    private static double[] Divided(MeshLoop loop, List<double> shares, int intervals)
    {
        var mesh = new double[intervals + 1];
        var (old, passed) = (0, 0.0);
        for (var node = 1; node < intervals; node++)
        {
            var target = (double)node / intervals;
            while (passed + shares[old] < target)
            {
                passed += shares[old++];
            }

            mesh[node] = loop.Mesh[old] + loop.Width(old) * (target - passed) / shares[old];
        }

        mesh[^1] = 1;
        return mesh;
    }
}
