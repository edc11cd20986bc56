using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Newton's method on a set of equations: plain, to polish a candidate, or damped, from a distant start.
/// </summary>
internal sealed class Newton(EquationSet equations, Axis[] axes)
{
    private const int MaxPolishSteps = 10;
    private const int MaxDampedSteps = 50;

    // Damped steps allowed without a gain.
    private const int Patience = 5;
    private const double MaxChartStep = 2;
    private const double MaxChart = 40;

    // A double root is uncertain by about the square root of the roundoff, however flat the equations look there.
    private const double DoubleRootWidth = 1e-7;

    private readonly Estimate[] slots = equations.Linearisation.NewSlots<Estimate>();
    private readonly int[] outputs = equations.Linearisation.Outputs;
    private readonly LinearSystem system = new(equations.Count, axes.Length);
    private readonly LinearSystem normal = new(axes.Length, axes.Length);
    private readonly double[] gradient = new double[axes.Length + 1];

    /// <summary>The last solution, with the uncertainty of each coordinate.</summary>
    public Estimate[] Solution { get; } = new Estimate[axes.Length];

    /// <summary>Whether the Jacobian has full rank at the last solution.</summary>
    public bool IsRegular => system.IsDetermined;

    private Span<Estimate> Unknowns => slots.AsSpan(equations.ParameterCount, axes.Length);

    public void SetParameters(ReadOnlySpan<double> parameters)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            slots[i] = Estimate.Of(parameters[i]);
        }
    }

    /// <summary>Solves linear equations, and says whether they have a solution.</summary>
    public bool SolveLinear()
    {
        Unknowns.Clear();
        Linearise();
        var consistent = system.Solve();
        system.Solution.CopyTo(Solution, 0);
        return consistent;
    }

    /// <summary>Says whether the start leads to a point at which no residual can be told from zero.</summary>
    public bool Polish(ReadOnlySpan<double> start)
    {
        for (var i = 0; i < start.Length; i++)
        {
            Unknowns[i] = Estimate.Of(start[i]);
        }

        for (var step = 0; step < MaxPolishSteps; step++)
        {
            var isSolved = Linearise();
            system.Solve();
            var widest = 0.0;
            foreach (var unknown in Unknowns)
            {
                widest = Math.Max(widest, DoubleRootWidth * Math.Abs(unknown.Value));
            }

            for (var i = 0; i < axes.Length; i++)
            {
                var (value, change) = (Unknowns[i].Value, system.Solution[i]);
                var moved = isSolved && change.Error > 1e-9 * Math.Abs(value) ? value : value + change.Value;
                Solution[i] = new Estimate(
                    moved,
                    change.IsFinite && IsRegular ? Math.Min(4 * change.Error, widest + 1e-14) : widest
                );
                Unknowns[i] = Estimate.Of(change.Value != 0 && (Estimate.Of(value) + change).IsTied ? 0 : moved);
            }

            if (isSolved)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Levenberg-Marquardt steps in the charts of the axes, which keep it in range, and then a polish. Overwrites the
    /// start.
    /// </summary>
    public bool Descend(Span<double> chart)
    {
        Span<double> state = stackalloc double[axes.Length];
        var (least, patience) = (double.PositiveInfinity, Patience);
        for (var step = 0; step < MaxDampedSteps; step++)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                state[i] = axes[i].ValueAt(chart[i]);
                Unknowns[i] = Estimate.Of(state[i]);
            }

            Linearise();
            var misfit = FillNormalEquations(state);
            if (misfit < 1e-18)
            {
                return Polish(state);
            }

            (least, patience) = misfit < 0.9 * least ? (misfit, Patience) : (least, patience - 1);
            if (patience == 0)
            {
                return false;
            }

            normal.Solve();
            var scale = Math.Min(1, MaxChartStep / normal.Solution.Max(change => Math.Abs(change.Value)));
            for (var i = 0; i < axes.Length; i++)
            {
                chart[i] += scale * normal.Solution[i].Value;
                if (!(Math.Abs(chart[i]) < MaxChart))
                {
                    return false;
                }
            }
        }

        return Polish(state);
    }

    // Fills the system J step = -f, and says whether f is already zero.
    private bool Linearise()
    {
        equations.Linearisation.Run(slots);
        var isSolved = true;
        for (var row = 0; row < equations.Count; row++)
        {
            var entries = system.Rows[row];
            for (var column = 0; column < axes.Length; column++)
            {
                entries[column] = slots[outputs[equations.Count + row * axes.Length + column]];
            }

            entries[^1] = -slots[outputs[row]];
            isSolved &= entries[^1].IsTied && entries[^1].IsFinite;
        }

        return isSolved;
    }

    // Each equation is measured against the size of its terms, which its error bound reflects. Returns the sum of
    // squares.
    private double FillNormalEquations(ReadOnlySpan<double> state)
    {
        Array.ForEach(normal.Rows, row => Array.Clear(row));
        var misfit = 0.0;
        foreach (var row in system.Rows)
        {
            var weight = 1e-15 / (row[^1].Error + 1e-300);
            for (var i = 0; i <= axes.Length; i++)
            {
                gradient[i] =
                    row[^1].Error == 0 ? 0 : weight * row[i].Value * (i < axes.Length ? axes[i].Stretch(state[i]) : 1);
            }

            misfit += gradient[^1] * gradient[^1];
            for (var i = 0; i < axes.Length; i++)
            {
                for (var j = 0; j <= axes.Length; j++)
                {
                    normal.Rows[i][j] = new Estimate(normal.Rows[i][j].Value + gradient[i] * gradient[j], 0);
                }
            }
        }

        for (var i = 0; i < axes.Length; i++)
        {
            normal.Rows[i][i] = new Estimate(normal.Rows[i][i].Value * (1 + 1e-11) + 1e-4 * misfit, 0);
        }

        return misfit;
    }
}
