using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>Chooses axes. A poor choice widens an enclosure, and cannot make it wrong.</summary>
internal static class Orthogonal
{
    /// <summary>
    /// A real matrix, orthogonal but for rounding, whose first columns follow the longest of the weighted columns: the
    /// Q of Householder's factorisation with column pivoting.
    /// </summary>
    public static Matrix64 AxesAlong(Matrix64 matrix, double[] weights)
    {
        var size = matrix.RowCount;
        var heaviest = Math.Max(weights.Max(), double.Epsilon);
        var columns = weights
            .Select((weight, j) => Array.ConvertAll(matrix.Column(j), entry => entry.Middle * (weight / heaviest)))
            .ToList();
        var axes = new double[size][];
        for (var i = 0; i < size; i++)
        {
            axes[i] = new double[size];
            axes[i][i] = 1;
        }

        for (var k = 0; k < size - 1 && columns.Count > 0; k++)
        {
            var longest = columns.MaxBy(column => Dot(column, column, k))!;
            columns.Remove(longest);
            var length = Math.Sqrt(Dot(longest, longest, k));
            if (!double.IsNormal(length * length))
            {
                break;
            }

            longest[k] += Math.CopySign(length, longest[k]);
            foreach (var vector in columns.Concat(axes))
            {
                Reflect(vector, longest, k);
            }
        }

        return new Matrix64(size, size, (i, j) => Interval64.Point(axes[i][j]));
    }

    private static void Reflect(double[] vector, double[] normal, int from)
    {
        var multiple = 2 * Dot(vector, normal, from) / Dot(normal, normal, from);
        for (var i = from; i < vector.Length; i++)
        {
            vector[i] -= multiple * normal[i];
        }
    }

    private static double Dot(double[] left, double[] right, int from)
    {
        var sum = 0.0;
        for (var i = from; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
