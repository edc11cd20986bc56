using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Solves a chart's residual equations by Newton's method on the axes, which keeps every unknown inside its domain.
/// </summary>
internal sealed class NewtonSolver
{
    private const int MaxIterations = 25;
    private const double LongestStep = 1;
    private const double Difference = 1e-7;
    private const double Converged = 1e-11;

    private readonly CaseSpace space;
    private readonly int[] solved;
    private readonly Tape tape;
    private readonly Real64[] slots;
    private readonly LinearSystem system;

    public NewtonSolver(CaseSpace space, Chart chart)
    {
        this.space = space;
        solved = chart.Solved;
        tape = new Tape([.. space.Goal.Unknowns.Select(unknown => unknown.Name)], chart.Residuals);
        slots = tape.NewSlots<Real64>();
        system = new LinearSystem(chart.Residuals.Count, solved.Length);
    }

    public bool Solve(Estimate[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            slots[i] = new Real64(values[i].Value);
        }

        var position = Array.ConvertAll(solved, i => space.Axes[i].PositionOf(values[i].Value));
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            Linearise(position);

            // Surplus equations need not agree until the end, where the hypotheses test them.
            _ = system.Solve();
            var length = system.Solution.Max(step => Math.Abs(step.Value));
            if (!system.IsDetermined || !double.IsFinite(length))
            {
                return false;
            }

            for (var k = 0; k < solved.Length; k++)
            {
                position[k] -= system.Solution[k].Value * Math.Min(1, LongestStep / length);
                MoveTo(k, position[k]);
                values[solved[k]] = Estimate.Of(slots[solved[k]].Value);
            }

            if (length < Converged)
            {
                return true;
            }
        }

        return false;
    }

    // The residuals, and their Jacobian by forward differences.
    private void Linearise(double[] position)
    {
        var rows = system.Rows;
        tape.Run(slots);
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row][^1] = Estimate.Of(slots[tape.Outputs[row]].Value);
        }

        for (var k = 0; k < solved.Length; k++)
        {
            MoveTo(k, position[k] + Difference);
            tape.Run(slots);
            for (var row = 0; row < rows.Length; row++)
            {
                rows[row][k] = Estimate.Of((slots[tape.Outputs[row]].Value - rows[row][^1].Value) / Difference);
            }

            MoveTo(k, position[k]);
        }

        space.Work += (solved.Length + 1) * (tape.Instructions.Length + 60);
    }

    private void MoveTo(int k, double position) =>
        slots[solved[k]] = new Real64(space.Axes[solved[k]].ValueAt(position));
}
