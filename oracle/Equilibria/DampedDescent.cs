using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Levenberg-Marquardt steps in the positions on the axes, which keep each unknown inside its domain.
/// </summary>
internal ref struct DampedDescent(
    LocalSolver solver,
    int equations,
    ScaledAxis[] axes,
    Span<double> start,
    Span<double> end
) : INewtonProblem<Estimate>
{
    private const int MaxSteps = 50;
    private const double LongestStep = 2;
    private const double FurthestPosition = 40;

    // So many steps may pass in which the misfit does not fall below this share of the least.
    private const int Patience = 5;
    private const double Gain = 0.9;

    // Residuals of 1e-9 of their terms are close enough to polish.
    private const double CloseMisfit = 1e-18;

    // The diagonal grows by these shares of the misfit and of itself, so that a singular Jacobian still gives a step.
    private const double MisfitDamping = 1e-4;
    private const double DiagonalDamping = 1e-11;

    private readonly Span<double> positions = start;
    private readonly Span<double> values = end;
    private double misfit;
    private double leastMisfit = double.PositiveInfinity;
    private int idleSteps;

    /// <summary>Moves the positions, and says whether the values that it leaves are worth a polish.</summary>
    public static bool Run(
        LocalSolver solver,
        int equations,
        ScaledAxis[] axes,
        Span<double> positions,
        Span<double> values
    )
    {
        Span<Estimate> step = stackalloc Estimate[axes.Length];
        var descent = new DampedDescent(solver, equations, axes, positions, values);
        return Newton.Iterate(descent, axes.Length, step, MaxSteps) != NewtonState.Failed;
    }

    // The normal equations J'J step = -J'f, with damping. The misfit is f'f.
    public void Linearise(scoped LinearSystem<Estimate> system)
    {
        var n = axes.Length;
        var plain = new LinearSystem<Estimate>(stackalloc Estimate[equations * (n + 1)], equations, n);
        solver.LineariseInPositions(plain, axes, positions, values);
        misfit = 0;
        for (var equation = 0; equation < equations; equation++)
        {
            var row = plain.Row(equation);
            misfit += row[n].Value * row[n].Value;
            for (var i = 0; i < n; i++)
            {
                var sums = system.Row(i);
                for (var j = 0; j <= n; j++)
                {
                    sums[j] = new Estimate(sums[j].Value + row[i].Value * row[j].Value, 0);
                }
            }
        }

        for (var i = 0; i < n; i++)
        {
            var sums = system.Row(i);
            sums[i] = new Estimate(sums[i].Value * (1 + DiagonalDamping) + MisfitDamping * misfit, 0);
        }
    }

    public NewtonState Take(scoped ReadOnlySpan<Estimate> step, double length, bool isDetermined)
    {
        if (misfit < CloseMisfit)
        {
            return NewtonState.Converged;
        }

        (leastMisfit, idleSteps) = misfit < Gain * leastMisfit ? (misfit, 0) : (leastMisfit, idleSteps + 1);
        var isHopeful = idleSteps < Patience;
        var share = Math.Min(1, LongestStep / length);
        for (var i = 0; i < step.Length; i++)
        {
            positions[i] += share * step[i].Value;
            isHopeful &= Math.Abs(positions[i]) < FurthestPosition;
        }

        return isHopeful ? NewtonState.Unfinished : NewtonState.Failed;
    }
}
