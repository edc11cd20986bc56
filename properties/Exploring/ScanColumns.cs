using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The quantities that a scan shows, as functions of the state and the free parameters.</summary>
internal sealed class ScanColumns
{
    private readonly Tape tape;
    private readonly Real64[] slots;

    public ScanColumns(Scenario scenario, IReadOnlyList<ShownQuantity> columns)
    {
        Labels = [.. columns.Select(column => column.Label)];
        tape = new Tape(
            [.. scenario.System.Variables, .. scenario.Free],
            [.. columns.Select(column => column.Formula)]
        );
        slots = tape.NewSlots<Real64>();
    }

    public IReadOnlyList<string> Labels { get; }

    public double[] At(double[] state, params double[] parameters)
    {
        for (var i = 0; i < tape.InputCount; i++)
        {
            slots[i] = new Real64(i < state.Length ? state[i] : parameters[i - state.Length]);
        }

        tape.Run(slots);
        return Array.ConvertAll(tape.Outputs, slot => slots[slot].Value);
    }
}
