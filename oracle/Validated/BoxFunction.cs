using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>A tape whose last inputs, the parameters, are filled in. It serves one thread.</summary>
internal sealed class BoxFunction
{
    private readonly Tape tape;
    private readonly Interval64[] slots;

    public BoxFunction(Tape tape, Interval64[] parameters)
    {
        this.tape = tape;
        slots = tape.NewSlots<Interval64>();
        parameters.CopyTo(slots, tape.InputCount - parameters.Length);
    }

    /// <summary>The outputs, given the inputs before the parameters.</summary>
    public Interval64[] On(Interval64[] inputs)
    {
        Work.Spend(tape.SlotCount);
        inputs.CopyTo(slots, 0);
        tape.Run(slots);
        return Array.ConvertAll(tape.Outputs, slot => slots[slot]);
    }
}
