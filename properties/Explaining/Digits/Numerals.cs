using System.Numerics;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Properties.Explaining.Digits;

/// <summary>Values at a witness, as text.</summary>
internal static class Numerals
{
    public const int WitnessDigits = 40;
    public const int RoundedDigits = 4;

    private const int ShortDigits = 6;
    private const int LongestShortFraction = 13;

    // An imaginary part below this share of the real part may be rounding alone.
    private const double NearlyReal = 1e-3;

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
    /// Floating-point eigenvalues, for the reader; the verdict rests on the characteristic polynomial.
    /// </summary>
    public static string Eigenvalues(ExactCase exact, IReadOnlyList<Expr> point, int digits = RoundedDigits) =>
        Eigenvalues(exact.Goal.System, exact.Point, point, digits);

    public static string Eigenvalues(
        OdeSystem system,
        ExactPoint exact,
        IReadOnlyList<Expr> point,
        int digits = RoundedDigits
    )
    {
        var jacobian = system.Jacobian.Substitute(system.At(point));
        var values = jacobian
            .Blocks()
            .SelectMany(block => EigenvaluesOf(exact, jacobian.Principal(block)))
            .OrderByDescending(value => value.Real);
        string Pair(Complex value) =>
            (value.Real == 0 ? "" : Rounded(value.Real, digits) + " ") + $"± {Rounded(value.Imaginary, digits)}i";

        var upper = values.Where(value => !(value.Imaginary < 0));
        return string.Join(
            ", ",
            upper.Select(value => value.Imaginary == 0 ? Rounded(value.Real, digits) : Pair(value))
        );
    }

    /// <summary>
    /// The largest real part of a root, in floating point, for coefficients from the highest power down.
    /// </summary>
    public static string LargestRoot(ExactPoint point, IReadOnlyList<Expr> coefficients)
    {
        double[] values = [.. coefficients.Reverse().Select(coefficient => point.Approximate(coefficient))];
        var largest = Array.TrueForAll(values, double.IsFinite)
            ? new Polynomial(values).Roots().Max(root => root.Real)
            : double.NaN;
        return Rounded(largest, ShortDigits);
    }

    public static string Rounded(double value) => Rounded(value, RoundedDigits);

    private static string Rounded(double value, int digits) =>
        double.IsFinite(value) ? $"`{DecimalDigits.General(value, digits).ToLowerInvariant()}`" : "undefined";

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
        var values = matrix
            .Evd(Symmetricity.Asymmetric)
            .EigenValues.Select(value => new Complex(value.Real.CoerceZero(noise), value.Imaginary))
            .ToList();

        // Nor must it turn a multiple real eigenvalue into a pair.
        bool IsNearlyReal(Complex value) =>
            value.Imaginary != 0 && Math.Abs(value.Imaginary) < NearlyReal * Math.Abs(value.Real);
        var allowsReal =
            values.Exists(IsNearlyReal)
            && RootCounts.Of(point, a)?.Real == values.Count(value => value.Imaginary == 0 || IsNearlyReal(value));
        return values.Select(value => allowsReal && IsNearlyReal(value) ? value.Real : value);
    }
}
