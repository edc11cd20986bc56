using System.Diagnostics;
using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>
/// The first Lyapunov coefficient in any dimension (Kuznetsov, Elements of Applied Bifurcation Theory, section 5.4).
/// With J q = λ q, p J = λ p and p q = 1 for λ = iω, it is the real part of
/// p (C(q, q, q̄) - 2 B(q, J⁻¹ B(q, q̄)) + B(q̄, (2λ - J)⁻¹ B(q, q))), over 2ω.
/// </summary>
/// <remarks>
/// λ stays a symbol, so that conjugating is putting -λ for it, and λ² = -ω² gives real parts without a square root.
/// adj(λ - J) is t q p, where its trace t is not 0. So column i and row i are multiples of q and p, and their product
/// is t times the entry that they share.
/// </remarks>
internal sealed class ImaginaryPair
{
    private static readonly Expr Lambda = Expr.Symbol("#iω");

    private readonly RateDerivatives rates;
    private readonly Expr squaredFrequency;
    private readonly ExprMatrix projector;
    private readonly (ExprMatrix Adjugate, Expr Determinant) steady;
    private readonly (ExprMatrix Adjugate, Expr Determinant) doubled;

    public ImaginaryPair(RateDerivatives rates, Expr squaredFrequency)
    {
        this.rates = rates;
        this.squaredFrequency = squaredFrequency;
        projector = Shifted(Lambda).Adjugate();
        steady = (rates.Jacobian.Adjugate(), rates.Jacobian.Determinant());
        doubled = (Shifted(2 * Lambda).Adjugate(), Shifted(2 * Lambda).Determinant());
    }

    /// <summary>From one column and row of adj(λ - J). The factor is 0 where the entry that they share is.</summary>
    public LyapunovCoefficient CoefficientBy(int index)
    {
        Expr[] q = [.. Enumerable.Range(0, rates.Size).Select(row => projector[row, index])];
        var conjugate = Array.ConvertAll(q, Conjugate);
        Expr Projected(Expr[] vector) => projector.Times(vector)[index];

        var direct = Projected(rates.Along(q, q, conjugate));
        var byMean = Projected(rates.Along(q, steady.Adjugate.Times(rates.Along(q, conjugate))));
        var byHarmonic = Projected(rates.Along(conjugate, doubled.Adjugate.Times(rates.Along(q, q))));
        var numerator =
            doubled.Determinant * (steady.Determinant * direct - 2 * byMean) + steady.Determinant * byHarmonic;
        var denominator = steady.Determinant * doubled.Determinant * projector.Trace() * q[index];

        var scaled = RealPart(numerator * Conjugate(denominator));
        var squaredLength = Expr.Sum(q.Zip(conjugate, (entry, mirrored) => entry * mirrored));
        var factor = RealPart(denominator * Conjugate(denominator) * squaredLength);
        return new LyapunovCoefficient(scaled, scaled / (2 * Expr.Sqrt(squaredFrequency) * factor));
    }

    private static Expr Conjugate(Expr value) => value.Substitute(Lambda.Name, -Lambda);

    private ExprMatrix Shifted(Expr shift) =>
        new(rates.Size, (row, column) => (row == column ? shift : Expr.Zero) - rates.Jacobian[row, column]);

    private Expr RealPart(Expr polynomial) => polynomial.Fold<Parts>(PartsOf).Real;

    private Parts PartsOf(Expr node, Parts? left, Parts? right)
    {
        if (left is null)
        {
            return node == Lambda ? new Parts(0, 1) : new Parts(node, 0);
        }

        if (left.Odd.IsZero && (right is null || right.Odd.IsZero))
        {
            return new Parts(node.With(left.Real, right?.Real), 0);
        }

        return node.Op switch
        {
            Op.Add or Op.Subtract or Op.Negate => new Parts(
                node.With(left.Real, right?.Real),
                node.With(left.Odd, right?.Odd)
            ),
            Op.Multiply => new Parts(
                left.Real * right!.Real - squaredFrequency * (left.Odd * right.Odd),
                left.Real * right.Odd + left.Odd * right.Real
            ),
            Op.Divide when right!.Odd.IsZero => new Parts(left.Real / right.Real, left.Odd / right.Real),
            _ => throw new UnreachableException("A derivative is linear in each of its directions."),
        };
    }

    /// <summary>Real + Odd λ.</summary>
    private sealed record Parts(Expr Real, Expr Odd);
}
