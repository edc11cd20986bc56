using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>Time as a compensated sum of steps, so that a short step still counts after a very long wait.</summary>
internal struct Clock<T>(T start)
    where T : struct, IFloat<T>
{
    private T carry;

    public T Now { get; private set; } = start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Until(T end) => end - Now - carry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(T length)
    {
        var step = length + carry;
        var sum = Now + step;
        var taken = sum - Now;

        // The rounding error of the sum, exactly (Knuth's two-sum).
        carry = Now - (sum - taken) + (step - taken);
        Now = sum;
    }
}
