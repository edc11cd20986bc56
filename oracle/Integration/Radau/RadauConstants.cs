using System.Numerics;
using System.Runtime.Intrinsics;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Integration.Radau.RadauTableau;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// The tableau in doubles, and the eigenvectors of its matrix of slopes, which split Newton's linear system into one
/// for each eigenvalue: a real one and three conjugate pairs. Four complex numbers fill one <see cref="StageVector"/>,
/// real parts first.
/// </summary>
internal sealed class RadauConstants
{
    private const int Modes = 4;

    // Newton's method doubles the three digits of a guess each round, so these are more than a double needs.
    private const int PolishingRounds = 6;

    private RadauConstants()
    {
        var tableau = For(IntegrationOptions.DoubleBits);
        double[] Round(BigFloat[] values) => Array.ConvertAll(values, value => value.ToDouble());
        var slopes = Round(tableau.Slopes);
        Nodes = StageVector.Rows(Round(tableau.Nodes))[0];
        Slopes = StageVector.Rows(slopes);
        Monomials = StageVector.Rows(Round(tableau.Monomials));

        Complex[] values = [Polish(8.94), Polish(new(8.51, 3.28)), Polish(new(7.14, 6.62)), Polish(new(4.38, 10.17))];
        Complex[] spectrum =
        [
            .. values,
            Complex.Conjugate(values[1]),
            Complex.Conjugate(values[2]),
            Complex.Conjugate(values[3]),
        ];
        Eigenvalues = new(
            Vector256.Create(values[0].Real, values[1].Real, values[2].Real, values[3].Real),
            Vector256.Create(0, values[1].Imaginary, values[2].Imaginary, values[3].Imaginary)
        );
        for (var mode = 0; mode < Modes; mode++)
        {
            FillTransforms(mode, spectrum, slopes);
        }
    }

    public static RadauConstants Shared { get; } = new();

    public StageVector Nodes { get; }

    public StageVector[] Slopes { get; }

    public StageVector[] Monomials { get; }

    public StageVector Eigenvalues { get; }

    public StageVector[] ToModes { get; } = new StageVector[Stages];

    public StageVector[] FromModes { get; } = new StageVector[2 * Modes];

    // The left eigenvector leads to a mode, and the right one, divided by their product, leads back.
    private void FillTransforms(int mode, Complex[] spectrum, double[] slopes)
    {
        var right = Eigenvector(spectrum, mode, (i, j) => slopes[j * Points + i]);
        var left = Eigenvector(spectrum, mode, (i, j) => slopes[i * Points + j]);
        var product = Complex.Zero;
        for (var j = 0; j < Stages; j++)
        {
            product += left[j] * right[j];
        }

        var isReal = mode == 0;
        for (var j = 0; j < Stages; j++)
        {
            // A conjugate pair contributes twice the real part of one of its members.
            var weight = right[j] * (isReal ? 1 : 2) / product;
            StageVector.Point(ref ToModes[j], mode) = left[j].Real;
            StageVector.Point(ref ToModes[j], Modes + mode) = isReal ? 0 : left[j].Imaginary;
            StageVector.Point(ref FromModes[mode], j) = weight.Real;
            StageVector.Point(ref FromModes[Modes + mode], j) = -weight.Imaginary;
        }
    }

    // The eigenvalues are the zeros of the sum of j! m_j z^(7 - j), where m is the node polynomial.
    private static Complex Polish(Complex root)
    {
        for (var round = 0; round < PolishingRounds; round++)
        {
            var value = Complex.Zero;
            var slope = Complex.Zero;
            var factorial = 1.0;
            for (var j = 0; j <= Stages; j++)
            {
                slope = slope * root + value;
                value = value * root + factorial * NodePolynomial[j];
                factorial *= j + 1;
            }

            root -= value / slope;
        }

        return root;
    }

    // Multiplying by (matrix - z) for every other eigenvalue z leaves only the wanted part of a vector.
    private static Complex[] Eigenvector(Complex[] spectrum, int mode, Func<int, int, double> matrix)
    {
        var vector = new Complex[Stages];
        vector[^1] = 1;
        for (var other = 1; other < Stages; other++)
        {
            var product = new Complex[Stages];
            for (var i = 0; i < Stages; i++)
            {
                product[i] = -spectrum[(mode + other) % Stages] * vector[i];
                for (var j = 0; j < Stages; j++)
                {
                    product[i] += matrix(i, j) * vector[j];
                }
            }

            vector = product;
        }

        return vector;
    }
}
