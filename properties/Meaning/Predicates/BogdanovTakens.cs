using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// bogdanov_takens(P, p, q): a double zero eigenvalue with the normal form x' = y, y' = α x² + β x y, where neither α
/// nor β is 0, and which the two parameters unfold (Kuznetsov, Elements of Applied Bifurcation Theory, section 8.4).
/// </summary>
/// <remarks>
/// Near the point the characteristic polynomial is (λ² - τ λ + δ) r(λ), and along the null vector δ has the slope -2α
/// and τ the slope β. A change of coordinates does not alter those slopes, because the rates are of second order in
/// that direction. At the point r(λ) = a(n-2) + a(n-3) λ + …, so the slope of a(n) is -2α a(n-2), and that of a(n-1) is
/// -β a(n-2) - 2α a(n-3). The columns of adj(J) are null vectors, and all are 0 if there are two eigenvectors.
/// </remarks>
internal static class BogdanovTakens
{
    public static Term Bind(Call call)
    {
        var binder = call.Binder;
        var jacobian = Linearisation.SpectrumAt(call);
        var point = call.Point(0);
        string[] parameters = [call.Parameter(1), call.Parameter(2)];
        var n = jacobian.Size;
        if (n < 2)
        {
            Remarks.Note(binder, point, new Remark(True, "With one variable there is no double eigenvalue."));
            return False;
        }

        binder.Points.View(point).RequireSmooth(parameters);
        var rates = new RateDerivatives(binder.System, point.InFace, jacobian);
        var a = jacobian.CharacteristicPolynomial();
        var lastTwo = binder.System.Jacobian.CharacteristicPolynomial()[^2..];
        var adjugate = jacobian.Adjugate();
        var slopes = Enumerable
            .Range(0, n)
            .Select(column => binder.System.At([.. Enumerable.Range(0, n).Select(row => adjugate[row, column])]))
            .Select(nullVector => rates.Of(lastTwo, nullVector))
            .ToList();
        var next = n > 2 ? a[n - 3] : Expr.Zero;
        var singular = Remarks.NoZeroEigenvalue(jacobian);
        var offAxis = OtherEigenvalues.AreOffAxis(a[..^2], withImaginaryPair: False);
        Requirement[] requirements =
        [
            new(IsZero(a[n]), singular.Text, singular.Value),
            new(
                IsZero(a[n - 1]),
                "The eigenvalue 0 is simple: the product of the others is {0}.",
                n % 2 == 0 ? -a[n - 1] : a[n - 1]
            ),
            new(IsNonZero(a[n - 2]), "The eigenvalue 0 is more than double."),
            new(Or(adjugate.Entries.Select(IsNonZero)), "The double eigenvalue 0 has two eigenvectors."),
            new(
                Or(slopes.Select(slope => IsNonZero(slope[1]))),
                "In the normal form `x' = y`, `y' = a*x^2 + b*x*y`, the coefficient `a` is 0."
            ),
            new(
                Or(slopes.Select(slope => IsNonZero(a[n - 2] * slope[0] - next * slope[1]))),
                "In the normal form `x' = y`, `y' = a*x^2 + b*x*y`, the coefficient `b` is 0."
            ),
            new(
                IsNonZero(Unfolding(rates, lastTwo, parameters)),
                $"`{parameters[0]}` and `{parameters[1]}` do not unfold the point: the derivative of the rates and the "
                    + "last two characteristic coefficients by the state and these two has the determinant 0."
            ),
            new(offAxis, OtherEigenvalues.OnAxis(offAxis).Text),
        ];
        Remarks.Note(binder, point, requirements.Select(required => required.Failure));
        return And(requirements.Select(required => required.Holds));
    }

    private static Expr Unfolding(RateDerivatives rates, Expr[] lastTwo, string[] parameters)
    {
        Expr[] functions = [.. rates.System.Rates, .. lastTwo];
        var columns = rates
            .System.Variables.Concat(parameters)
            .Select(name => rates.Of(functions, new Dictionary<string, Expr> { [name] = Expr.One }))
            .ToList();
        return new ExprMatrix(functions.Length, (row, column) => columns[column][row]).Determinant();
    }
}
