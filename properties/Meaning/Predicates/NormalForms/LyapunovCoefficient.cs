using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>
/// The first Lyapunov coefficient at a simple pair of eigenvalues ±iω, where no other lies on the imaginary axis.
/// </summary>
/// <param name="Scaled">The coefficient times a factor that is never negative. It has no square root.</param>
/// <param name="Value">The coefficient for an eigenvector of length 1. Undefined where the factor is 0.</param>
internal sealed record LyapunovCoefficient(Expr Scaled, Expr Value)
{
    /// <summary>
    /// Formulas for the coefficient, where the pair belongs to this diagonal block of the Jacobian and no two other
    /// eigenvalues of the block sum to 0. At least one of them has a factor other than 0.
    /// </summary>
    public static List<LyapunovCoefficient> Of(RateDerivatives rates, int[] block)
    {
        var kept = Moving(rates, block);
        var onFace = rates.Within(kept);
        if (kept.Count == 2)
        {
            return [InPlane(onFace)];
        }

        // In a block of two, neither variable can be missing from the left or the right eigenvector.
        var pair = new ImaginaryPair(onFace, SquaredFrequency(rates.Jacobian.Principal(block)));
        return [.. (block.Length == 2 ? block[..1] : block).Select(i => pair.CoefficientBy(kept.IndexOf(i)))];
    }

    /// <summary>
    /// The variables that move on the centre manifold. A species that is absent, and stays so, takes no part.
    /// </summary>
    public static List<int> Moving(RateDerivatives rates, int[] block)
    {
        var system = rates.System;
        bool StaysAbsent(int i) => rates.Point[i].IsZero && system.Rates[i].Substitute(system.Variables[i], 0).IsZero;
        return [.. Enumerable.Range(0, rates.Size).Where(i => block.Contains(i) || !StaysAbsent(i))];
    }

    // A cubic with the pair is (λ² + a2)(λ + a1). For the general case see Hopf.
    private static Expr SquaredFrequency(ExprMatrix block)
    {
        var a = block.CharacteristicPolynomial();
        var n = block.Size;
        return n switch
        {
            2 or 3 => a[2],
            4 => a[3] / a[1],
            _ => a[n] * Spectrum.Hurwitz(a, n - 3) / Spectrum.Hurwitz(a, n - 2),
        };
    }

    // The mean of the divergence T over a small orbit. For J = [[0, -ω], [ω, 0]], formula (3.4.11) of Guckenheimer and
    // Holmes (1983) is ΔT - ∇T J⁻¹ Δf, over 16. For J = [[a, b], [c, -a]], J⁻¹ is -J/ω², and the Laplacian that fits
    // the ellipses of the linear flow is b ∂xx - 2a ∂xy - c ∂yy, times the sign of b, which is that of b - c.
    private static LyapunovCoefficient InPlane(RateDerivatives rates)
    {
        var (system, jacobian) = (rates.System, rates.Jacobian);
        var (a, b, c) = (jacobian[0, 0], jacobian[0, 1], jacobian[1, 0]);
        var (x, y) = (system.At([1, 0]), system.At([0, 1]));
        Expr Laplacian(Expr f) =>
            b * rates.Of([f], x, x)[0] - 2 * a * rates.Of([f], x, y)[0] - c * rates.Of([f], y, y)[0];

        var divergence = system.Jacobian.Trace();
        var squaredFrequency = jacobian.Determinant();
        var shift = jacobian.Times([.. system.Rates.Select(Laplacian)]);
        var mean = squaredFrequency * Laplacian(divergence) + rates.Of([divergence], system.At(shift))[0];
        return new(b * mean, mean / (4 * Expr.Sqrt(squaredFrequency).Pow(3) * (b - c)));
    }
}
