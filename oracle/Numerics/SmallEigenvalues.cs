using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// The eigenvalues of a small real matrix in floating point: by formula up to size 3, else by Math.NET.
/// </summary>
internal static class SmallEigenvalues
{
    private const int MaxIterations = 200;

    /// <summary>Takes the entries row by row. The values are not numbers if an entry is not finite.</summary>
    public static void Compute(ReadOnlySpan<double> m, Span<Complex> values)
    {
        var total = 0.0;
        foreach (var entry in m)
        {
            total += entry;
        }

        if (!double.IsFinite(total))
        {
            values.Fill(Complex.NaN);
        }
        else if (values.Length == 1)
        {
            values[0] = m[0];
        }
        else if (values.Length == 2)
        {
            Quadratic(m[0] + m[3], m[0] * m[3] - m[1] * m[2], (m[0] - m[3]) * (m[0] - m[3]) + 4 * m[1] * m[2], values);
        }
        else if (values.Length == 3)
        {
            var (first, second, third) = (
                m[4] * m[8] - m[5] * m[7],
                m[0] * m[8] - m[2] * m[6],
                m[0] * m[4] - m[1] * m[3]
            );
            var determinant = m[0] * first - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
            Cubic(-(m[0] + m[4] + m[8]), first + second + third, -determinant, values);
        }
        else
        {
            General(m, values);
        }
    }

    private static void Quadratic(double sum, double product, double discriminant, Span<Complex> values)
    {
        var root = Math.Sqrt(Math.Abs(discriminant));
        var larger = (sum + Math.CopySign(root, sum)) / 2;
        values[0] = discriminant < 0 ? new Complex(sum / 2, root / 2) : larger;
        values[1] =
            discriminant < 0 ? new Complex(sum / 2, -root / 2)
            : larger == 0 ? 0
            : product / larger;
    }

    // x^3 + a x^2 + b x + c by Kahan's method: Newton's iteration moves steadily to an outer real root from beyond it.
    private static void Cubic(double a, double b, double c, Span<Complex> values)
    {
        var x = -a / 3;
        var (height, slope) = (((x + a) * x + b) * x + c, (3 * x + 2 * a) * x + b);
        var side = height > 0 ? -1 : 1;
        x = c == 0 ? 0 : x + side * 1.325 * Math.Max(Math.Cbrt(Math.Abs(height)), Math.Sqrt(Math.Max(0, -slope)));
        for (var iteration = 0; iteration < MaxIterations && c != 0; iteration++)
        {
            var step = (((x + a) * x + b) * x + c) / ((3 * x + 2 * a) * x + b);
            x -= double.IsFinite(step) ? step : 0;
            if (!(Math.Abs(step) > 1e-13 * Math.Abs(x)))
            {
                break;
            }
        }

        // The root is divided out from the end that loses least.
        var product = x == 0 ? b : -c / x;
        var sum = x != 0 && x * x > Math.Abs(product) ? (b - product) / x : -a - x;
        Quadratic(sum, product, sum * sum - 4 * product, values);
        values[2] = x;
    }

    private static void General(ReadOnlySpan<double> m, Span<Complex> values)
    {
        try
        {
            Matrix<double>
                .Build.Dense(values.Length, values.Length, m.ToArray())
                .Evd(Symmetricity.Asymmetric)
                .EigenValues.ToArray()
                .CopyTo(values);
        }
        catch (NonConvergenceException)
        {
            values.Fill(Complex.NaN);
        }
    }
}
