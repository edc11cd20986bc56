using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// Names a crossing of the imaginary axis by the conditions of the predicates hopf, fold, transcritical and pitchfork.
/// </summary>
/// <remarks>
/// A quantity is 0 if its own error, carried through from the uncertainty of the place, cannot tell it from 0. No two
/// quantities of different units are compared, so the name does not depend on the units.
/// </remarks>
internal sealed class CrossingType(OdeSystem system, string parameter)
{
    // The relative error allowed for an eigenvector.
    private const double VectorError = 1e-11;

    private static readonly Estimate One = new(1, 0);

    private readonly RateForms derivatives = new(system, parameter);

    public static Estimate Dot(Estimate[] left, Estimate[] right) =>
        left.Zip(right, (one, other) => one * other).Aggregate((sum, term) => sum + term);

    /// <param name="isPair">Whether the eigenvalues that cross are complex.</param>
    public (BifurcationKind Kind, Degeneracy Degeneracy) At(
        Estimate[] parameters,
        Estimate[] state,
        Complex[] eigenvalues,
        bool isPair
    )
    {
        Estimate[] place = [.. parameters, .. state];
        var jacobian = derivatives.Jacobian(place);
        var determinant = Cramer.Determinant(jacobian);
        var pairs = eigenvalues.Where(value => value.Imaginary > 0 && HopfMode.IsOnAxis(value)).ToList();
        if (isPair && !determinant.IsTied)
        {
            if (pairs.Count > 1)
            {
                return Degenerate(Degeneracy.TwoPairs);
            }

            var pair = eigenvalues.Where(value => value.Imaginary > 0).MinBy(value => Math.Abs(value.Real));
            var expansion = new LocalExpansion(derivatives, Values(parameters), Values(state));
            return Speed(place, jacobian, expansion.Eigenvectors(pair)).IsTied
                ? Degenerate(Degeneracy.ZeroSpeed)
                : (BifurcationKind.Hopf, Degeneracy.None);
        }

        if (!determinant.IsFinite)
        {
            return Degenerate(Degeneracy.NotSmooth);
        }

        // At a simple eigenvalue the left and right eigenvectors are not orthogonal.
        if (SingularMatrix.Of(jacobian) is not { } singular || Dot(singular.Left, singular.Right).IsTied)
        {
            return Degenerate(Degeneracy.DoubleZero);
        }

        return pairs.Count > 0 || isPair ? Degenerate(Degeneracy.ZeroAndPair) : AtSimpleZero(place, singular);
    }

    private static (BifurcationKind, Degeneracy) Degenerate(Degeneracy why) => (BifurcationKind.Degenerate, why);

    private static IEnumerable<double> Values(Estimate[] estimates) => estimates.Select(estimate => estimate.Value);

    private static Estimate[] Negated(Estimate[] vector) => Array.ConvertAll(vector, entry => -entry);

    private static Estimate[] Parts(Complex[] vector, Func<Complex, double> part) =>
        Array.ConvertAll(vector, entry => new Estimate(part(entry), VectorError * entry.Magnitude));

    // The equilibria near the place, at u v from it and m from its parameter, are the zeros of
    // (w f_p) m + (A u² + 2 B u m + C m²)/2 + D u³/6 + ….
    private (BifurcationKind, Degeneracy) AtSimpleZero(Estimate[] place, SingularMatrix jacobian)
    {
        var (v, w) = (jacobian.Right, jacobian.Left);
        Estimate Projected(params Estimate[][] directions) => Dot(w, derivatives.Along(place, directions));

        var forcing = derivatives.By(place, system.Dimension);
        var a = Projected(v, v);
        if (!a.IsFinite)
        {
            return Degenerate(Degeneracy.NotSmooth);
        }

        if (!Dot(w, forcing).IsTied)
        {
            return a.IsTied ? Degenerate(Degeneracy.Flat) : (BifurcationKind.Fold, Degeneracy.None);
        }

        Estimate[] drift = [.. jacobian.Solve(Negated(forcing)), One];
        var b = Projected(v, drift);
        var discriminant = b * b - a * Projected(drift, drift);
        if (discriminant.IsTied || discriminant.Value < 0)
        {
            return Degenerate(Degeneracy.ZeroSpeed);
        }

        if (!a.IsTied)
        {
            return (BifurcationKind.Transcritical, Degeneracy.None);
        }

        var bend = jacobian.Solve(Negated(derivatives.Along(place, v, v)));
        var d = Projected(v, v, v) + new Estimate(3, 0) * Projected(v, bend);
        return Degenerate(
            !d.IsFinite ? Degeneracy.NotSmooth
            : d.IsTied ? Degeneracy.Flat
            : Degeneracy.Pitchfork
        );
    }

    // The real part of p J' q, where J' is the derivative of the Jacobian along the branch.
    private Estimate Speed(Estimate[] place, Estimate[][] jacobian, (Complex[] Right, Complex[] Left) vectors)
    {
        Estimate[] drift = [.. Cramer.Solve(jacobian, Negated(derivatives.By(place, system.Dimension))), One];
        Estimate Term(Func<Complex, double> part) =>
            Dot(Parts(vectors.Left, part), derivatives.Along(place, Parts(vectors.Right, part), drift));
        return Term(entry => entry.Real) - Term(entry => entry.Imaginary);
    }
}
