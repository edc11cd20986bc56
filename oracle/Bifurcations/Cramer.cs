using System.Numerics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// Determinants by Laplace's expansion, and Cramer's rule, for small matrices given by rows. No pivot is chosen, so the
/// relative error of a result does not depend on the units of the rows and columns.
/// </summary>
internal static class Cramer
{
    public static Estimate Determinant(Estimate[][] matrix) =>
        Expand(matrix, new Estimate(1, 0), (left, right) => left * right, (left, right) => left - right);

    public static Complex Determinant(Complex[][] matrix) =>
        Expand(matrix, Complex.One, Complex.Multiply, Complex.Subtract);

    public static Estimate[] Solve(Estimate[][] matrix, Estimate[] right)
    {
        var inverse = Inverse(Determinant(matrix));
        return [.. right.Select((_, column) => Determinant(WithColumn(matrix, column, right)) * inverse)];
    }

    public static Complex[] Solve(Complex[][] matrix, Complex[] right)
    {
        var determinant = Determinant(matrix);
        return [.. right.Select((_, column) => Determinant(WithColumn(matrix, column, right)) / determinant)];
    }

    /// <summary>The inverse of a number that can be told from 0, however few digits it has.</summary>
    public static Estimate Inverse(Estimate value) =>
        new(1 / value.Value, Math.Abs(value.Error / value.Value / value.Value));

    public static T[][] Minor<T>(T[][] matrix, int row, int column) =>
        [.. Without(matrix, row).Select(entries => Without(entries, column))];

    public static T[] Without<T>(T[] entries, int index) => [.. entries[..index], .. entries[(index + 1)..]];

    public static T[] Inserted<T>(T[] entries, int index, T entry) => [.. entries[..index], entry, .. entries[index..]];

    public static T[][] Transposed<T>(T[][] matrix) =>
        [.. matrix[0].Select((_, column) => Array.ConvertAll(matrix, row => row[column]))];

    private static T[][] WithColumn<T>(T[][] matrix, int column, T[] entries) =>
        [.. matrix.Select((row, i) => Inserted(Without(row, column), column, entries[i]))];

    // The minor of a set of k columns takes the first k rows, and is expanded along the last of them.
    private static T Expand<T>(T[][] matrix, T one, Func<T, T, T> multiply, Func<T, T, T> subtract)
        where T : struct
    {
        var minors = new T[1 << matrix.Length];
        minors[0] = one;
        for (var set = 1; set < minors.Length; set++)
        {
            var row = matrix[int.PopCount(set) - 1];
            for (var column = 0; column < row.Length; column++)
            {
                if ((set >> column & 1) == 1)
                {
                    minors[set] = subtract(multiply(row[column], minors[set ^ (1 << column)]), minors[set]);
                }
            }
        }

        return minors[^1];
    }
}
