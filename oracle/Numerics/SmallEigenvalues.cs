using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// The eigenvalues of a small real matrix in floating point: by formula up to size 3, else by Math.NET.
/// </summary>
/// <remarks>
/// They come with no error bound, and a repeated one loses half its digits or more. A sign that must be certain needs
/// the root counts of the characteristic polynomial.
/// </remarks>
internal static class SmallEigenvalues
{
    private const int MaxIterations = 200;

    // A step below this share of the root changes only its last digits.
    private const double ConvergedStep = 1e-13;

    // Just above the real root of t³ = t + 1, which bounds the scaled distance of a root from the point of inflection.
    private const double RootBound = 1.325;

    // A row and its column are balanced if they differ by more than twice this many binary digits.
    private const int LeastBalancingExponent = 4;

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
            var trace = m[0] + m[3];
            var determinant = m[0] * m[3] - m[1] * m[2];

            // This is trace² - 4 determinant, without the cancellation when the diagonal entries are close.
            var discriminant = (m[0] - m[3]) * (m[0] - m[3]) + 4 * m[1] * m[2];
            Quadratic(trace, determinant, discriminant, values);
        }
        else if (values.Length == 3)
        {
            var trace = m[0] + m[4] + m[8];
            var minor0 = m[4] * m[8] - m[5] * m[7];
            var minor1 = m[0] * m[8] - m[2] * m[6];
            var minor2 = m[0] * m[4] - m[1] * m[3];
            var determinant = m[0] * minor0 - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
            Cubic(-trace, minor0 + minor1 + minor2, -determinant, values);
        }
        else
        {
            General(m, values);
        }
    }

    // The roots of x² - sum x + product. The smaller of two real ones comes from the product, to avoid cancellation.
    private static void Quadratic(double sum, double product, double discriminant, Span<Complex> values)
    {
        var root = Math.Sqrt(Math.Abs(discriminant));
        if (discriminant < 0)
        {
            values[0] = new Complex(sum / 2, root / 2);
            values[1] = new Complex(sum / 2, -root / 2);
            return;
        }

        var larger = (sum + Math.CopySign(root, sum)) / 2;
        values[0] = larger;
        values[1] = larger == 0 ? 0 : product / larger;
    }

    // The roots of x³ + a x² + b x + c, after Kahan, "To Solve a Real Cubic Equation" (1986).
    private static void Cubic(double a, double b, double c, Span<Complex> values)
    {
        var x = c == 0 ? 0 : OuterRoot(a, b, c);

        // The sum and product of the other two roots. The first is divided out from the end that loses least.
        var product = x == 0 ? b : -c / x;
        var isLargest = x != 0 && x * x > Math.Abs(product);
        var sum = isLargest ? (b - product) / x : -a - x;
        Quadratic(sum, product, sum * sum - 4 * product, values);
        values[2] = x;
    }

    // From beyond an outer real root, Newton's iteration moves steadily towards it.
    private static double OuterRoot(double a, double b, double c)
    {
        double Height(double at) => ((at + a) * at + b) * at + c;
        double Slope(double at) => (3 * at + 2 * a) * at + b;

        var inflection = -a / 3;
        var height = Height(inflection);
        var side = height > 0 ? -1 : 1;
        var scale = Math.Max(Math.Cbrt(Math.Abs(height)), Math.Sqrt(Math.Max(0, -Slope(inflection))));
        var x = inflection + side * RootBound * scale;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var step = Height(x) / Slope(x);
            if (double.IsFinite(step))
            {
                x -= step;
            }

            if (!(Math.Abs(step) > ConvergedStep * Math.Abs(x)))
            {
                break;
            }
        }

        return x;
    }

    // Math.NET's errors are relative to the largest entry, which a change of units can make as large as one likes.
    // Scaling by powers of 2 undoes that and keeps the eigenvalues (Parlett and Reinsch, 1969).
    private static double[] Balanced(ReadOnlySpan<double> matrix, int n)
    {
        var m = matrix.ToArray();
        var hasChanged = true;
        for (var sweep = 0; hasChanged && sweep < MaxIterations; sweep++)
        {
            hasChanged = false;
            for (var i = 0; i < n; i++)
            {
                var (row, column) = (0.0, 0.0);
                for (var j = 0; j < n; j++)
                {
                    row += j == i ? 0 : Math.Abs(m[i * n + j]);
                    column += j == i ? 0 : Math.Abs(m[j * n + i]);
                }

                var exponent = row > 0 && column > 0 ? (Math.ILogB(row) - Math.ILogB(column)) / 2 : 0;
                if (Math.Abs(exponent) < LeastBalancingExponent)
                {
                    continue;
                }

                hasChanged = true;
                for (var j = 0; j < n; j++)
                {
                    m[i * n + j] = Math.ScaleB(m[i * n + j], -exponent);
                    m[j * n + i] = Math.ScaleB(m[j * n + i], exponent);
                }
            }
        }

        return m;
    }

    private static void General(ReadOnlySpan<double> m, Span<Complex> values)
    {
        try
        {
            // Math.NET reads the entries by columns, and the transpose has the same eigenvalues.
            var transpose = Matrix<double>.Build.Dense(values.Length, values.Length, Balanced(m, values.Length));
            transpose.Evd(Symmetricity.Asymmetric).EigenValues.ToArray().CopyTo(values);
        }
        catch (NonConvergenceException)
        {
            values.Fill(Complex.NaN);
        }
    }
}
