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
        var point = call.Point(0);
        var parameter = call.Parameter(1);
        var n = a.Length - 1;
        if (n < 2)
        {
            return False;
        }

        var critical = Spectrum.Hurwitz(a, n - 1);
        var previous = Spectrum.Hurwitz(a, n - 2);

        // This makes a(n), and so the determinant by which the speed is scaled, other than 0.
        var pairIsImaginary = IsPositive(a[n] * Spectrum.Hurwitz(a, n - 3) * previous);
        var crosses = And(pairIsImaginary, IsNonZero(ScaledSpeed(call.Binder, point, parameter, critical)));
        var twoPairs =
            n < 4
                ? False
                : And(IsZero(previous), IsNonZero(a[n]), new Undecidable("Two pairs of eigenvalues sum to zero."));

        // Beside a zero eigenvalue Hopf's theorem does not apply, yet a cycle may be born, as where a total is
        // conserved.
        var mayHavePair = n == 3 ? IsPositive(a[2]) : new Literal(n > 3);
        var besideZero = And(
            IsZero(a[n]),
            mayHavePair,
            new Undecidable("A zero eigenvalue lies beside the imaginary pair.")
        );
        return And(IsZero(critical), Or(crosses, twoPairs, besideZero));
    }

    private static Expr ScaledSpeed(Binder binder, BoundPoint point, string parameter, Expr critical)
    {
        var branch = BranchDirection.Of(binder, point, parameter);
        if (branch.StaysInFace)
        {
            return Derivatives.RequireDefined(binder, critical.DiffAlong(branch.Scaled(i => point.InFace[i].Name)));
        }

        // A coordinate written 0 moves too, so the derivative is taken before the point is put in.
        var system = binder.System;
        binder.Points.View(point).RequireSmooth(parameter);
        var atState = Spectrum.Hurwitz(system.Jacobian.CharacteristicPolynomial(), system.Dimension - 1);
        return atState.DiffAlong(branch.Scaled(i => system.Variables[i])).Substitute(system.At(point.InFace));
    }
}
