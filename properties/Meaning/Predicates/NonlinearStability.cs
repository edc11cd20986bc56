using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// asymptotically_stable(P) and lyapunov_stable(P), for starts in the closure of the domain. Each test is enough for
/// asymptotic stability or for instability. What no test decides is left to <see cref="IsLocallyStable"/>.
/// </summary>
/// <remarks>
/// Where all eigenvalues off the imaginary axis have negative real parts and the rates are smooth, each solution near P
/// follows one on the centre manifold, up to an error that decays exponentially (Carr, Applications of Centre Manifold
/// Theory, 1981, chapter 1). Instability is concluded only if no solution leaves the closure of the domain near P,
/// since otherwise those that move away might do so only outside it. The starts that stay near an unstable P have
/// measure zero, except beside a quadratic term, so the domain holds others.
/// </remarks>
internal sealed class NonlinearStability
{
    private const string NotRegular =
        "Where solutions may leave the domain beside a point, or the rates are not smooth there, its nonlinear "
        + "stability is known only in part.";

    // The coefficients are evaluated in every case and matter only on an edge. Their length doubles with each variable.
    private const int MostVariablesAtZero = 7;
    private const int MostVariablesAtPair = 5;

    private readonly string name;
    private readonly RateDerivatives rates;
    private readonly Surroundings around;
    private readonly Formula isSmooth;
    private readonly Formula keepsSolutions;
    private readonly List<Formula> attracts = [];
    private readonly List<Formula> repels = [];
    private readonly List<Remark> remarks = [];

    private NonlinearStability(Binder binder, BoundPoint point)
    {
        name = point.Name;
        binder.Needs.Spectra.Add(name);
        var jacobian = Linearisation.At(binder, point);
        rates = new RateDerivatives(binder.System, point.InFace, jacobian);
        around = new Surroundings(binder, point);
        var smoothness = binder.Capture(() =>
        {
            binder.Points.View(point).RequireSmooth();
            return binder.Needs.Provisos;
        });
        isSmooth = around.Simplified(And(smoothness.Result.Select(proviso => proviso.Condition)));
        keepsSolutions = around.KeepsSolutions(jacobian, isSmooth);

        // A Jacobian that is only a limit from inside says nothing of solutions that leave the domain.
        attracts.Add(And(Spectrum.IsStable(jacobian), Or(isSmooth, keepsSolutions)));
        repels.AddRange(Spectrum.BlockPolynomials(jacobian).Select(ShowsRootToTheRight));
        AddCriticalCases();
        Remarks.Note(binder, point, remarks);
    }

    public static Term Asymptotic(Call call) => IsAsymptoticallyStable(call.Binder, call.Point(0));

    public static Term Lyapunov(Call call) =>
        new NonlinearStability(call.Binder, call.Point(0)).Decided(attracting: false);

    /// <summary>The formula for a point that is taken to exist. Its provisos go to the binder's needs.</summary>
    public static Formula IsAsymptoticallyStable(Binder binder, BoundPoint point) =>
        new NonlinearStability(binder, point).Decided(attracting: true);

    // Counting roots would add some singular cases, but no proof could then deny this at a centre.
    private static Formula ShowsRootToTheRight(Expr[] a) =>
        Spectrum.AtLeastOnSide(a, RootKind.RightHalfPlane, 1)
        ?? Spectrum.SomeSignShowsRootOn(a, RootKind.RightHalfPlane);

    // A simple pair on the axis and the other roots to its left: Liu, J. Math. Anal. Appl. 182 (1994), 250-256.
    private static Formula HasPairAndRestStable(Expr[] a)
    {
        var n = a.Length - 1;
        var earlier = Enumerable.Range(1, n - 2).Select(k => IsPositive(Spectrum.Hurwitz(a, k)));
        return And([IsZero(Spectrum.Hurwitz(a, n - 1)), IsPositive(a[n]), .. earlier]);
    }

    private Formula Decided(bool attracting)
    {
        var isUnstable = And(keepsSolutions, Or(repels));
        var rest = new IsLocallyStable(name, rates.Point, attracting).Provided(
            And(isSmooth, keepsSolutions),
            NotRegular
        );
        return Or(Or(attracts), And(isUnstable.Not(), rest));
    }

    // The eigenvalues on the axis belong to one diagonal block, and the other blocks are stable.
    private void AddCriticalCases()
    {
        var blocks = rates.Jacobian.Blocks();
        var polynomials = Spectrum.BlockPolynomials(rates.Jacobian);
        var modes = rates.Size <= MostVariablesAtZero ? ZeroMode.Of(rates) : [];
        foreach (var (index, block) in blocks.Index())
        {
            var a = polynomials[index];
            var others = polynomials.Where((_, k) => k != index);
            var applies = And([isSmooth, .. others.Select(other => Spectrum.AllOnSide(other, RootKind.LeftHalfPlane))]);
            var atZero = around.Simplified(
                And(applies, IsZero(a[^1]), Spectrum.AllOnSide(a[..^1], RootKind.LeftHalfPlane))
            );
            if (atZero != False)
            {
                AddZeroEigenvalue(atZero, modes.FindAll(mode => block.Contains(mode.Index)));
            }

            var isSmall = block.Length > 1 && LyapunovCoefficient.Moving(rates, block).Count <= MostVariablesAtPair;
            var atPair = isSmall ? around.Simplified(And(applies, HasPairAndRestStable(a))) : False;
            if (atPair != False)
            {
                AddImaginaryPair(atPair, LyapunovCoefficient.Of(rates, block));
            }
        }
    }

    // With u' = a u² + …, the solutions on one side of the stable manifold approach P, and those on the other leave it
    // along a v. If that direction points out of the domain and no solution does, no start lies on that side. If it
    // does not point out, the starts P + ε a v lie in the closure of the domain and on that side.
    private void AddZeroEigenvalue(Formula applies, List<ZeroMode> modes)
    {
        // The other eigenvalues are stable, which gives the sign of their product.
        var sign = rates.Size % 2 == 1 ? 1 : -1;
        var (stable, unstable) = (new List<Formula>(), new List<Formula>());
        foreach (var mode in modes)
        {
            var escape = mode.ScaledEscape;
            Formula PointsOut(Wall wall) =>
                And(
                    wall.IsTouched,
                    Compare(escape[wall.Index], sign * wall.Inward > 0 ? Relation.Less : Relation.Greater, 0)
                );
            var isBlocked = Or(around.Walls.Select(PointsOut));
            var isFlat = IsZero(mode.ScaledQuadratic);
            var cubic = sign * mode.ScaledCubic;
            stable.AddRange(And(keepsSolutions, isBlocked), And(isFlat, IsNegative(cubic)));
            unstable.AddRange(And(isFlat.Not(), isBlocked.Not()), And(isFlat, IsPositive(cubic)));

            var decides = And(applies, keepsSolutions);
            remarks.AddRange(
                Remarks
                    .Quadratic(mode, ", and the side on which solutions move away lies outside the domain")
                    .Where(And(decides, isBlocked)),
                Remarks.Quadratic(mode, ", so on one side solutions move away").Where(decides),
                Remarks.Cubic(mode, ", so solutions approach the point").Where(And(applies, isFlat, IsNegative(cubic))),
                Remarks.Cubic(mode, ", so solutions move away").Where(And(decides, isFlat))
            );
        }

        attracts.Add(And(applies, Or(stable)));
        repels.Add(And(applies, Or(unstable)));
    }

    private void AddImaginaryPair(Formula applies, List<LyapunovCoefficient> coefficients)
    {
        attracts.Add(And(applies, Or(coefficients.Select(coefficient => IsNegative(coefficient.Scaled)))));
        repels.Add(And(applies, Or(coefficients.Select(coefficient => IsPositive(coefficient.Scaled)))));
        var signs = coefficients.SelectMany(coefficient =>
            Remarks.Lyapunov(coefficient, "small oscillations die away", "small oscillations grow")
        );
        remarks.AddRange(signs.Select(remark => remark.Where(applies)));
    }
}
