using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// A short integration towards rest, with each equation as the speed of its own unknown. It crosses the plateaus of a
/// saturated response, on which a descent of the residuals stops.
/// </summary>
/// <remarks>
/// Implicit Euler steps in the positions on the axes, which lengthen into Newton's as the speeds fall: Kelley and Keyes
/// (1998), Convergence analysis of pseudo-transient continuation. Each speed is a share of the size of its terms, so
/// neither the unit of time nor a slow species matters. Long implicit steps also draw into an unstable focus.
/// </remarks>
internal ref struct Relaxation(LocalSolver solver, ScaledAxis[] axes, Span<double> start, Span<double> end)
    : INewtonProblem<Estimate>
{
    private const int MaxSteps = 60;
    private const double LongestStep = 1.5;
    private const double FurthestPosition = 30;

    // Speeds of this share of their terms are close enough to polish.
    private const double CloseSpeed = 1e-9;

    // A step lasts as long as the fastest unknown would take to move this far.
    private const double Stride = 2;

    private readonly Span<double> positions = start;
    private readonly Span<double> values = end;
    private double fastest;

    /// <summary>Moves the positions, and says whether the values that it leaves are worth a polish.</summary>
    public static bool Run(LocalSolver solver, ScaledAxis[] axes, Span<double> positions, Span<double> values)
    {
        Span<Estimate> step = stackalloc Estimate[axes.Length];
        var relaxation = new Relaxation(solver, axes, positions, values);
        return Newton.Iterate(relaxation, axes.Length, step, MaxSteps) != NewtonState.Failed;
    }

    // (J - I/dt) step = -f.
    public void Linearise(scoped LinearSystem<Estimate> system)
    {
        solver.LineariseInPositions(system, axes, positions, values);
        fastest = 0;
        for (var i = 0; i < axes.Length; i++)
        {
            fastest = Math.Max(fastest, Math.Abs(system.Row(i)[^1].Value));
        }

        for (var i = 0; i < axes.Length; i++)
        {
            system.Row(i)[i] -= new Estimate(fastest / Stride, 0);
        }
    }

    public readonly NewtonState Take(scoped ReadOnlySpan<Estimate> step, double length, bool isDetermined)
    {
        if (fastest < CloseSpeed)
        {
            return NewtonState.Converged;
        }

        var isHopeful = double.IsFinite(fastest);
        var share = Math.Min(1, LongestStep / length);
        for (var i = 0; i < step.Length; i++)
        {
            positions[i] += share * step[i].Value;
            isHopeful &= Math.Abs(positions[i]) < FurthestPosition;
        }

        return isHopeful ? NewtonState.Unfinished : NewtonState.Failed;
    }
}
