using System.Runtime.InteropServices;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>States found in floating point. The finder that owns the list overwrites it at its next call.</summary>
internal sealed class EquilibriumList(int dimension)
{
    // A double root is found twice, about the square root of the roundoff apart.
    private const double SameWithin = 2e-7;

    private readonly List<double> coordinates = [];

    public int Count { get; private set; }

    /// <summary>The equilibria seem not to be isolated; the list then holds a few of them.</summary>
    public bool MayBeContinuum { get; set; }

    /// <summary>A method that can miss equilibria was used.</summary>
    public bool MayBeIncomplete { get; set; }

    public ReadOnlySpan<double> this[int index] =>
        CollectionsMarshal.AsSpan(coordinates).Slice(index * dimension, dimension);

    public static bool AreSame(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        for (var i = 0; i < left.Length; i++)
        {
            if (Math.Abs(left[i] - right[i]) > SameWithin * Math.Abs(left[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds a state that is not yet there.</summary>
    public void Add(ReadOnlySpan<double> state)
    {
        for (var i = 0; i < Count; i++)
        {
            if (AreSame(this[i], state))
            {
                return;
            }
        }

        coordinates.AddRange(state);
        Count++;
    }

    public void Clear()
    {
        coordinates.Clear();
        (Count, MayBeContinuum, MayBeIncomplete) = (0, false, false);
    }

    public double[][] ToArray() => [.. Enumerable.Range(0, Count).Select(i => this[i].ToArray())];
}
