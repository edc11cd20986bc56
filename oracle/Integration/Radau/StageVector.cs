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

    /// <summary>The eighth double: the value at the start of the step, or the coefficient of t^7.</summary>
    public readonly double Last
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => High[3];
    }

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
        var low = Vector256<double>.Zero;
        var high = Vector256<double>.Zero;
        for (var j = 0; j < rows.Length; j++)
        {
            var weight = Vector256.Create(Point(ref weights, j));
            low = Vector256.FusedMultiplyAdd(rows[j].Low, weight, low);
            high = Vector256.FusedMultiplyAdd(rows[j].High, weight, high);
        }

        return new(low, high);
    }
}
