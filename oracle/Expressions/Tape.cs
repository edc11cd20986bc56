using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// Expressions flattened for repeated evaluation. Slots hold the inputs, then the constants, then one result per
/// instruction. A tape is immutable and may be shared between threads; each thread brings its own slots.
/// </summary>
/// <remarks>
/// One tape serves every number type: run it in <see cref="Interval"/> for an enclosure, and in a floating-point type
/// for a guess.
/// </remarks>
internal sealed class Tape
{
    private readonly Instruction[] instructions;

    public Tape(IReadOnlyList<string> inputs, IReadOnlyList<Expr> outputs)
    {
        var nodes = ExprWalk.Nodes(outputs);
        var constants = nodes.Where(node => node.IsConstant).ToList();
        var steps = nodes.Where(node => node.Left is not null).ToList();
        var slots = new Dictionary<Expr, int>();
        foreach (var node in inputs.Select(Expr.Symbol).Concat(constants).Concat(steps))
        {
            slots.Add(node, slots.Count);
        }

        int SlotOf(Expr node) =>
            slots.TryGetValue(node, out var slot)
                ? slot
                : throw new ArgumentException($"'{node}' is not an input.", nameof(inputs));

        Instruction InstructionFor(Expr node)
        {
            var left = SlotOf(node.Left!);
            var right = node.Right is null ? node.Exponent : SlotOf(node.Right);
            return new Instruction(node.Op, left, right);
        }

        InputCount = inputs.Count;
        Constants = [.. constants.Select(node => node.Value)];
        instructions = [.. steps.Select(InstructionFor)];
        Outputs = [.. outputs.Select(SlotOf)];
    }

    public int InputCount { get; }

    public Rational[] Constants { get; }

    public ReadOnlySpan<Instruction> Instructions => instructions;

    /// <summary>The slot of each output.</summary>
    public int[] Outputs { get; }

    public int FirstResult => InputCount + Constants.Length;

    public int SlotCount => FirstResult + instructions.Length;

    /// <summary>Slots with the constants filled in, to be reused for any number of runs.</summary>
    public T[] NewSlots<T>(int bits = Real64.SignificandBits)
        where T : struct, IReal<T>
    {
        var slots = new T[SlotCount];
        for (var i = 0; i < Constants.Length; i++)
        {
            slots[InputCount + i] = T.From(Constants[i], bits);
        }

        return slots;
    }

    /// <summary>Computes every result from the inputs at the front of <paramref name="slots"/>.</summary>
    public void Run<T>(T[] slots)
        where T : struct, IReal<T> => Run(instructions, slots, FirstResult);

    /// <summary>Runs instructions, storing their results from the slot <paramref name="next"/> on.</summary>
    public static void Run<T>(ReadOnlySpan<Instruction> instructions, T[] slots, int next)
        where T : struct, IReal<T>
    {
        foreach (var (op, left, right) in instructions)
        {
            slots[next++] = op switch
            {
                Op.Add => slots[left] + slots[right],
                Op.Subtract => slots[left] - slots[right],
                Op.Multiply => slots[left] * slots[right],
                Op.Divide => slots[left] / slots[right],
                Op.Negate => -slots[left],
                Op.Power => T.Pow(slots[left], right),
                Op.Sqrt => T.Sqrt(slots[left]),
                Op.Exp => T.Exp(slots[left]),
                Op.Ln => T.Ln(slots[left]),
                Op.Sin => T.Sin(slots[left]),
                Op.Cos => T.Cos(slots[left]),
                Op.Tanh => T.Tanh(slots[left]),
                Op.Abs => T.Abs(slots[left]),
                Op.Min => T.Min(slots[left], slots[right]),
                _ => T.Max(slots[left], slots[right]),
            };
        }
    }

    /// <summary>Evaluates once, allocating.</summary>
    public T[] Evaluate<T>(ReadOnlySpan<T> inputs, int bits = Real64.SignificandBits)
        where T : struct, IReal<T>
    {
        var slots = NewSlots<T>(bits);
        inputs.CopyTo(slots);
        Run(slots);
        return Array.ConvertAll(Outputs, slot => slots[slot]);
    }
}
