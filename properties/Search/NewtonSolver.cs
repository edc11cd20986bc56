using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Properties.Search;

/// <summary>Solves a chart's residual equations by Newton's method on the rulers, which keeps every unknown inside its domain.</summary>
internal sealed class NewtonSolver
{
    private const int MaxIterations = 30;
    private const double LongestStep = 1;
    private const double Difference = 1e-7;
    private const double Converged = 1e-11;

    private readonly CaseSpace space;
    private readonly int[] solved;
    private readonly Tape tape;
    private readonly Real64[] slots;

    public NewtonSolver(CaseSpace space, Chart chart)
    {
        this.space = space;
        solved = chart.Solved;
        tape = new Tape([.. space.Goal.Unknowns.Select(unknown => unknown.Name)], chart.Residuals);
        slots = tape.NewSlots<Real64>();
    }

    public bool Solve(Estimate[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            slots[i] = new Real64(values[i].Value);
        }

        var position = Vector<double>.Build.Dense(solved.Length, k => space.Rulers[solved[k]].PositionOf(values[solved[k]].Value));
        for (var iteration = 0; iteration < MaxIterations && tape.Outputs.Length >= solved.Length; iteration++)
        {
            var step = Step(position);
            var length = step.InfinityNorm();
            if (!double.IsFinite(length))
            {
                return false;
            }

            position -= step * Math.Min(1, LongestStep / length);
            if (length < Converged)
            {
                for (var k = 0; k < solved.Length; k++)
                {
                    values[solved[k]] = Estimate.Of(space.Rulers[solved[k]].ValueAt(position[k]));
                }

                return true;
            }
        }

        return false;
    }

    private Vector<double> Step(Vector<double> position)
    {
        var residual = ResidualAt(position);
        var jacobian = Matrix<double>.Build.Dense(residual.Count, solved.Length);
        for (var k = 0; k < solved.Length; k++)
        {
            var shifted = position.Clone();
            shifted[k] += Difference;
            jacobian.SetColumn(k, (ResidualAt(shifted) - residual) / Difference);
        }

        return jacobian.Solve(residual);
    }

    private Vector<double> ResidualAt(Vector<double> position)
    {
        for (var k = 0; k < solved.Length; k++)
        {
            slots[solved[k]] = new Real64(space.Rulers[solved[k]].ValueAt(position[k]));
        }

        tape.Run(slots);
        space.Work += tape.Instructions.Length + 300;
        return Vector<double>.Build.Dense(tape.Outputs.Length, k => slots[tape.Outputs[k]].Value);
    }
}
