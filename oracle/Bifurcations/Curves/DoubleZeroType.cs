using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using static FoodWebVerify.Oracle.Bifurcations.CrossingType;

namespace FoodWebVerify.Oracle.Bifurcations.Curves;

/// <summary>
/// Tests the conditions of the predicate bogdanov_takens, in the manner of <see cref="CrossingType"/>. A place lists
/// the parameters and then the state.
/// </summary>
internal sealed class DoubleZeroType
{
    private readonly OdeSystem system;
    private readonly RateForms derivatives;
    private readonly Tape lastCoefficients;
    private readonly Tape unfolding;

    public DoubleZeroType(OdeSystem system, string first, string second)
    {
        this.system = system;
        derivatives = new RateForms(system);
        var last = system.Jacobian.CharacteristicPolynomial()[^2..];
        string[] inputs = [.. system.Parameters, .. system.Variables];
        string[] moving = [.. system.Variables, first, second];
        lastCoefficients = new Tape(inputs, last);
        unfolding = new Tape(inputs, [.. system.Rates.Concat(last).SelectMany(formula => moving.Select(formula.Diff))]);
    }

    public bool HasDoubleZero(Estimate[] place) =>
        lastCoefficients.Evaluate<Estimate>(place).All(value => value.IsTied);

    /// <summary>
    /// With J q0 = 0, J q1 = q0 and the dual vectors p0, p1, the quadratic coefficients of the normal form are
    /// p1 B(q0, q0)/2 and p0 B(q0, q0) + p1 B(q0, q1) (Kuznetsov, Elements of Applied Bifurcation Theory, chapter 8).
    /// </summary>
    public bool IsBogdanovTakens(Estimate[] place)
    {
        if (SingularMatrix.Of(derivatives.Jacobian(place)) is not { } jacobian || HasImaginaryPair(place))
        {
            return false;
        }

        var (q0, p1) = (jacobian.Right, jacobian.Left);
        var (q1, p0) = (jacobian.Solve(q0), jacobian.Transposed.Solve(p1));

        // This is 0 at a triple zero. A multiple of p1 is taken from p0 so that p0 q1 = 0.
        var norm = Dot(p1, q1);
        var square = derivatives.Along(place, q0, q0);
        var a = Dot(p1, square);
        var b = norm * (Dot(p0, square) + Dot(p1, derivatives.Along(place, q0, q1))) - Dot(p0, q1) * a;
        var regularity = Cramer.Determinant([.. unfolding.Evaluate<Estimate>(place).Chunk(system.Dimension + 2)]);
        return new[] { norm, a, b, regularity }.All(value => value.IsFinite && !value.IsTied);
    }

    // The double zero itself may come out as a tiny pair, so the two smallest eigenvalues are left out.
    private bool HasImaginaryPair(Estimate[] place)
    {
        var values = Array.ConvertAll(place, value => value.Value);
        return new JacobianSpectrum(system)
            .Eigenvalues(values.AsSpan(0, system.Parameters.Count), values.AsSpan(system.Parameters.Count))
            .ToArray()
            .OrderBy(value => value.Magnitude)
            .Skip(2)
            .Any(HopfMode.IsOnAxis);
    }
}
