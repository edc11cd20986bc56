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
/// <remarks>
/// The point must be an equilibrium, with exactly 0 for each absent species: the entries are simplified on that
/// assumption. On a face the Jacobian is block triangular, so its eigenvalues are those of the diagonal blocks.
/// </remarks>
internal sealed class JacobianSpectrum(OdeSystem system)
{
    private static readonly ConditionalWeakTable<OdeSystem, ConcurrentDictionary<Face, Blocks>> Prepared = [];

    private readonly Workspace?[] workspaces = new Workspace?[1 << system.Dimension];
    private readonly Complex[] values = new Complex[system.Dimension];
    private readonly double[] entries = new double[system.Dimension * system.Dimension];

    /// <summary>
    /// The eigenvalues in no particular order, until the next call. They are not numbers where the Jacobian is
    /// undefined.
    /// </summary>
    public ReadOnlySpan<Complex> Eigenvalues(ReadOnlySpan<double> parameters, ReadOnlySpan<double> equilibrium)
    {
        var (blocks, slots) = WorkspaceAt(equilibrium);
        var tape = blocks.Tape;
        for (var i = 0; i < tape.InputCount; i++)
        {
            slots[i] = new Real64(i < parameters.Length ? parameters[i] : equilibrium[i - parameters.Length]);
        }

        tape.Run(slots);
        var entriesRead = 0;
        var valuesFound = 0;
        foreach (var size in blocks.Sizes)
        {
            for (var i = 0; i < size * size; i++)
            {
                entries[i] = slots[tape.Outputs[entriesRead + i]].Value;
            }

            SmallEigenvalues.Compute(entries.AsSpan(0, size * size), values.AsSpan(valuesFound, size));
            entriesRead += size * size;
            valuesFound += size;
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

    private Workspace WorkspaceAt(ReadOnlySpan<double> equilibrium)
    {
        var present = 0;
        for (var i = 0; i < equilibrium.Length; i++)
        {
            if (equilibrium[i] != 0)
            {
                present |= 1 << i;
            }
        }

        return workspaces[present] ??= Prepare(new Face(present));
    }

    private Workspace Prepare(Face face)
    {
        var blocks = Prepared.GetOrCreateValue(system).GetOrAdd(face, Split);
        return new Workspace(blocks, blocks.Tape.NewSlots<Real64>());
    }

    // Where x' = x g and x is present, g is 0, so the row is x grad g. That keeps the zero diagonal of a centre exact.
    private Blocks Split(Face face)
    {
        Expr Entry(int row, int column)
        {
            var growth = system.PerCapita[row];
            if (growth is null || !face.Contains(row))
            {
                return system.Jacobian[row, column];
            }

            return Expr.Symbol(system.Variables[row]) * growth.Diff(system.Variables[column]);
        }

        var absent = system.Variables.Where((_, i) => !face.Contains(i)).ToDictionary(name => name, _ => Expr.Zero);
        var matrix = new ExprMatrix(system.Dimension, Entry).Substitute(absent);
        var blocks = matrix.Blocks();
        Expr[] blockEntries = [.. blocks.SelectMany(block => matrix.Principal(block).Entries)];
        var tape = new Tape([.. system.Parameters, .. system.Variables], blockEntries);
        return new Blocks(tape, [.. blocks.Select(block => block.Length)]);
    }

    /// <summary>The diagonal blocks on one face. The tape gives their entries, one block after another.</summary>
    private sealed record Blocks(Tape Tape, int[] Sizes);

    private sealed record Workspace(Blocks Blocks, Real64[] Slots);
}
