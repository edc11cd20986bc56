using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// Solves (z - h J) x = b for the four eigenvalues z of the method at once, by LU with one order of pivots for all.
/// </summary>
internal sealed class ShiftedSystems(int size)
{
    private readonly StageVector[] factors = new StageVector[size * size];
    private readonly int[] swaps = new int[size];
    private readonly double[] rowWeights = new double[size];

    /// <param name="weights">
    /// The inverse size of each component, so that a tiny one is not swamped by the rounding of a large one.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(StageVector shifts, double step, double[] jacobian, double[] weights)
    {
        var (n, lu) = (size, factors);
        for (var i = 0; i < lu.Length; i++)
        {
            lu[i] = new(Vector256.Create(-step * jacobian[i]), default);
        }

        for (var i = 0; i < n; i++)
        {
            lu[i * n + i] = new(lu[i * n + i].Low + shifts.Low, shifts.High);
            rowWeights[i] = weights[i];
        }

        for (var k = 0; k < n; k++)
        {
            Pivot(k);
            ref var pivot = ref lu[k * n + k];
            var scale = Vector256<double>.One / (pivot.Low * pivot.Low + pivot.High * pivot.High);
            pivot = new(pivot.Low * scale, -pivot.High * scale);
            for (var i = k + 1; i < n; i++)
            {
                ref var multiplier = ref lu[i * n + k];
                Multiply(ref multiplier, pivot);
                for (var j = k + 1; j < n; j++)
                {
                    SubtractProduct(ref lu[i * n + j], multiplier, lu[k * n + j]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(StageVector[] vector)
    {
        var (n, lu) = (size, factors);
        for (var i = 0; i < n; i++)
        {
            var sum = vector[swaps[i]];
            vector[swaps[i]] = vector[i];
            for (var j = 0; j < i; j++)
            {
                SubtractProduct(ref sum, lu[i * n + j], vector[j]);
            }

            vector[i] = sum;
        }

        for (var i = n - 1; i >= 0; i--)
        {
            var sum = vector[i];
            for (var j = n - 1; j > i; j--)
            {
                SubtractProduct(ref sum, lu[i * n + j], vector[j]);
            }

            Multiply(ref sum, lu[i * n + i]);
            vector[i] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(ref StageVector a, in StageVector b) =>
        a = new(a.Low * b.Low - a.High * b.High, a.Low * b.High + a.High * b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractProduct(ref StageVector sum, in StageVector a, in StageVector b) =>
        sum = new(
            Vector256.FusedMultiplyAdd(a.High, b.High, Vector256.FusedMultiplyAdd(-a.Low, b.Low, sum.Low)),
            Vector256.FusedMultiplyAdd(-a.High, b.Low, Vector256.FusedMultiplyAdd(-a.Low, b.High, sum.High))
        );

    // The shifts are of like size, so a row that suits the real one and the outermost pair suits all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pivot(int k)
    {
        var (best, largest) = (k, 0.0);
        for (var i = k; i < size; i++)
        {
            ref var entry = ref factors[i * size + k];
            var sizes = Vector256.Abs(entry.Low) + Vector256.Abs(entry.High);
            var merit = (sizes[0] < sizes[3] ? sizes[0] : sizes[3]) * rowWeights[i];
            if (merit > largest)
            {
                (best, largest) = (i, merit);
            }
        }

        swaps[k] = best;
        if (best != k)
        {
            rowWeights[best] = rowWeights[k];
            for (var j = 0; j < size; j++)
            {
                (factors[k * size + j], factors[best * size + j]) = (factors[best * size + j], factors[k * size + j]);
            }
        }
    }
}
