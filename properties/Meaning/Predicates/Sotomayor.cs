using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// fold(P, p) and transcritical(P, p). At a simple zero eigenvalue adj(J) is a multiple of v w', for the right and left
/// null vectors v and w, and its trace is not 0. So where its i-th diagonal entry is not 0, column i is v and row i is
/// w.
/// </summary>
internal static class Sotomayor
{
    public static Term Fold(Call call) => Bind(call, (push, _) => IsNonZero(push));

    public static Term Transcritical(Call call) => Bind(call, (push, tilt) => And(IsZero(push), IsNonZero(tilt)));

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
        Expr[] pushes = [.. system.Rates.Select(rate => rate.Diff(parameter))];

        Formula WithColumn(int i)
        {
            var v = system.At([.. indices.Select(row => adjugate[row, i])]);
            Expr Project(IEnumerable<Expr> vector) =>
                call.Binder.Guarded(
                    Expr.Sum(vector.Select((entry, column) => adjugate[i, column] * entry.Substitute(at)))
                );
            var curvature = Project(system.Rates.Select(rate => rate.DiffAlong(v).DiffAlong(v)));
            return And(
                IsNonZero(adjugate[i, i]),
                condition(Project(pushes), Project(pushes.Select(push => push.DiffAlong(v)))),
                IsNonZero(curvature)
            );
        }

        // The theorem also wants the other eigenvalues off the axis; the format does not say, so that case stays open.
        var othersOffAxis = Or(
            IsNonZero(Spectrum.Hurwitz(a[..n], n - 2)),
            new Undecidable("Two further eigenvalues sum to zero.")
        );
        return And(
            IsZero(a[n]),
            IsNonZero(a[n - 1]),
            Or([.. indices.Where(i => !adjugate[i, i].IsZero).Select(WithColumn)]),
            othersOffAxis
        );
    }
}
