namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>Gauss-Jordan elimination of the first unknowns of a linear system, with partial pivoting.</summary>
internal static class RowReduction
{
    public static double[][] Zeros(int rows, int columns)
    {
        var matrix = new double[rows][];
        for (var i = 0; i < rows; i++)
        {
            matrix[i] = new double[columns];
        }

        return matrix;
    }

    /// <summary>
    /// Makes the first columns those of the identity, taking pivots from the first rows only. A singular system leaves
    /// entries that are not finite.
    /// </summary>
    public static void Reduce(double[][] rows, int columns, int pivotRows)
    {
        for (var column = 0; column < columns; column++)
        {
            var best = column;
            for (var i = column + 1; i < pivotRows; i++)
            {
                best = Math.Abs(rows[i][column]) > Math.Abs(rows[best][column]) ? i : best;
            }

            (rows[column], rows[best]) = (rows[best], rows[column]);
            var pivot = rows[column];
            var inverse = 1 / pivot[column];
            for (var j = column; j < pivot.Length; j++)
            {
                pivot[j] *= inverse;
            }

            foreach (var row in rows)
            {
                if (row != pivot && row[column] != 0)
                {
                    AddMultiple(row.AsSpan(column), -row[column], pivot.AsSpan(column));
                }
            }
        }
    }

    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (var i = 0; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
