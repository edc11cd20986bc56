using System.Numerics;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// The oscillation at a Hopf point: x - x0 = z q + conj(z q) + (h20 z² + conj(h20 z²))/2 + h11 |z|² + …, and the
/// cubic terms of z' (Kuznetsov, Elements of Applied Bifurcation Theory, chapter 5).
/// </summary>
internal sealed class HopfMode
{
    /// <summary>An eigenvalue is on the imaginary axis if its real part is within this share of its modulus.</summary>
    public const double OnAxis = 1e-7;

    // A sum below this share of its terms has cancelled.
    private const double Cancellation = 1e-9;

    private HopfMode(OdeSystem system, LocalExpansion expansion, double[] state, Complex value)
    {
        Eigenvalue = value;
        (Right, Left) = expansion.Eigenvectors(value);
        var conjugate = Array.ConvertAll(Right, Complex.Conjugate);

        // These are -h11 and -h20.
        var shift = expansion.Solve(0, expansion.Derivative(Right, conjugate));
        var overtone = expansion.Solve(new Complex(0, 2 * Frequency), expansion.Derivative(Right, Right));

        // l1 = Re p (C(q, q, q') + 2 B(q, h11) + B(q', h20)) / (2 w), with q' the conjugate of q.
        Complex[] terms =
        [
            LocalExpansion.Dot(Left, expansion.Derivative(Right, Right, conjugate)),
            -2 * LocalExpansion.Dot(Left, expansion.Derivative(Right, shift)),
            -LocalExpansion.Dot(Left, expansion.Derivative(conjugate, overtone)),
        ];
        var sum = terms.Sum(term => term.Real);
        var size = terms.Sum(term => term.Magnitude);
        Coefficient = Math.Abs(sum) <= Cancellation * size ? 0 : sum / (2 * Frequency);

        var toZero = state
            .Select((coordinate, i) => Math.Abs(coordinate) / Right[i].Magnitude)
            .Where((_, i) => system.Domains[i].Low?.Sign >= 0);
        Reach = toZero
            .Append(Math.Sqrt(Frequency / size))
            .Where(reach => reach > 0 && double.IsFinite(reach))
            .DefaultIfEmpty(1)
            .Min();
        var secondOrder = shift.Zip(overtone, (one, other) => Reach * Reach * (one.Magnitude + other.Magnitude));
        Swings =
        [
            .. secondOrder.Select((swing, i) => Reach * Right[i].Magnitude + (double.IsFinite(swing) ? swing : 0)),
        ];
    }

    public Complex Eigenvalue { get; }

    public double Frequency => Eigenvalue.Imaginary;

    /// <summary>q, of unit length.</summary>
    public Complex[] Right { get; }

    /// <summary>p, so that z = p (x - x0).</summary>
    public Complex[] Left { get; }

    /// <summary>The first Lyapunov coefficient; 0 where its terms cancel to rounding.</summary>
    public double Coefficient { get; }

    /// <summary>The size of z at which the oscillation is no longer nearly linear.</summary>
    public double Reach { get; }

    /// <summary>About how far each variable moves at that size.</summary>
    public double[] Swings { get; }

    /// <summary>Null unless an imaginary pair is alone on the axis, and the Jacobian is defined.</summary>
    public static HopfMode? At(OdeSystem system, double[] parameters, double[] state)
    {
        var values = new JacobianSpectrum(system).Eigenvalues(parameters, state).ToArray();
        var critical = values.Where(IsOnAxis).ToList();
        var expansion = new LocalExpansion(new RateForms(system), parameters, state);
        return critical is [{ Imaginary: not 0 } first, _] && expansion.IsFinite
            ? new HopfMode(system, expansion, state, new Complex(first.Real, Math.Abs(first.Imaginary)))
            : null;
    }

    public static bool IsOnAxis(Complex value) => Math.Abs(value.Real) <= OnAxis * value.Magnitude;
}
