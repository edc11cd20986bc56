using System.Numerics;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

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
        if (HopfMode.At(system, parameters, state) is not { } mode || !double.IsFinite(mode.Coefficient))
        {
            return null;
        }

        var slowest = new JacobianSpectrum(system)
            .Eigenvalues(parameters, state)
            .ToArray()
            .Where(other => !HopfMode.IsOnAxis(other))
            .Select(other => Math.Abs(other.Real))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var settlingTurns = (int)Math.Min(MaxSettlingTurns, 1 + 2 * mode.Frequency / slowest);
        return new HopfPoint(mode.Frequency, mode.Coefficient, ByDrift(system, parameters, state, mode, settlingTurns));
    }

    // Compares |z| at upward crossings of Im z = 0, once the other modes have died away.
    private static double? ByDrift(
        OdeSystem system,
        double[] parameters,
        double[] centre,
        HopfMode mode,
        int settlingTurns
    )
    {
        var value = mode.Eigenvalue;
        var radius = Amplitude * mode.Reach;
        Complex Mode(Real64[] state) =>
            state.Select((coordinate, i) => mode.Left[i] * (coordinate.Value - centre[i])).Aggregate(Complex.Add);

        var smallestSize = centre.Zip(mode.Swings, (at, swing) => Math.Abs(at) + swing).Where(size => size > 0).Min();
        var solver = new Solver<Real64>(
            Flow.Of(system),
            new IntegrationOptions
            {
                Tolerance = 1e-15,
                Floor = smallestSize,
                MaxSteps = 200_000,
            }
        );
        solver.Start(
            Array.ConvertAll(parameters, parameter => new Real64(parameter)),
            [.. centre.Select((coordinate, i) => new Real64(coordinate + 2 * radius * mode.Right[i].Real))]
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
