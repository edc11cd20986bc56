using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>Linear algebra on square matrices of a few rows of doubles, stored row by row.</summary>
/// <remarks>
/// It runs many times for each solution, so it allocates nothing. For a system that is not square, or whose rank is in
/// doubt, use <see cref="LinearSystem{T}"/> itself.
/// </remarks>
internal static class SmallMatrix
{
    // Rounding changes PA by about 1e-16 of the size of its terms, which must stay far below the identity.
    private const double LargestLyapunovTerms = 1e12;

    /// <summary>Overwrites <paramref name="right"/> with the solution. False if the matrix is singular.</summary>
    public static bool Solve(ReadOnlySpan<double> matrix, Span<double> right)
    {
        var n = right.Length;
        var system = new LinearSystem<Real64>(stackalloc Real64[n * (n + 1)], n, n);
        for (var i = 0; i < n; i++)
        {
            var row = AsDoubles(system.Row(i));
            matrix.Slice(i * n, n).CopyTo(row);
            row[n] = right[i];
        }

        return system.TrySolve(MemoryMarshal.Cast<double, Real64>(right));
    }

    /// <summary>
    /// The symmetric P with A'P + PA = -I. False if P is so large that rounding in A could outweigh the identity, as at
    /// a centre.
    /// </summary>
    public static bool SolveLyapunov(ReadOnlySpan<double> a, Span<double> p, int n)
    {
        // One equation and one unknown for each j <= i: the sum over k of A[k, i] P[k, j] + P[i, k] A[k, j] = -I[i, j].
        var count = n * (n + 1) / 2;
        Span<double> matrix = stackalloc double[count * count];
        Span<double> triangle = stackalloc double[count];
        for (var i = 0; i < n; i++)
        {
            triangle[TriangleIndex(i, i)] = -1;
            for (var j = 0; j <= i; j++)
            {
                var equation = matrix.Slice(TriangleIndex(i, j) * count, count);
                for (var k = 0; k < n; k++)
                {
                    equation[TriangleIndex(k, j)] += a[k * n + i];
                    equation[TriangleIndex(i, k)] += a[k * n + j];
                }
            }
        }

        if (!Solve(matrix, triangle))
        {
            return false;
        }

        var terms = 0.0;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                p[i * n + j] = triangle[TriangleIndex(i, j)];
                for (var k = 0; k < n; k++)
                {
                    terms += Math.Abs(p[i * n + j] * a[j * n + k]);
                }
            }
        }

        return terms < LargestLyapunovTerms;
    }

    /// <summary>
    /// The diagonal of the inverse of a symmetric matrix. False unless the matrix is positive definite.
    /// </summary>
    /// <remarks>
    /// With S = L D L', elimination without exchanges turns [S | I] into [D L' | M], where M is the inverse of L. S is
    /// positive definite exactly if every pivot D[k] is positive, and entry (j, j) of its inverse is the sum over k of
    /// M[k, j]² / D[k].
    /// </remarks>
    public static bool TryInverseDiagonal(ReadOnlySpan<double> symmetric, Span<double> diagonal)
    {
        var n = diagonal.Length;
        var system = new LinearSystem<Real64>(stackalloc Real64[2 * n * n], n, n, sides: n);
        for (var i = 0; i < n; i++)
        {
            var row = AsDoubles(system.Row(i));
            symmetric.Slice(i * n, n).CopyTo(row);
            row[n + i] = 1;
        }

        diagonal.Clear();
        for (var k = 0; k < n; k++)
        {
            var row = AsDoubles(system.Row(k));
            var pivot = row[k];
            if (!(pivot > 0))
            {
                return false;
            }

            system.EliminateBelow(k, k);
            for (var j = 0; j <= k; j++)
            {
                diagonal[j] += row[n + j] * row[n + j] / pivot;
            }
        }

        return true;
    }

    private static Span<double> AsDoubles(Span<Real64> row) => MemoryMarshal.Cast<Real64, double>(row);

    // Where entry (i, j) of a symmetric matrix stands, when its lower triangle is stored row by row.
    private static int TriangleIndex(int i, int j) => i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}
