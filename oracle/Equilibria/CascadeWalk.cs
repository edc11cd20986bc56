using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Goes through the stages of a cascade in one kind of number, following every root, and hands on the candidates at the
/// end.
/// </summary>
internal abstract class CascadeWalk<T>
    where T : struct, IReal<T>
{
    // A root with a larger relative error is inaccurate.
    private const double AccurateRoot = 1e-4;

    private readonly Stage[] stages;
    private readonly T[][] slots;
    private readonly List<T>[] roots;
    private readonly T[] inputs;
    private readonly double[] candidate;
    private readonly ScaledAxis[] axes;
    private readonly Predicate<double[]> offer;

    protected CascadeWalk(Stage[] stages, ScaledAxis[] axes, int bits, Predicate<double[]> offer)
    {
        (this.stages, this.axes, this.offer) = (stages, axes, offer);
        slots = Array.ConvertAll(stages, stage => stage.Tape.NewSlots<T>(bits));
        roots = Array.ConvertAll(stages, _ => new List<T>());
        inputs = new T[stages[0].Tape.InputCount];
        candidate = new double[axes.Length];
    }

    /// <summary>The precision of the last run was too low to be sure of every root.</summary>
    public bool IsDoubtful { get; protected set; }

    public void Run(ReadOnlySpan<double> parameters)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            inputs[i] = FromDouble(parameters[i]);
        }

        IsDoubtful = false;
        Descend(0, false);
    }

    protected abstract T FromDouble(double value);

    protected abstract Estimate ToEstimate(T value);

    /// <summary>Adds the roots of the polynomial whose coefficients are in the given slots.</summary>
    protected abstract void FindRoots(int level, T[] slots, int[] coefficients, Axis axis, List<T> roots);

    // A coordinate that lost its digits to cancellation does no harm as long as the candidate can be polished.
    private void Descend(int level, bool isShaky)
    {
        if (level == stages.Length)
        {
            IsDoubtful |= !offer(candidate) && isShaky;
            return;
        }

        var (unknown, tape, isPolynomial) = stages[level];
        var (slot, axis) = (inputs.Length - axes.Length + unknown, axes[unknown].Axis);
        inputs.CopyTo(slots[level], 0);
        roots[level].Clear();
        if (isPolynomial)
        {
            tape.Run(slots[level]);
            FindRoots(level, slots[level], tape.Outputs, axis, roots[level]);
        }
        else
        {
            Scan(level, slot, axes[unknown]);
        }

        foreach (var root in roots[level])
        {
            var estimate = ToEstimate(root);
            if (!axis.Rejects(estimate))
            {
                var isInaccurate = !(estimate.Error <= AccurateRoot * Math.Abs(estimate.Value));
                IsDoubtful |= isInaccurate && tape.Outputs.Length > 2;
                (inputs[slot], candidate[unknown]) = (root, estimate.Value);
                Descend(level + 1, isShaky || isInaccurate);
            }
        }
    }

    private void Scan(int level, int slot, ScaledAxis axis)
    {
        var (tape, values) = (stages[level].Tape, slots[level]);
        var scan = new SignScan(position =>
        {
            values[slot] = FromDouble(axis.ValueAt(position));
            tape.Run(values);
            return ToEstimate(values[tape.Outputs[0]]) is { IsTied: false } value ? value.Value : 0;
        });
        roots[level].AddRange(scan.Roots().Select(position => FromDouble(axis.ValueAt(position))));
    }
}
