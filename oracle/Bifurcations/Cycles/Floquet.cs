using System.Numerics;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>The Floquet multipliers of a cycle, without the trivial one.</summary>
/// <param name="Inner">Those within its face.</param>
/// <param name="Outer">Those of the absent species.</param>
internal sealed record Floquet(Complex[] Inner, Complex[] Outer)
{
    // A multiplier whose modulus is within this of 1 cannot be told to lie on either side.
    private const double Neutral = 1e-6;

    // Beside a multiplier of this size the others of its block are lost to rounding.
    private const double Overwhelming = 1e12;

    // An interval is divided until a step spans no more than this many of the fastest time scale.
    private const double LongestSubstep = 2;
    private const int MostSubsteps = 32;

    // Keeps a multiplier within the range of doubles.
    private const double LargestLogarithm = 300;

    public IEnumerable<Complex> All => Inner.Concat(Outer);

    public bool IsStable => All.All(value => value.Magnitude < 1 - Neutral);

    public int UnstableCount => All.Count(value => value.Magnitude > 1 + Neutral);

    public bool IsNeutral => All.Any(value => !(Math.Abs(value.Magnitude - 1) > Neutral));

    public bool IsBlurred => Inner.Length > 1 && Inner.Any(value => value.Magnitude > Overwhelming);

    /// <summary>Changes when a multiplier crosses the unit circle, even if another crosses back elsewhere.</summary>
    public (int Inner, int Outer, int FlipParity) Signature =>
        (
            Inner.Count(value => value.Magnitude > 1),
            Outer.Count(value => value.Magnitude > 1),
            All.Count(value => value is { Imaginary: 0, Real: < -1 }) % 2
        );

    public static Floquet Of(CycleField field, MeshLoop cycle)
    {
        double[][] Jacobian(double[] u) => field.Linearised(u, cycle.Parameter);
        double[] Velocity(int node) =>
            [.. Jacobian([.. cycle.Point(node % cycle.Intervals, 0)]).Select(row => row[^1])];

        // The direction of the flow is projected out at each node, which turns the trivial multiplier into 0.
        var inner =
            field.Dimension == 2
                ? [ByLiouville(cycle, Jacobian)]
                : Multipliers(cycle, field.Dimension, Jacobian, Velocity).OrderBy(value => value.Magnitude).Skip(1);
        var outer = field.OuterSizes.SelectMany(
            (size, block) =>
            {
                double[][] Block(double[] u) => field.OuterBlock(block, u, cycle.Parameter);
                return size == 1 ? [ByLiouville(cycle, Block)] : Multipliers(cycle, size, Block, null);
            }
        );
        return new Floquet([.. inner], [.. outer]);
    }

    // The product of the multipliers is exp of the integral of the trace.
    private static Complex ByLiouville(MeshLoop cycle, Func<double[], double[][]> matrix)
    {
        var integral = 0.0;
        for (var interval = 0; interval < cycle.Intervals; interval++)
        {
            for (var index = 1; index < GaussPoints.Count; index++)
            {
                var trace = matrix([.. cycle.Point(interval, index)]).Select((row, i) => row[i]).Sum();
                integral += cycle.Width(interval) * GaussPoints.Weights[index] * trace;
            }
        }

        return Bounded(integral * cycle.Period);
    }

    private static double Bounded(double logarithm) =>
        Math.Exp(Math.Clamp(logarithm, -LargestLogarithm, LargestLogarithm));

    private static Complex[] Multipliers(
        MeshLoop cycle,
        int size,
        Func<double[], double[][]> matrix,
        Func<int, double[]>? velocity
    )
    {
        var columns = RowReduction.Zeros(size, size);
        for (var i = 0; i < size; i++)
        {
            columns[i][i] = 1;
        }

        var logScale = 0.0;
        for (var interval = 0; interval < cycle.Intervals; interval++)
        {
            columns = Carried(columns, cycle, interval, matrix);
            if (velocity?.Invoke(interval + 1) is { } flow)
            {
                var square = RowReduction.Dot(flow, flow);
                Array.ForEach(columns, v => RowReduction.AddMultiple(v, -RowReduction.Dot(v, flow) / square, flow));
            }

            var largest = columns.Max(column => column.Max(Math.Abs));
            columns = Array.ConvertAll(columns, column => Array.ConvertAll(column, entry => entry / largest));
            logScale += Math.Log(largest);
        }

        var values = new Complex[size];
        SmallEigenvalues.Compute([.. columns.SelectMany(column => column)], values);
        return Array.ConvertAll(values, value => value * Bounded(logScale));
    }

    // The vectors after v' = A v has acted on them over one interval.
    private static double[][] Carried(
        double[][] vectors,
        MeshLoop cycle,
        int interval,
        Func<double[], double[][]> matrix
    )
    {
        var duration = cycle.Width(interval) * cycle.Period;
        var middle = matrix(cycle.Within(interval, 0.5));

        // The products a_ij a_ji do not depend on the units.
        var pace = Math.Sqrt(
            middle.Select((row, i) => middle.Select((other, j) => Math.Abs(row[j] * other[i])).Sum()).Sum()
        );
        var substeps = Math.Clamp((int)Math.Ceiling(duration * pace / LongestSubstep), 1, MostSubsteps);
        for (var substep = 0; substep < substeps; substep++)
        {
            var stages = Array.ConvertAll(GaussPoints.Places[1..], place =>
                Array.ConvertAll(matrix(cycle.Within(interval, (substep + place) / substeps)), row =>
                    Array.ConvertAll(row, entry => entry * duration / substeps)
                )
            );
            var transition = Collocation.End(Collocation.InnerPoints(stages, further: 0));
            vectors = Array.ConvertAll(vectors, v => Array.ConvertAll(transition, row => RowReduction.Dot(row, v)));
        }

        return vectors;
    }
}
