using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>The residuals of a chart, as equations in its solved unknowns with all the others given.</summary>
internal sealed class ChartEquations
{
    // What a step costs for each column of its linear system, beside the evaluation.
    private const int WorkPerColumn = 60;

    private readonly CaseSpace space;
    private readonly int[] solved;
    private readonly int[] given;
    private readonly LocalSolver solver;
    private readonly int workPerStep;

    public ChartEquations(CaseSpace space, Chart chart)
    {
        string[] Names(int[] indices) => Array.ConvertAll(indices, i => space.Goal.Unknowns[i].Name);

        this.space = space;
        solved = chart.Solved;
        given = [.. Enumerable.Range(0, space.Axes.Length).Except(solved)];
        var equations = new EquationSet(chart.Residuals, Names(solved), Names(given));
        solver = new LocalSolver(equations, Array.ConvertAll(solved, i => space.Axes[i]));
        workPerStep = equations.Linearisation.Instructions.Length + WorkPerColumn * (solved.Length + 1);
    }

    /// <summary>Moves the solved unknowns to an isolated solution inside their domains, if it finds one.</summary>
    public bool Solve(Estimate[] values)
    {
        var before = solver.Evaluations;
        solver.SetParameters(Array.ConvertAll(given, i => values[i].Value));
        var isSolved = solver.Descend(Array.ConvertAll(solved, i => space.Axes[i].PositionOf(values[i].Value)));
        space.Work += (solver.Evaluations - before) * workPerStep;
        foreach (var (k, index) in solved.Index())
        {
            values[index] = solver.Solution[k];
            isSolved &= space.Axes[index].IsInside(space.Axes[index].Admit(values[index]));
        }

        return isSolved && solver.IsRegular;
    }
}
