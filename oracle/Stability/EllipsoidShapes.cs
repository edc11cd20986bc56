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
            if (UpperCholeskyFactor(form) is { } factor)
            {
                yield return factor * scale;
            }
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

    // The U with U' U = P; null if P is not positive definite, through instability or rounding.
    private static Matrix<double>? UpperCholeskyFactor(Matrix<double> form)
    {
        try
        {
            return form.Cholesky().Factor.Transpose();
        }
        catch (ArgumentException)
        {
            // The library has no other way to say so.
            return null;
        }
    }
}
