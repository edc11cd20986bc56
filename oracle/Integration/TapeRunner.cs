using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>A tape with slots of its own.</summary>
internal sealed class TapeRunner<T>(Tape tape, int bits)
    where T : struct, IReal<T>
{
    private readonly T[] slots = tape.NewSlots<T>(bits);

    public Span<T> Inputs => slots.AsSpan(0, tape.InputCount);

    /// <summary>An output of the last run.</summary>
    public T this[int output] => slots[tape.Outputs[output]];

    public void Run() => tape.Run(slots);

    /// <summary>Runs, and hands the last outputs to the last inputs of the tape they were hoisted from.</summary>
    public void RunInto(TapeRunner<T> inner, int count)
    {
        Run();
        for (var i = 1; i <= count; i++)
        {
            inner.Inputs[^i] = this[tape.Outputs.Length - i];
        }
    }
}
