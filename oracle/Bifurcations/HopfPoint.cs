using System.Numerics;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>
/// The first Lyapunov coefficient l1 at a Hopf point, found in two independent ways. With the eigenvector q of unit
/// length and x - x0 = z q + conj(z q), the amplitude obeys |z|' = Frequency l1 |z|^3; so l1 &lt; 0 is a supercritical
/// bifurcation.
/// </summary>
/// <param name="Coefficient">By Kuznetsov's formula; 0 where its terms cancel to rounding.</param>
/// <param name="ByIntegration">From the drift of a small orbit; null if no orbit stays near the point.</param>
internal sealed record HopfPoint(double Frequency, double Coefficient, double? ByIntegration)
{
    // The orbit starts this far from the point, relatively; the measurement is off by about as much.
    private const double Amplitude = 1e-3;
    private const int MeasuredTurns = 10;
    private const int MaxSettlingTurns = 3000;

    /// <summary>The two values agree, so the sign of the coefficient can be relied on.</summary>
    public bool IsConfirmed => Math.Abs(Coefficient - (ByIntegration ?? double.NaN)) < Math.Abs(Coefficient) / 5;

    /// <summary>
    /// Null unless the equilibrium has an imaginary pair of eigenvalues, no other eigenvalue on the axis, and smooth
    /// rates.
    /// </summary>
    public static HopfPoint? At(OdeSystem system, double[] parameters, double[] state)
    {
        var values = new JacobianSpectrum(system).Eigenvalues(parameters, state).ToArray();
        var critical = values.Where(value => Math.Abs(value.Real) <= 1e-7 * value.Magnitude).ToList();
        var expansion = new LocalExpansion(system, parameters, state);
        if (critical is not [{ Imaginary: not 0 } first, _] || !expansion.IsFinite)
        {
            return null;
        }

        var value = new Complex(first.Real, Math.Abs(first.Imaginary));
        var (right, left) = expansion.Eigenvectors(value);
        left /= Complex.Conjugate(left.ConjugateDotProduct(right));
        var coefficient = ByFormula(expansion, value.Imaginary, right, left);
        var slowest = values
            .Except(critical)
            .Select(other => Math.Abs(other.Real))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var settlingTurns = (int)Math.Min(MaxSettlingTurns, 1 + 2 * value.Imaginary / slowest);
        return double.IsFinite(coefficient)
            ? new HopfPoint(
                value.Imaginary,
                coefficient,
                ByDrift(system, parameters, state, value, (right, left), settlingTurns)
            )
            : null;
    }

    // l1 = Re <p, C(q, q, q') - 2 B(q, J^-1 B(q, q')) + B(q', (2 i w - J)^-1 B(q, q))> / (2 w), with q' the conjugate
    // of q and <p, q> = 1.
    private static double ByFormula(LocalExpansion expansion, double frequency, ComplexVector right, ComplexVector left)
    {
        var conjugate = right.Conjugate();
        Complex[] terms =
        [
            left.ConjugateDotProduct(expansion.Derivative(right, right, conjugate)),
            -2
                * left.ConjugateDotProduct(
                    expansion.Derivative(right, expansion.Jacobian.Solve(expansion.Derivative(right, conjugate)))
                ),
            -left.ConjugateDotProduct(
                expansion.Derivative(
                    conjugate,
                    expansion.Shifted(new Complex(0, 2 * frequency)).Solve(expansion.Derivative(right, right))
                )
            ),
        ];
        var sum = terms.Sum(term => term.Real);
        return Math.Abs(sum) <= 1e-9 * terms.Sum(term => term.Magnitude) ? 0 : sum / (2 * frequency);
    }

    // Compares |z| at upward crossings of Im z = 0, once the other modes have died away.
    private static double? ByDrift(
        OdeSystem system,
        double[] parameters,
        double[] centre,
        Complex value,
        (ComplexVector Right, ComplexVector Left) vectors,
        int settlingTurns
    )
    {
        var isAbsent = centre
            .Select((coordinate, i) => coordinate == 0 && vectors.Right[i].Magnitude < 1e-10)
            .ToArray();
        var radius =
            Amplitude
            * centre
                .Select((coordinate, i) => (coordinate == 0 ? 1 : Math.Abs(coordinate)) / vectors.Right[i].Magnitude)
                .Min();
        Complex Mode(Real64[] state) =>
            state
                .Select((coordinate, i) => Complex.Conjugate(vectors.Left[i]) * (coordinate.Value - centre[i]))
                .Aggregate(Complex.Add);

        var solver = new Solver<Real64>(
            Flow.Of(system),
            new IntegrationOptions { Tolerance = 1e-15, MaxSteps = 200_000 }
        );
        solver.Start(
            Array.ConvertAll(parameters, parameter => new Real64(parameter)),
            [
                .. centre.Select(
                    (coordinate, i) => new Real64(isAbsent[i] ? 0 : coordinate + 2 * radius * vectors.Right[i].Real)
                ),
            ]
        );
        List<(double Time, double Radius)> crossings = [];
        var period = 2 * Math.PI / value.Imaginary;
        while (crossings.Count <= settlingTurns + MeasuredTurns)
        {
            if (
                !solver.Step(new Real64(solver.Time.Value + period / 5))
                || Mode(solver.State).Magnitude / radius is not (> 0.2 and < 5)
            )
            {
                return null;
            }

            if (
                Mode(solver.State).Imaginary > 0
                && solver.Locate(state => new Real64(Mode(state).Imaginary)) is { } fraction
            )
            {
                crossings.Add((solver.TimeAt(fraction).Value, Mode(solver.At(fraction)).Real));
            }
        }

        var (first, last) = (crossings[settlingTurns], crossings[^1]);
        return (Math.Log(last.Radius / first.Radius) / (last.Time - first.Time) - value.Real)
            / (value.Imaginary * first.Radius * last.Radius);
    }
}
