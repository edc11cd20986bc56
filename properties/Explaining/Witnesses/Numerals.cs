using System.Numerics;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>Values at a witness, as text.</summary>
internal static class Numerals
{
    public const int WitnessDigits = 40;

    private const int ShortDigits = 6;
    private const int LongestShortFraction = 13;

    /// <summary>
    /// A fraction, or certain digits; null where the value is undefined or rests on an unknown count.
    /// </summary>
    public static string? Exact(ExactCase exact, Expr expr) =>
        exact.WithCounts(expr) is { } plain && exact.Point.DefinednessOf(plain) == Definedness.Defined
            ? exact.Point.Describe(plain, WitnessDigits)
            : null;

    /// <summary>For running text: a short fraction, or six certain digits.</summary>
    public static string Short(ExactPoint point, Expr expr) =>
        point.DefinednessOf(expr) != Definedness.Defined ? "undefined"
        : point.RationalOf(expr)?.ToString() is { Length: <= LongestShortFraction } fraction ? fraction
        : point.Enclose(expr, 64).ToString(ShortDigits);

    public static string Tuple(ExactCase exact, IEnumerable<Expr> coordinates) => Tuple(exact.Point, coordinates);

    public static string Tuple(ExactPoint point, IEnumerable<Expr> coordinates) =>
        $"({string.Join(", ", coordinates.Select(coordinate => $"`{Short(point, coordinate)}`"))})";

    /// <summary>
    /// Floating-point eigenvalues to four digits, for the reader; the verdict rests on the characteristic polynomial.
    /// </summary>
    public static string Eigenvalues(ExactCase exact, IReadOnlyList<Expr> point)
    {
        var system = exact.Goal.System;
        var jacobian = system.Jacobian.Substitute(system.At(point));
        var values = jacobian
            .Blocks()
            .SelectMany(block => EigenvaluesOf(exact.Point, jacobian.Principal(block)))
            .OrderByDescending(value => value.Real);
        return string.Join(
            ", ",
            values
                .Where(value => !(value.Imaginary < 0))
                .Select(value =>
                    value.Imaginary == 0
                        ? Rounded(value.Real)
                        : $"{(value.Real == 0 ? "" : Rounded(value.Real) + " ")}± {Rounded(value.Imaginary)}i"
                )
        );
    }

    public static string Rounded(double value) =>
        double.IsFinite(value) ? $"`{DecimalDigits.General(value, 4).ToLowerInvariant()}`" : "undefined";

    private static IEnumerable<Complex> EigenvaluesOf(ExactPoint point, ExprMatrix block)
    {
        var matrix = Matrix<double>.Build.Dense(block.Size, block.Size, (row, column) =>
            point.Approximate(block[row, column])
        );
        if (!matrix.ForAll(double.IsFinite))
        {
            return [double.NaN];
        }

        // Rounding must not move an eigenvalue off the axis on which it lies exactly.
        var a = block.CharacteristicPolynomial();
        var onAxis =
            point.SignOf(a[^1]) == ExactSign.Zero
            || point.SignOf(Spectrum.Hurwitz(a, block.Size - 1)) == ExactSign.Zero;
        var noise = onAxis ? 1e-11 * matrix.InfinityNorm() : 0;
        return matrix
            .Evd(Symmetricity.Asymmetric)
            .EigenValues.Select(value => new Complex(value.Real.CoerceZero(noise), value.Imaginary));
    }
}
