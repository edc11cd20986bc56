using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

/// <summary>
/// The eigenvalues of the Jacobian at equilibria, in floating point, block by block. Use one per thread.
/// </summary>
internal sealed class JacobianSpectrum(OdeSystem system)
{
    private static readonly ConditionalWeakTable<OdeSystem, ConcurrentDictionary<Face, Blocks>> Prepared = [];

    private readonly (Blocks Blocks, Real64[] Slots)?[] faces = new (Blocks, Real64[])?[1 << system.Dimension];
    private readonly Complex[] values = new Complex[system.Dimension];
    private readonly double[] entries = new double[system.Dimension * system.Dimension];

    /// <summary>
    /// The eigenvalues in no particular order, until the next call. They are not numbers where the Jacobian is
    /// undefined.
    /// </summary>
    public ReadOnlySpan<Complex> Eigenvalues(ReadOnlySpan<double> parameters, ReadOnlySpan<double> equilibrium)
    {
        var mask = 0;
        for (var i = 0; i < equilibrium.Length; i++)
        {
            mask |= equilibrium[i] == 0 ? 0 : 1 << i;
        }

        var ((tape, sizes), slots) = faces[mask] ??= Prepare(new Face(mask));
        for (var i = 0; i < tape.InputCount; i++)
        {
            slots[i] = new Real64(i < parameters.Length ? parameters[i] : equilibrium[i - parameters.Length]);
        }

        tape.Run(slots);
        var (output, done) = (0, 0);
        foreach (var size in sizes)
        {
            for (var i = 0; i < size * size; i++)
            {
                entries[i] = slots[tape.Outputs[output++]].Value;
            }

            SmallEigenvalues.Compute(entries.AsSpan(0, size * size), values.AsSpan(done, size));
            done += size;
        }

        return values;
    }

    /// <summary>The largest real part: negative at a linearly stable equilibrium.</summary>
    public double Abscissa(ReadOnlySpan<double> parameters, ReadOnlySpan<double> equilibrium)
    {
        var largest = double.NegativeInfinity;
        foreach (var value in Eigenvalues(parameters, equilibrium))
        {
            largest = Math.Max(largest, value.Real);
        }

        return largest;
    }

    private (Blocks, Real64[]) Prepare(Face face)
    {
        var blocks = Prepared.GetOrCreateValue(system).GetOrAdd(face, Split);
        return (blocks, blocks.Tape.NewSlots<Real64>());
    }

    // Where x' = x g and x is present, g is 0, so the row is x grad g. That keeps the zero diagonal of a centre exact.
    private Blocks Split(Face face)
    {
        Expr Entry(int row, int column) =>
            face.Contains(row) && system.PerCapita[row] is { } growth
                ? Expr.Symbol(system.Variables[row]) * growth.Diff(system.Variables[column])
                : system.Jacobian[row, column];

        var matrix = new ExprMatrix(system.Dimension, Entry).Substitute(
            system.Variables.Where((_, i) => !face.Contains(i)).ToDictionary(name => name, _ => Expr.Zero)
        );
        var blocks = matrix.Blocks();
        return new Blocks(
            new Tape(
                [.. system.Parameters, .. system.Variables],
                [.. blocks.SelectMany(block => matrix.Principal(block).Entries)]
            ),
            [.. blocks.Select(block => block.Length)]
        );
    }

    private sealed record Blocks(Tape Tape, int[] Sizes);
}
