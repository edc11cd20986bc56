using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>Candidates for the matrix T of an <see cref="Ellipsoid"/>, in floating point.</summary>
/// <remarks>A bad candidate can cost a basin, and never makes one: each is certified in intervals or dropped.</remarks>
internal static class EllipsoidShapes
{
    /// <summary>From Lyapunov's equation, in plain and in relative coordinates, and from the eigenvectors.</summary>
    public static IEnumerable<Matrix<double>> For(Matrix<double> jacobian, double[] centre)
    {
        var plain = Matrix<double>.Build.DenseIdentity(centre.Length);
        var reciprocals = Array.ConvertAll(centre, value => value == 0 ? 1 : 1 / value);
        var relative = Matrix<double>.Build.DenseOfDiagonalArray(reciprocals);
        foreach (var scale in new[] { plain, relative })
        {
            var form = SolveLyapunov(scale * jacobian * scale.Inverse());
            yield return UpperCholeskyFactor(form) * scale;
        }

        yield return jacobian.Evd(Symmetricity.Asymmetric).EigenVectors.Inverse();
    }

    // The P with J' P + P J = -I, as the linear system (J' ⊗ I + I ⊗ J') vec P = -vec I.
    private static Matrix<double> SolveLyapunov(Matrix<double> jacobian)
    {
        var size = jacobian.RowCount;
        var identity = Matrix<double>.Build.DenseIdentity(size);
        var transposed = jacobian.Transpose();
        var system = transposed.KroneckerProduct(identity) + identity.KroneckerProduct(transposed);
        var solved = system.Solve(-CreateVector.Dense(identity.ToColumnMajorArray()));
        return Matrix<double>.Build.Dense(size, size, solved.ToArray());
    }

    // Unlike the library's, this gives entries that are not numbers, instead of throwing, when rounding has spoilt the
    // matrix.
    private static Matrix<double> UpperCholeskyFactor(Matrix<double> matrix)
    {
        var factor = Matrix<double>.Build.Dense(matrix.RowCount, matrix.RowCount);
        for (var k = 0; k < matrix.RowCount; k++)
        {
            var row = matrix.Row(k) / Math.Sqrt(matrix[k, k]);
            factor.SetRow(k, row);
            matrix -= row.OuterProduct(row);
        }

        return factor.UpperTriangle();
    }
}
