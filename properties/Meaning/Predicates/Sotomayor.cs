using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// fold, transcritical, pitchfork, forward and backward. At a simple zero eigenvalue with right and left null vectors v
/// and w, the equilibria near P + u v at the parameter p + m are the zeros of one function (Lyapunov-Schmidt
/// reduction): (w f_p) m + (A u² + 2 B u m + C m²)/2 + ….
/// </summary>
internal sealed class Sotomayor
{
    private readonly Binder binder;
    private readonly BoundPoint point;
    private readonly string parameter;
    private readonly RateDerivatives rates;
    private readonly Expr[] forcing;

    private Sotomayor(Call call)
    {
        binder = call.Binder;
        var jacobian = Linearisation.SpectrumAt(call);
        parameter = call.Parameter(1);
        point = call.Point(0);
        binder.Points.View(point).RequireSmooth(parameter);
        rates = new RateDerivatives(binder.System, point.InFace, jacobian);
        forcing = rates.Of([.. binder.System.Rates.Select(rate => rate.Diff(parameter))]);
    }

    /// <summary>Sotomayor's conditions (Perko, 2001, section 4.2): w f_p and A are not 0.</summary>
    public static Term Fold(Call call)
    {
        var at = new Sotomayor(call);
        var withImaginaryPair = new Undecidable("Two further eigenvalues lie on the imaginary axis.");
        return at.HasSimpleZero(mode => [at.IsForced(mode), IsCurved(mode)], withImaginaryPair);
    }

    /// <summary>
    /// w f_p is 0, A is not, and B² > A C. Then two branches cross, and along each the eigenvalue has the speed
    /// ±sqrt(B² - A C), up to a factor. Sotomayor's B ≠ 0 is the case of a point that does not move with p.
    /// </summary>
    public static Term Transcritical(Call call)
    {
        var at = new Sotomayor(call);
        return at.HasSimpleZero(at.IsTranscritical, withImaginaryPair: False);
    }

    /// <summary>w f_p and A are 0, and neither B nor the cubic coefficient is.</summary>
    public static Term Pitchfork(Call call)
    {
        var at = new Sotomayor(call);
        return at.HasSimpleZero(at.IsPitchfork, withImaginaryPair: False);
    }

    public static Term Forward(Call call) => Directed(call, eigenvalueSign: 1);

    public static Term Backward(Call call) => Directed(call, eigenvalueSign: -1);

    private static Formula Directed(Call call, int eigenvalueSign)
    {
        var at = new Sotomayor(call);
        var around = new Surroundings(at.binder, at.point);
        return at.HasSimpleZero(
            mode => [.. at.IsTranscritical(mode), .. OtherBranch.IsFeasible(around, mode, eigenvalueSign)],
            withImaginaryPair: False
        );
    }

    private static Requirement IsCurved(ZeroMode mode) =>
        new(IsNonZero(mode.ScaledQuadratic), "The quadratic coefficient on the centre manifold is 0.");

    private Formula HasSimpleZero(Func<ZeroMode, Requirement[]> requirementsBy, Formula withImaginaryPair)
    {
        var n = rates.Size;
        var a = rates.Jacobian.CharacteristicPolynomial();
        var offAxis = OtherEigenvalues.AreOffAxis(a[..n], withImaginaryPair);
        List<Remark> remarks =
        [
            Remarks.NoZeroEigenvalue(rates.Jacobian),
            new(IsZero(a[n - 1]), "The eigenvalue 0 is not simple."),
        ];
        var alternatives = new List<Formula>();
        foreach (var mode in ZeroMode.Of(rates))
        {
            var requirements = requirementsBy(mode);
            alternatives.Add(And([IsNonZero(mode.Pivot), .. requirements.Select(required => required.Holds)]));
            remarks.AddRange(requirements.Select(required => required.Failure.Where(IsNonZero(mode.Pivot))));
        }

        Remarks.Note(binder, point, [.. remarks, OtherEigenvalues.OnAxis(offAxis)]);
        return And(IsZero(a[n]), IsNonZero(a[n - 1]), Or(alternatives), offAxis);
    }

    private Requirement IsForced(ZeroMode mode) =>
        new(
            IsNonZero(mode.Projected(forcing)),
            $"The derivative of the rates by `{parameter}` has the component 0 along the centre manifold."
        );

    private Requirement IsUnforced(ZeroMode mode) =>
        new(
            IsZero(mode.Projected(forcing)),
            $"No smooth branch in `{parameter}` passes through the point: the derivative of the rates by `{parameter}` "
                + $"has the component {{0}} along the centre manifold, measured by `{mode.Variable}`, as at a fold.",
            mode.Projected(forcing) / mode.Others
        );

    private Requirement[] IsTranscritical(ZeroMode mode)
    {
        var (b, c) = TermsInParameter(mode);
        var crosses = c.IsZero ? IsNonZero(b) : Compare(b.Pow(2), Relation.Greater, mode.ScaledQuadratic * c);
        return [IsUnforced(mode), HasSpeed(crosses), IsCurved(mode)];
    }

    private Requirement[] IsPitchfork(ZeroMode mode)
    {
        var curved = Remarks.Quadratic(mode, ", where a pitchfork has 0");
        return
        [
            IsUnforced(mode),
            new(IsZero(mode.ScaledQuadratic), curved.Text, curved.Value),
            HasSpeed(IsNonZero(TermsInParameter(mode).B)),
            new(
                IsNonZero(mode.ScaledCubic),
                "The quadratic and the cubic coefficient on the centre manifold are both 0."
            ),
        ];
    }

    private Requirement HasSpeed(Formula crosses) =>
        new(
            crosses,
            $"There is no branch in `{parameter}` along which the eigenvalue crosses 0 at a speed other than 0."
        );

    // B and C, scaled as A is, for a direction (q, m) with J q + m f_p = 0 and m ≠ 0.
    private (Expr B, Expr C) TermsInParameter(ZeroMode mode)
    {
        var system = rates.System;
        var shift = mode.ScaledSolution(forcing);
        var drift = system.At(shift);
        drift[parameter] = Array.TrueForAll(shift, entry => entry.IsZero) ? Expr.One : mode.Pivot;
        var mixed = rates.Of(system.Rates, system.At(mode.Direction), drift);
        return (mode.Projected(mixed), mode.Projected(rates.Of(system.Rates, drift, drift)));
    }
}
