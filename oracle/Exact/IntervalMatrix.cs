using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>Small matrices of intervals, held as arrays of rows.</summary>
/// <remarks>
/// A matrix of intervals stands for every real matrix within it, and each result holds for all of those. Only
/// <see cref="Middle"/> is approximate.
/// </remarks>
internal static class IntervalMatrix
{
    /// <summary>Exactly this double, which must be finite.</summary>
    public static Interval Point(double value, int bits) =>
        Interval.Between(BigFloat.FromDouble(value), BigFloat.FromDouble(value), bits);

    /// <summary>Exactly these doubles; null if one is not finite.</summary>
    public static Interval[][]? Of(Matrix<double> matrix, int bits) =>
        matrix.ForAll(double.IsFinite, Zeros.Include)
            ? Array.ConvertAll(matrix.ToRowArrays(), row => Array.ConvertAll(row, entry => Point(entry, bits)))
            : null;

    public static Matrix<double> Middle(Interval[][] matrix) =>
        Matrix<double>.Build.Dense(matrix.Length, matrix[0].Length, (row, column) => matrix[row][column].ToDouble());

    public static Interval Dot(Interval[] left, Interval[] right)
    {
        var sum = default(Interval);
        foreach (var (first, second) in left.Zip(right))
        {
            sum += first * second;
        }

        return sum;
    }

    /// <summary>Tighter than the dot product with itself, as a square is never negative.</summary>
    public static Interval SquaredLength(this Interval[] vector)
    {
        var sum = default(Interval);
        foreach (var entry in vector)
        {
            sum += Interval.Pow(entry, 2);
        }

        return sum;
    }

    public static Interval[] Times(this Interval[][] matrix, Interval[] vector) =>
        Array.ConvertAll(matrix, row => Dot(row, vector));

    public static Interval[][] Times(this Interval[][] left, Interval[][] right) =>
        Array.ConvertAll(left, Transpose(right).Times);

    public static Interval[][] Transpose(this Interval[][] matrix) =>
        [.. matrix[0].Select((_, column) => Array.ConvertAll(matrix, row => row[column]))];

    public static Interval[] Minus(this Interval[] left, Interval[] right) =>
        [.. left.Zip(right, (first, second) => first - second)];

    /// <summary>
    /// Encloses the inverse, by Gauss-Jordan elimination with partial pivoting; null if a pivot may be zero.
    /// </summary>
    public static Interval[][]? Inverse(this Interval[][] matrix, int bits)
    {
        // [A | I] becomes [I | A^-1].
        var size = matrix.Length;
        var rows = new Interval[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = [.. matrix[i], .. UnitVector(size, i, bits)];
        }

        for (var k = 0; k < size; k++)
        {
            var largest = Enumerable.Range(k, size - k).MaxBy(i => rows[i][k].Size);
            (rows[k], rows[largest]) = (rows[largest], rows[k]);
            ClearColumn(rows, k);
        }

        var isBounded = rows.All(row => row.All(entry => entry.IsFinite));
        return isBounded ? Array.ConvertAll(rows, row => row[size..]) : null;
    }

    /// <summary>
    /// True if A + A' is certainly negative definite, as it is when every pivot of its elimination is negative. False
    /// says nothing.
    /// </summary>
    public static bool HasNegativeDefiniteSymmetricPart(this Interval[][] matrix)
    {
        Interval[][] rows = [.. matrix.Select((row, i) => row.Select((entry, j) => entry + matrix[j][i]).ToArray())];
        for (var k = 0; k < rows.Length; k++)
        {
            var pivot = rows[k][k];
            if (!pivot.IsNegative)
            {
                return false;
            }

            // By symmetry, only the upper triangle is needed.
            for (var i = k + 1; i < rows.Length; i++)
            {
                for (var j = i; j < rows.Length; j++)
                {
                    var product = i == j ? Interval.Pow(rows[k][i], 2) : rows[k][i] * rows[k][j];
                    rows[i][j] -= product / pivot;
                }
            }
        }

        return true;
    }

    private static IEnumerable<Interval> UnitVector(int size, int index, int bits) =>
        Enumerable.Range(0, size).Select(j => Interval.From(j == index ? 1 : 0, bits));

    // Divides row k by its pivot, and takes from each other row the multiple of it that clears column k.
    private static void ClearColumn(Interval[][] rows, int k)
    {
        var pivot = rows[k][k];
        rows[k] = Array.ConvertAll(rows[k], entry => entry / pivot);
        for (var i = 0; i < rows.Length; i++)
        {
            if (i != k)
            {
                var multiple = rows[i][k];
                rows[i] = rows[i].Minus(Array.ConvertAll(rows[k], entry => entry * multiple));
            }
        }
    }
}
