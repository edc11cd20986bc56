using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Moves a position onto a chart's equations by the shortest Newton steps in all unknowns at once. The parameters give
/// way together with the coordinates, so it arrives however thin the set of parameters is at which a point exists.
/// </summary>
/// <remarks>
/// An equation P = N between positive sums is solved as ln(P/N)/2 = 0. That is nearly linear in the positions, and
/// letting a species die out does not meet it.
/// </remarks>
internal sealed class Projection
{
    private const int MaxSteps = 30;
    private const double LongestStep = 2;
    private const double ConvergedStep = 1e-11;

    // A position beyond this is on its way to the boundary.
    private const double Reach = 30;

    // A point that a change in its equations moves by a greater factor is taken to exist only on an edge.
    private const double WorstSensitivity = 1e9;

    private readonly CaseSpace space;
    private readonly int[] moved;
    private readonly int count;
    private readonly Tape tape;
    private readonly Real64[] slots;
    private readonly double[][] slopes;

    /// <summary>The chart has as many residuals as guessed unknowns.</summary>
    public Projection(CaseSpace space, Chart chart)
    {
        this.space = space;
        moved = [.. chart.Free, .. chart.Guessed];
        count = chart.Residuals.Count;
        var names = space.Goal.Unknowns.Select(unknown => unknown.Name).ToList();
        var ratios = chart.Residuals.Zip(Scales.Deep(chart.Residuals), (residual, size) => residual / size).ToList();
        tape = new Tape(names, [.. ratios, .. ratios.SelectMany(ratio => moved.Select(i => ratio.Diff(names[i])))]);
        slots = tape.NewSlots<Real64>();
        slopes = [.. ratios.Select(_ => new double[moved.Length])];
    }

    /// <summary>
    /// A position near the start at which the equations have a regular solution; null if none is met.
    /// </summary>
    public double[]? From(double[] start)
    {
        var position = (double[])start.Clone();
        for (var steps = 0; steps < MaxSteps; steps++)
        {
            if (ShortestStep(Linearise(position)) is not { } step)
            {
                return null;
            }

            var length = step.Max(Math.Abs);
            for (var k = 0; k < position.Length; k++)
            {
                position[k] += step[k] * Math.Min(1, LongestStep / length);
            }

            if (position.Max(Math.Abs) > Reach)
            {
                return null;
            }

            if (length < ConvergedStep)
            {
                return IsRegular() ? position : null;
            }
        }

        return null;
    }

    // Gives the residuals atanh((P - N)/(P + N)), and leaves their derivatives in the slopes.
    private double[] Linearise(double[] position)
    {
        for (var k = 0; k < moved.Length; k++)
        {
            slots[moved[k]] = new Real64(space.Axes[moved[k]].ValueAt(position[k]));
        }

        tape.Run(slots);
        space.Work += tape.Instructions.Length + 12 * moved.Length + count * count * (count + moved.Length);
        var residuals = new double[count];
        for (var row = 0; row < count; row++)
        {
            var ratio = slots[tape.Outputs[row]].Value;
            residuals[row] = Math.Atanh(ratio);
            for (var k = 0; k < moved.Length; k++)
            {
                var derivative = slots[tape.Outputs[count + row * moved.Length + k]].Value;
                var stretch = space.Axes[moved[k]].Stretch(slots[moved[k]].Value);
                slopes[row][k] = derivative * stretch / (1 - ratio * ratio);
            }
        }

        return residuals;
    }

    // step = J' y, where J J' y = -residuals.
    private double[]? ShortestStep(double[] residuals)
    {
        if (Solve((row, column) => Dot(slopes[row], slopes[column]), row => -residuals[row]) is not { } weights)
        {
            return null;
        }

        var step = new double[moved.Length];
        for (var row = 0; row < count; row++)
        {
            for (var k = 0; k < step.Length; k++)
            {
                step[k] += weights[row].Value * slopes[row][k];
            }
        }

        return step;
    }

    // How far the guessed unknowns alone must move to make up for an arbitrary change in the equations.
    private bool IsRegular()
    {
        var free = moved.Length - count;
        var response = Solve((row, column) => slopes[row][free + column], row => Math.Sqrt(row + 2));
        return response is not null && Array.TrueForAll(response, value => Math.Abs(value.Value) < WorstSensitivity);
    }

    private Real64[]? Solve(Func<int, int, double> entry, Func<int, double> rightSide)
    {
        Span<Real64> storage = stackalloc Real64[count * (count + 1)];
        var system = new LinearSystem<Real64>(storage, count, count);
        for (var row = 0; row < count; row++)
        {
            var entries = system.Row(row);
            for (var column = 0; column < count; column++)
            {
                entries[column] = new Real64(entry(row, column));
            }

            entries[count] = new Real64(rightSide(row));
        }

        var solution = new Real64[count];
        return system.TrySolve(solution) ? solution : null;
    }

    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return sum;
    }
}
