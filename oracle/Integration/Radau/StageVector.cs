using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>One double for each of the eight points of a Radau step.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct StageVector(Vector256<double> low, Vector256<double> high)
{
    public Vector256<double> Low = low;
    public Vector256<double> High = high;

    public static StageVector[] Rows(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, StageVector>(values).ToArray();

    /// <summary>A point of a vector in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Point(ref StageVector vector, int index) =>
        ref Unsafe.Add(ref Unsafe.As<StageVector, double>(ref vector), index);

    /// <summary>The sum over the stages j of weights_j * rows_j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StageVector Combine(StageVector[] rows, ref StageVector weights)
    {
        Vector256<double> low = default,
            high = default;
        for (var j = 0; j < rows.Length; j++)
        {
            var weight = Vector256.Create(Point(ref weights, j));
            low = Vector256.FusedMultiplyAdd(rows[j].Low, weight, low);
            high = Vector256.FusedMultiplyAdd(rows[j].High, weight, high);
        }

        return new(low, high);
    }
}
