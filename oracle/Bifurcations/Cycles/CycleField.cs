using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>
/// The rates of the species of one face, in coordinates u without units. That is ln x for a positive species with a
/// per-capita rate, so that a cycle may pass as near to 0 as it likes, and otherwise x over its size.
/// </summary>
internal sealed class CycleField
{
    private readonly OdeSystem system;
    private readonly Sweep sweep;
    private readonly int[] indices;
    private readonly double[] sizes;
    private readonly Tape tape;
    private readonly Real64[] slots;
    private readonly (Tape Tape, Real64[] Slots)[] outerBlocks;

    /// <param name="centre">A state in the face.</param>
    /// <param name="swings">About how far each variable moves.</param>
    public CycleField(OdeSystem system, Face face, Sweep sweep, double[] centre, double[] swings)
    {
        (this.system, Face, this.sweep) = (system, face, sweep);
        indices = face.Indices;
        var inner = system.Restrict(face);
        IsLogarithmic = [.. indices.Select((index, i) => inner.PerCapita[i] is not null && centre[index] > 0)];
        sizes = [.. indices.Select(i => Math.Abs(centre[i]) + swings[i] is > 0 and var size ? size : 1)];
        Expr[] rates = [.. inner.Rates.Select((rate, i) => IsLogarithmic[i] ? inner.PerCapita[i]! : rate)];
        string[] moving = [.. inner.Variables, system.Parameters[sweep.Index]];
        string[] inputs = [.. system.Parameters, .. inner.Variables];
        tape = new Tape(inputs, [.. rates.SelectMany(rate => moving.Select(rate.Diff).Append(rate))]);
        slots = tape.NewSlots<Real64>();

        int[] absent = [.. Enumerable.Range(0, system.Dimension).Except(indices)];
        var outer = system
            .Jacobian.Principal(absent)
            .Substitute(absent.ToDictionary(i => system.Variables[i], _ => Expr.Zero));
        var blocks = outer.Blocks();
        OuterSizes = [.. blocks.Select(block => block.Length)];
        outerBlocks =
        [
            .. blocks
                .Select(block => new Tape(inputs, [.. outer.Principal(block).Entries]))
                .Select(entries => (entries, entries.NewSlots<Real64>())),
        ];
    }

    public Face Face { get; }

    public int Dimension => indices.Length;

    public bool[] IsLogarithmic { get; }

    /// <summary>The sizes of the diagonal blocks of the Jacobian that belong to the absent species.</summary>
    public int[] OuterSizes { get; }

    public double[] CoordinatesOf(double[] state) =>
        [
            .. indices.Select(
                (index, i) => IsLogarithmic[i] ? Math.Log(state[index] / sizes[i]) : state[index] / sizes[i]
            ),
        ];

    public double[] StateAt(ReadOnlySpan<double> u)
    {
        var state = new double[system.Dimension];
        for (var i = 0; i < u.Length; i++)
        {
            state[indices[i]] = ValueAt(i, u[i]);
        }

        return state;
    }

    public double ValueAt(int coordinate, double u) =>
        sizes[coordinate] * (IsLogarithmic[coordinate] ? Math.Exp(u) : u);

    /// <summary>dx/du where the variable has this value.</summary>
    public double Stretch(int coordinate, double value) => IsLogarithmic[coordinate] ? value : sizes[coordinate];

    /// <summary>A row for each coordinate: the derivatives of u' by u, then by the parameter, then u' itself.</summary>
    public double[][] Linearised(ReadOnlySpan<double> u, double parameter)
    {
        var n = Dimension;
        Run(tape, slots, u, parameter);
        var rows = RowReduction.Zeros(n, n + 2);
        for (var i = 0; i < n; i++)
        {
            var unit = IsLogarithmic[i] ? 1 : sizes[i];
            for (var j = 0; j < n + 2; j++)
            {
                var stretch = j < n ? Stretch(j, slots[sweep.Values.Length + j].Value) : 1;
                rows[i][j] = slots[tape.Outputs[i * (n + 2) + j]].Value * stretch / unit;
            }
        }

        return rows;
    }

    /// <summary>One of the blocks of the absent species, by rows.</summary>
    public double[][] OuterBlock(int block, ReadOnlySpan<double> u, double parameter)
    {
        var (entries, storage) = outerBlocks[block];
        Run(entries, storage, u, parameter);
        return [.. entries.Outputs.Select(slot => storage[slot].Value).Chunk(OuterSizes[block])];
    }

    private void Run(Tape formulas, Real64[] storage, ReadOnlySpan<double> u, double parameter)
    {
        for (var i = 0; i < sweep.Values.Length; i++)
        {
            storage[i] = new Real64(i == sweep.Index ? parameter : sweep.Values[i]);
        }

        for (var i = 0; i < u.Length; i++)
        {
            storage[sweep.Values.Length + i] = new Real64(ValueAt(i, u[i]));
        }

        formulas.Run(storage);
    }
}
