using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>Gaussian elimination with scaled partial pivoting, on a small system of any shape and rank.</summary>
/// <remarks>
/// It works in the caller's storage, which it overwrites, and allocates nothing. A pivot is any number that its type
/// can divide by, so with <see cref="Estimate"/> an entry that rounding alone could have made does not add to the rank.
/// </remarks>
/// <param name="storage">Row by row: the coefficients, and then the right-hand sides.</param>
internal readonly ref struct LinearSystem<T>(Span<T> storage, int rows, int unknowns, int sides = 1)
    where T : unmanaged, IReal<T>
{
    private readonly Span<T> entries = storage;
    private readonly int width = unknowns + sides;

    public Span<T> Row(int row) => entries.Slice(row * width, width);

    /// <summary>Solves the independent rows for the first right-hand side, with 0 for an unknown left free.</summary>
    /// <returns>The rank. The rows from there on agree with the solution if their right-hand sides are 0.</returns>
    public int Solve(Span<T> solution)
    {
        Span<int> pivotColumns = stackalloc int[rows];
        var rank = 0;
        for (var column = 0; column < unknowns; column++)
        {
            solution[column] = default;
            var pivotRow = BestPivot(rank, column);
            if (pivotRow >= 0)
            {
                Exchange(rank, pivotRow);
                EliminateBelow(rank, column);
                pivotColumns[rank] = column;
                rank++;
            }
        }

        for (var i = rank - 1; i >= 0; i--)
        {
            var row = Row(i);
            var column = pivotColumns[i];
            var sum = row[unknowns];
            for (var j = column + 1; j < unknowns; j++)
            {
                sum -= row[j] * solution[j];
            }

            solution[column] = sum / row[column];
        }

        return rank;
    }

    /// <summary>Solves a square system. False if it is singular, or the solution is not finite.</summary>
    public bool TrySolve(Span<T> solution)
    {
        var isSolved = Solve(solution) == unknowns;
        foreach (var value in solution)
        {
            isSolved &= value.IsFinite;
        }

        return isSolved;
    }

    /// <summary>
    /// Subtracts from each later row the multiple of the pivot's row that clears the column. The zeros are not written.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EliminateBelow(int pivotRow, int column)
    {
        var pivot = Row(pivotRow);
        for (var i = pivotRow + 1; i < rows; i++)
        {
            var row = Row(i);
            if (row[column].ToDouble() == 0)
            {
                continue;
            }

            var factor = row[column] / pivot[column];
            for (var j = column + 1; j < row.Length; j++)
            {
                row[j] -= factor * pivot[j];
            }
        }
    }

    // The row in which this column has the largest share, or -1. Rows differ by the ratio of the time scales, so the
    // size of an entry alone says nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestPivot(int firstRow, int column)
    {
        var best = -1;
        var bestShare = 0.0;
        for (var i = firstRow; i < rows; i++)
        {
            var row = Row(i);
            var size = Math.Abs(row[column].ToDouble());
            if (size == 0)
            {
                continue;
            }

            var total = size;
            for (var j = column + 1; j < unknowns; j++)
            {
                total += Math.Abs(row[j].ToDouble());
            }

            if (size > bestShare * total && CanDivideBy(row[column]))
            {
                best = i;
                bestShare = size / total;
            }
        }

        return best;
    }

    private static bool CanDivideBy(T value) => (value / value).IsFinite;

    private void Exchange(int first, int second)
    {
        if (first == second)
        {
            return;
        }

        var one = Row(first);
        var other = Row(second);
        for (var j = 0; j < one.Length; j++)
        {
            (one[j], other[j]) = (other[j], one[j]);
        }
    }
}
