using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// Solves (z - h J) x = b for the four eigenvalues z of the method at once, by LU with one order of pivots for all.
/// </summary>
/// <remarks>
/// The elimination is written by hand because a library's would not serve. The four complex systems lie side by side in
/// vector lanes, real parts in Low and imaginary parts in High. They are factored once for each attempt at a step, and
/// solved in every round of Newton's method and for the error estimate, in place and without allocating. Rows are
/// pivoted by weighted size, and the fixed order of operations gives the same bits on every processor.
/// It works in doubles at every precision: see <see cref="StageEquations{T}"/>.
/// </remarks>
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
        var n = size;
        var lu = factors;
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

            // The diagonal keeps the inverse of each pivot: 1 / z = conj z / |z|^2.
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
        var n = size;
        var lu = factors;

        // Forward through L, swapping rows on the way.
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

        // Back through U.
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
        var best = k;
        var largest = 0.0;
        for (var i = k; i < size; i++)
        {
            ref var entry = ref factors[i * size + k];
            var sizes = Vector256.Abs(entry.Low) + Vector256.Abs(entry.High);
            var forReal = sizes[0];
            var forOutermost = sizes[3];
            var merit = (forReal < forOutermost ? forReal : forOutermost) * rowWeights[i];
            if (merit > largest)
            {
                best = i;
                largest = merit;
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
