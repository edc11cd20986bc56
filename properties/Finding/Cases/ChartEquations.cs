using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The residuals of a chart, as equations in the positions of its solved unknowns, which keeps those in their domains.
/// </summary>
/// <remarks>
/// The finder's damped descent cannot serve here: it measures a residual against its terms, so it never solves p = 0.
/// </remarks>
internal sealed class ChartEquations : INewtonProblem<Estimate>
{
    private const int MaxSteps = 25;
    private const double LongestStep = 1;
    private const double Difference = 1e-7;
    private const double ConvergedStep = 1e-11;
    private const int WorkPerColumn = 60;

    private readonly CaseSpace space;
    private readonly int[] solved;
    private readonly Tape tape;
    private readonly Real64[] slots;
    private double[] positions = [];

    public ChartEquations(CaseSpace space, Chart chart)
    {
        this.space = space;
        solved = chart.Solved;
        tape = new Tape([.. space.Goal.Unknowns.Select(unknown => unknown.Name)], chart.Residuals);
        slots = tape.NewSlots<Real64>();
    }

    /// <summary>Surplus equations need not agree: the hypotheses test them afterwards.</summary>
    public bool Solve(Estimate[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            slots[i] = new Real64(values[i].Value);
        }

        positions = Array.ConvertAll(solved, i => space.Axes[i].PositionOf(values[i].Value));
        Span<Estimate> step = stackalloc Estimate[solved.Length];
        var state = Newton.Iterate(this, tape.Outputs.Length, step, MaxSteps);
        foreach (var i in solved)
        {
            values[i] = Estimate.Of(slots[i].Value);
        }

        return state == NewtonState.Converged;
    }

    // The Jacobian is by forward differences.
    public void Linearise(scoped LinearSystem<Estimate> system)
    {
        tape.Run(slots);
        for (var row = 0; row < tape.Outputs.Length; row++)
        {
            system.Row(row)[^1] = Estimate.Of(-slots[tape.Outputs[row]].Value);
        }

        for (var k = 0; k < solved.Length; k++)
        {
            MoveTo(k, positions[k] + Difference);
            tape.Run(slots);
            for (var row = 0; row < tape.Outputs.Length; row++)
            {
                var entries = system.Row(row);
                entries[k] = Estimate.Of((slots[tape.Outputs[row]].Value + entries[^1].Value) / Difference);
            }

            MoveTo(k, positions[k]);
        }

        space.Work += (solved.Length + 1) * (tape.Instructions.Length + WorkPerColumn);
    }

    public NewtonState Take(scoped ReadOnlySpan<Estimate> step, double length, bool isDetermined)
    {
        if (!isDetermined || !double.IsFinite(length))
        {
            return NewtonState.Failed;
        }

        for (var k = 0; k < solved.Length; k++)
        {
            positions[k] += step[k].Value * Math.Min(1, LongestStep / length);
            MoveTo(k, positions[k]);
        }

        return length < ConvergedStep ? NewtonState.Converged : NewtonState.Unfinished;
    }

    private void MoveTo(int k, double position) =>
        slots[solved[k]] = new Real64(space.Axes[solved[k]].ValueAt(position));
}
