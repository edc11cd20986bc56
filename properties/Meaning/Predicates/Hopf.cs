using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// hopf(P, p), from the Hurwitz determinants D. By Orlando's formula D(n-1) vanishes when two eigenvalues sum to 0.
/// If D(n-2) does not, that pair is simple and the only one, and its square is -a(n) D(n-3) / D(n-2).
/// It crosses the axis at non-zero speed exactly when D(n-1) does.
/// </summary>
/// <remarks>
/// The determinants and Orlando's formula are in Gantmacher, The Theory of Matrices (1959), volume 2, chapter XV.
/// Only the eigenvalues are tested, not the first Lyapunov coefficient.
/// </remarks>
internal static class Hopf
{
    public static Term Bind(Call call)
    {
        var a = Linearisation.SpectrumAt(call).CharacteristicPolynomial();
        var speeds = Derivatives.BranchSpeeds(call.Binder, call.Point(0), call.Parameter(1));
        var n = a.Length - 1;
        if (n < 2)
        {
            return False;
        }

        var critical = Spectrum.Hurwitz(a, n - 1);
        var previous = Spectrum.Hurwitz(a, n - 2);
        var pairIsImaginary = IsPositive(a[n] * Spectrum.Hurwitz(a, n - 3) * previous);
        var pairMoves = IsNonZero(critical.DiffAlong(speeds));
        var crossing = And(pairIsImaginary, pairMoves);
        var twoPairs =
            n < 4
                ? False
                : And(IsZero(previous), IsNonZero(a[n]), new Undecidable("Two pairs of eigenvalues sum to zero."));
        return And(IsZero(critical), Or(crossing, twoPairs));
    }
}
