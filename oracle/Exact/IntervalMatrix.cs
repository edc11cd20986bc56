using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>Small matrices of intervals, held as arrays of rows.</summary>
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

    public static Interval Dot(Interval[] left, Interval[] right) =>
        left.Zip(right).Aggregate(default(Interval), (sum, pair) => sum + pair.First * pair.Second);

    public static Interval[] Times(this Interval[][] matrix, Interval[] vector) =>
        Array.ConvertAll(matrix, row => Dot(row, vector));

    public static Interval[][] Times(this Interval[][] left, Interval[][] right) =>
        Array.ConvertAll(left, Transpose(right).Times);

    public static Interval[][] Transpose(this Interval[][] matrix) =>
        [.. matrix[0].Select((_, column) => Array.ConvertAll(matrix, row => row[column]))];

    public static Interval[] Minus(this Interval[] left, Interval[] right) =>
        [.. left.Zip(right, (first, second) => first - second)];
}
