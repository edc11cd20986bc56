using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>Functions of the state, with what depends only on the parameters set apart.</summary>
internal sealed class StateFunction
{
    /// <summary>The doubles from one input or output of the kernel to the next: the widest vector.</summary>
    public const int Stride = 8;

    private readonly Lazy<Kernel> kernel;

    public StateFunction(Flow flow, IReadOnlyList<Expr> outputs)
    {
        (PerPoint, var hoisted) = Hoisting.Split(flow.System.Variables, outputs);
        PerCase = new Tape(flow.System.Parameters, hoisted);
        kernel = new(Compile);
    }

    public Tape PerCase { get; }

    public Tape PerPoint { get; }

    /// <summary>
    /// Runs <see cref="PerPoint"/> on one native vector of points. Its memory holds the inputs, then the outputs.
    /// </summary>
    public Kernel Kernel => kernel.Value;

    private Kernel Compile()
    {
        var code = new LaneAssembler(VectorKind.Native);
        Lane Slot(int index) => code.At(code.Memory, index * Stride);
        var outputs = LaneTape.Emit(code, PerPoint, [.. Enumerable.Range(0, PerPoint.InputCount).Select(Slot)]);
        for (var i = 0; i < outputs.Length; i++)
        {
            Slot(PerPoint.InputCount + i).Set(outputs[i]);
        }

        return code.Finish();
    }
}
