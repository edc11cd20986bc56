using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// fold(P, p) and transcritical(P, p). At a simple zero eigenvalue adj(J) is a multiple of v w', for the right and left
/// null vectors v and w, and its trace is not 0. So where its i-th diagonal entry is not 0, column i is v and row i is
/// w.
/// </summary>
/// <remarks>
/// Sotomayor's theorem, as in Perko, Differential Equations and Dynamical Systems, section 4.2. Both need
/// w D²f(v, v) ≠ 0. A fold has w f_p ≠ 0; a transcritical point has w f_p = 0 and w (Df_p v) ≠ 0.
/// </remarks>
internal static class Sotomayor
{
    public static Term Fold(Call call) => Bind(call, (forcing, _) => IsNonZero(forcing));

    public static Term Transcritical(Call call) =>
        Bind(call, (forcing, mixed) => And(IsZero(forcing), IsNonZero(mixed)));

    // The condition receives w f_p and w (Df_p v).
    private static Formula Bind(Call call, Func<Expr, Expr, Formula> condition)
    {
        var system = call.Binder.System;
        var jacobian = Linearisation.SpectrumAt(call);
        var at = system.At(call.Point(0).InFace);
        var parameter = call.Parameter(1);
        var a = jacobian.CharacteristicPolynomial();
        var adjugate = jacobian.Adjugate();
        var n = system.Dimension;
        var indices = Enumerable.Range(0, n).ToArray();
        Expr[] byParameter = [.. system.Rates.Select(rate => rate.Diff(parameter))];

        Formula WithColumn(int i)
        {
            var v = system.At([.. indices.Select(row => adjugate[row, i])]);
            Expr TimesW(IEnumerable<Expr> vector)
            {
                var terms = vector.Select((entry, column) => adjugate[i, column] * entry.Substitute(at));
                return call.Binder.Guarded(Expr.Sum(terms));
            }

            var curvature = TimesW(system.Rates.Select(rate => rate.DiffAlong(v).DiffAlong(v)));
            var givesNullVectors = IsNonZero(adjugate[i, i]);
            var forcing = TimesW(byParameter);
            var mixed = TimesW(byParameter.Select(entry => entry.DiffAlong(v)));
            return And(givesNullVectors, condition(forcing, mixed), IsNonZero(curvature));
        }

        // The theorem also wants the other eigenvalues off the axis; the format does not say, so that case stays open.
        var othersOffAxis = Or(
            IsNonZero(Spectrum.Hurwitz(a[..n], n - 2)),
            new Undecidable("Two further eigenvalues sum to zero.")
        );
        var zeroIsSimple = And(IsZero(a[n]), IsNonZero(a[n - 1]));
        var columns = indices.Where(i => !adjugate[i, i].IsZero);
        return And(zeroIsSimple, Or(columns.Select(WithColumn)), othersOffAxis);
    }
}
