using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// One solution of a set of equations by Newton's method: plain, to polish a candidate, or damped, from a distant
/// start.
/// </summary>
internal sealed class LocalSolver(EquationSet equations, Axis[] axes) : INewtonProblem<Estimate>
{
    private const int MaxPolishSteps = 10;

    // A double root is uncertain by about the square root of the roundoff, however flat the equations look there.
    private const double DoubleRootWidth = 1e-7;
    private const double LeastWidth = 1e-14;

    // At a solution, a step with a relative error above this would only add noise.
    private const double NoisyStep = 1e-9;

    // A solution is uncertain by this many times the error of its last step.
    private const double ErrorFactor = 4;

    // The error bound of a residual is about this share of the size of its terms, which it is measured against.
    private const double ErrorPerSize = 1e-15;
    private const double LeastError = 1e-300;

    private readonly Estimate[] slots = equations.Linearisation.NewSlots<Estimate>();
    private readonly int[] outputs = equations.Linearisation.Outputs;
    private bool isSolved;

    /// <summary>The last solution, with the uncertainty of each coordinate.</summary>
    public Estimate[] Solution { get; } = new Estimate[axes.Length];

    /// <summary>Whether the Jacobian has full rank at the last solution.</summary>
    public bool IsRegular { get; private set; }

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
        Span<Estimate> storage = stackalloc Estimate[equations.Count * (axes.Length + 1)];
        var system = new LinearSystem<Estimate>(storage, equations.Count, axes.Length);
        Unknowns.Clear();
        Linearise(system);
        var rank = system.Solve(Solution);
        IsRegular = rank == axes.Length;
        var isConsistent = true;
        for (var row = rank; row < equations.Count; row++)
        {
            isConsistent &= system.Row(row)[^1].IsTied;
        }

        return isConsistent;
    }

    /// <summary>Says whether the start leads to a point at which no residual can be told from zero.</summary>
    public bool Polish(ReadOnlySpan<double> start)
    {
        MoveTo(start);
        Span<Estimate> step = stackalloc Estimate[axes.Length];
        return Newton.Iterate(this, equations.Count, step, MaxPolishSteps) == NewtonState.Converged;
    }

    /// <summary>Damped steps from positions on the axes, which it overwrites, and then a polish.</summary>
    public bool Descend(ScaledAxis[] scaled, Span<double> positions)
    {
        Span<double> values = stackalloc double[axes.Length];
        return DampedDescent.Run(this, equations.Count, scaled, positions, values) && Polish(values);
    }

    /// <summary>The same by a short integration, which needs an equation for each unknown.</summary>
    public bool Relax(ScaledAxis[] scaled, Span<double> positions)
    {
        Span<double> values = stackalloc double[axes.Length];
        return equations.Count == axes.Length && Relaxation.Run(this, scaled, positions, values) && Polish(values);
    }

    /// <summary>
    /// Linearises free of units: by the positions, and with each equation as a share of the size of its terms. It also
    /// writes the values at those positions.
    /// </summary>
    public void LineariseInPositions(
        scoped LinearSystem<Estimate> system,
        ScaledAxis[] scaled,
        scoped ReadOnlySpan<double> positions,
        scoped Span<double> values
    )
    {
        var n = axes.Length;
        for (var i = 0; i < n; i++)
        {
            values[i] = scaled[i].ValueAt(positions[i]);
        }

        MoveTo(values);
        Linearise(system);
        for (var equation = 0; equation < equations.Count; equation++)
        {
            var row = system.Row(equation);
            var error = row[n].Error;
            var weight = ErrorPerSize / (error + LeastError);
            for (var i = 0; i <= n; i++)
            {
                var stretch = i < n ? scaled[i].Stretch(values[i]) : 1;
                row[i] = new Estimate(error == 0 ? 0 : weight * row[i].Value * stretch, 0);
            }
        }
    }

    public void MoveTo(ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            Unknowns[i] = Estimate.Of(values[i]);
        }
    }

    public void Linearise(scoped LinearSystem<Estimate> system)
    {
        equations.Linearisation.Run(slots);
        isSolved = true;
        for (var row = 0; row < equations.Count; row++)
        {
            var entries = system.Row(row);
            for (var column = 0; column < axes.Length; column++)
            {
                entries[column] = slots[outputs[equations.Count + row * axes.Length + column]];
            }

            entries[^1] = -slots[outputs[row]];
            isSolved &= entries[^1].IsTied && entries[^1].IsFinite;
        }
    }

    public NewtonState Take(scoped ReadOnlySpan<Estimate> step, double length, bool isDetermined)
    {
        IsRegular = isDetermined;
        var widest = 0.0;
        foreach (var unknown in Unknowns)
        {
            widest = Math.Max(widest, DoubleRootWidth * Math.Abs(unknown.Value));
        }

        for (var i = 0; i < step.Length; i++)
        {
            var (value, change) = (Unknowns[i].Value, step[i]);
            var moved = isSolved && change.Error > NoisyStep * Math.Abs(value) ? value : value + change.Value;
            var error =
                change.IsFinite && IsRegular ? Math.Min(ErrorFactor * change.Error, widest + LeastWidth) : widest;
            Solution[i] = new Estimate(moved, error);
            Unknowns[i] = Estimate.Of(change.Value != 0 && (Estimate.Of(value) + change).IsTied ? 0 : moved);
        }

        return isSolved ? NewtonState.Converged : NewtonState.Unfinished;
    }
}
