using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// Gaussian elimination on a small system of any shape and rank, with error estimates that say which pivots are zero.
/// </summary>
internal sealed class LinearSystem(int rows, int columns)
{
    private readonly int[] pivotColumns = new int[rows];

    /// <summary>Each row holds its coefficients and then its right-hand side. Solving overwrites them.</summary>
    public Estimate[][] Rows { get; } = [.. Enumerable.Range(0, rows).Select(_ => new Estimate[columns + 1])];

    /// <summary>The solution, with 0 for an unknown that is left free.</summary>
    public Estimate[] Solution { get; } = new Estimate[columns];

    public bool IsDetermined { get; private set; }

    /// <summary>Solves the independent rows, and says whether the others agree.</summary>
    public bool Solve()
    {
        var rank = 0;
        for (var column = 0; column < columns; column++)
        {
            Solution[column] = default;
            if (BestPivot(rank, column) is var best and >= 0)
            {
                (Rows[rank], Rows[best]) = (Rows[best], Rows[rank]);
                Eliminate(rank, column);
                pivotColumns[rank++] = column;
            }
        }

        for (var i = rank - 1; i >= 0; i--)
        {
            var (row, sum) = (Rows[i], Rows[i][columns]);
            for (var j = pivotColumns[i] + 1; j < columns; j++)
            {
                sum -= row[j] * Solution[j];
            }

            Solution[pivotColumns[i]] = sum / row[pivotColumns[i]];
        }

        IsDetermined = rank == columns;
        var consistent = true;
        for (var i = rank; i < rows; i++)
        {
            consistent &= Rows[i][columns].IsTied;
        }

        return consistent;
    }

    // The entry that is largest beside the rest of its row, among those with a few sure digits.
    private int BestPivot(int firstRow, int column)
    {
        var (best, bestShare) = (-1, 0.0);
        for (var i = firstRow; i < rows; i++)
        {
            var (row, total) = (Rows[i], 0.0);
            for (var j = column; j < columns; j++)
            {
                total += Math.Abs(row[j].Value);
            }

            var size = Math.Abs(row[column].Value);
            if (size > 1000 * row[column].Error && size > bestShare * total)
            {
                (best, bestShare) = (i, size / total);
            }
        }

        return best;
    }

    private void Eliminate(int pivotRow, int column)
    {
        var pivot = Rows[pivotRow];
        for (var i = pivotRow + 1; i < rows; i++)
        {
            var row = Rows[i];
            if (row[column].Value != 0)
            {
                var factor = row[column] / pivot[column];
                for (var j = column + 1; j <= columns; j++)
                {
                    row[j] -= factor * pivot[j];
                }
            }
        }
    }
}
