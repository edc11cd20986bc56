namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// Linear algebra on square matrices of a few rows, stored row by row. It runs many times for each solution, so it
/// allocates nothing.
/// </summary>
internal static class SmallMatrix
{
    /// <summary>
    /// Overwrites <paramref name="right"/> with the solution, and spoils the matrix. False if that is singular.
    /// </summary>
    public static bool Solve(Span<double> matrix, Span<double> right)
    {
        var n = right.Length;
        Equilibrate(matrix, right);
        for (var column = 0; column < n; column++)
        {
            BringUpPivot(matrix, right, column);
            for (var row = column + 1; row < n; row++)
            {
                var factor = matrix[row * n + column] / matrix[column * n + column];
                for (var j = column + 1; j < n && factor != 0; j++)
                {
                    matrix[row * n + j] -= factor * matrix[column * n + j];
                }

                right[row] -= factor * right[column];
            }
        }

        for (var row = n - 1; row >= 0; row--)
        {
            for (var j = row + 1; j < n; j++)
            {
                right[row] -= matrix[row * n + j] * right[j];
            }

            right[row] /= matrix[row * n + row];
            if (!double.IsFinite(right[row]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The symmetric P with A'P + PA = -I. False if P is so large that rounding in A could outweigh the identity, as at
    /// a centre.
    /// </summary>
    public static bool SolveLyapunov(ReadOnlySpan<double> a, Span<double> p, int n)
    {
        static int Index(int i, int j) => i >= j ? i * (i + 1) / 2 + j : Index(j, i);

        var count = n * (n + 1) / 2;
        Span<double> matrix = stackalloc double[count * count];
        Span<double> unknowns = stackalloc double[count];
        for (var i = 0; i < n; i++)
        {
            unknowns[Index(i, i)] = -1;
            for (var j = 0; j <= i; j++)
            {
                for (var k = 0; k < n; k++)
                {
                    matrix[Index(i, j) * count + Index(k, j)] += a[k * n + i];
                    matrix[Index(i, j) * count + Index(i, k)] += a[k * n + j];
                }
            }
        }

        if (!Solve(matrix, unknowns))
        {
            return false;
        }

        var size = 0.0;
        for (var entry = 0; entry < p.Length; entry++)
        {
            p[entry] = unknowns[Index(entry / n, entry % n)];
            for (var k = 0; k < n; k++)
            {
                size += Math.Abs(p[entry] * a[entry % n * n + k]);
            }
        }

        return size < 1e12;
    }

    /// <summary>
    /// The diagonal of the inverse of a symmetric matrix. False unless the matrix is positive definite.
    /// </summary>
    public static bool TryInverseDiagonal(ReadOnlySpan<double> symmetric, Span<double> diagonal)
    {
        // Gauss-Jordan inversion in place; without row exchanges the pivots are all positive exactly for a definite
        // matrix.
        var n = diagonal.Length;
        Span<double> m = stackalloc double[n * n];
        symmetric.CopyTo(m);
        for (var k = 0; k < n; k++)
        {
            var pivot = m[k * n + k];
            if (!(pivot > 0))
            {
                return false;
            }

            m[k * n + k] = 1;
            for (var j = 0; j < n; j++)
            {
                m[k * n + j] /= pivot;
            }

            for (var i = 0; i < n; i++)
            {
                var factor = i == k ? 0 : m[i * n + k];
                m[i * n + k] -= factor;
                for (var j = 0; j < n; j++)
                {
                    m[i * n + j] -= factor * m[k * n + j];
                }
            }
        }

        for (var i = 0; i < n; i++)
        {
            diagonal[i] = m[i * n + i];
        }

        return true;
    }

    // Rows differ by the ratio of the time scales, which would otherwise choose the pivots.
    private static void Equilibrate(Span<double> matrix, Span<double> right)
    {
        var n = right.Length;
        for (var row = 0; row < n; row++)
        {
            var entries = matrix.Slice(row * n, n);
            var size = 0.0;
            foreach (var entry in entries)
            {
                size += Math.Abs(entry);
            }

            var factor = 1 / size;
            right[row] *= factor;
            foreach (ref var entry in entries)
            {
                entry *= factor;
            }
        }
    }

    private static void BringUpPivot(Span<double> matrix, Span<double> right, int column)
    {
        var n = right.Length;
        var best = column;
        for (var row = column + 1; row < n; row++)
        {
            best = Math.Abs(matrix[row * n + column]) > Math.Abs(matrix[best * n + column]) ? row : best;
        }

        (right[column], right[best]) = (right[best], right[column]);
        for (var j = column; j < n && best != column; j++)
        {
            (matrix[column * n + j], matrix[best * n + j]) = (matrix[best * n + j], matrix[column * n + j]);
        }
    }
}
