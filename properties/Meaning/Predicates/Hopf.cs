using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// hopf(P, p), from the Hurwitz determinants D. By Orlando's formula D(n-1) vanishes when two eigenvalues sum to 0.
/// If D(n-2) does not, that pair is simple and the only one, and its square is -a(n) D(n-3) / D(n-2).
/// It crosses the axis at non-zero speed exactly when D(n-1) does.
/// </summary>
/// <remarks>
/// The determinants and Orlando's formula are in Gantmacher, The Theory of Matrices (1959), volume 2, chapter XV.
/// hopf tests only the eigenvalues. supercritical and subcritical add the sign of the first Lyapunov coefficient.
/// </remarks>
internal static class Hopf
{
    public static Term Bind(Call call) => Crossing(call, sign: null);

    public static Term Supercritical(Call call) => Crossing(call, Relation.Less);

    public static Term Subcritical(Call call) => Crossing(call, Relation.Greater);

    private static Formula Crossing(Call call, Relation? sign)
    {
        var jacobian = Linearisation.SpectrumAt(call);
        var a = jacobian.CharacteristicPolynomial();
        var point = call.Point(0);
        var parameter = call.Parameter(1);
        var n = a.Length - 1;
        if (n < 2)
        {
            Remarks.Note(call.Binder, point, new Remark(True, "With one variable there is no pair of eigenvalues."));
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

        List<Remark> remarks =
        [
            n == 2
                ? new(IsNonZero(critical), "The trace of the Jacobian is {0}, and must be 0.", jacobian.Trace())
                : new(
                    IsNonZero(critical),
                    "No two eigenvalues sum to 0: the Hurwitz determinant that would vanish is {0}.",
                    critical
                ),
            new(
                And(pairIsImaginary.Not(), twoPairs.Not(), besideZero.Not()),
                "The eigenvalues that sum to 0 are real."
            ),
            new(crosses.Not(), $"The pair lies on the imaginary axis, but its real part has speed 0 in `{parameter}`."),
        ];
        if (sign is { } wanted)
        {
            crosses = And(crosses, HasCoefficient(call, jacobian, wanted, remarks));
        }

        Remarks.Note(call.Binder, point, remarks);
        return And(IsZero(critical), Or(crosses, twoPairs, besideZero));
    }

    // Right where just one pair of eigenvalues sums to 0, and is imaginary. It then belongs to one diagonal block.
    private static Formula HasCoefficient(Call call, ExprMatrix jacobian, Relation sign, List<Remark> remarks)
    {
        var point = call.Point(0);
        call.Binder.Points.View(point).RequireSmooth(call.Parameter(1));
        var rates = new RateDerivatives(call.Binder.System, point.InFace, jacobian);
        var blocks = jacobian.Blocks().FindAll(block => block.Length > 1);
        var alternatives = new List<Formula>();
        foreach (var block in blocks)
        {
            var a = jacobian.Principal(block).CharacteristicPolynomial();
            var hasPair = blocks.Count == 1 ? True : IsZero(Spectrum.Hurwitz(a, block.Length - 1));
            foreach (var coefficient in LyapunovCoefficient.Of(rates, block))
            {
                alternatives.Add(And(hasPair, Compare(coefficient.Scaled, sign, 0)));
                var signs = Remarks.Lyapunov(
                    coefficient,
                    "the bifurcation is supercritical",
                    "the bifurcation is subcritical"
                );
                remarks.AddRange(signs.Select(remark => remark.Where(hasPair)));
            }
        }

        remarks.Add(new(True, "The first Lyapunov coefficient is 0, so the Hopf point is degenerate."));
        return Or(alternatives);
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
