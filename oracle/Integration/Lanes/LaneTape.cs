using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>Compiles a tape. A product whose only use is in a sum is fused with it.</summary>
internal static class LaneTape
{
    public static Lane[] Emit(LaneAssembler code, Tape tape, IReadOnlyList<Lane> inputs)
    {
        var isFusable = FindFusable(tape);
        var products = new (Lane Left, Lane Right)?[tape.SlotCount];
        List<Lane> slots = [.. inputs, .. tape.Constants.Select(value => code.Constant(value.ToDouble()))];
        foreach (var (op, left, right) in tape.Instructions)
        {
            var a = slots[left];
            var b = IsBinary(op) ? slots[right] : a;
            if (op == Op.Multiply && isFusable[slots.Count])
            {
                products[slots.Count] = (a, b);
                slots.Add(a * b);
                continue;
            }

            var result = op switch
            {
                Op.Add when products[right] is var (x, y) => Lane.Fma(x, y, a),
                Op.Add when products[left] is var (x, y) => Lane.Fma(x, y, b),
                Op.Subtract when products[right] is var (x, y) => Lane.Fma(-x, y, a),
                Op.Subtract when products[left] is var (x, y) => Lane.Fma(x, y, -b),
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply => a * b,
                Op.Divide => a / b,
                Op.Negate => -a,
                Op.Power => Power(a, right),
                Op.Sqrt => a.Sqrt(),
                Op.Exp => LaneMath.Exp(a),
                Op.Ln => code.EachLane(nameof(Math.Log), a),
                Op.Sin => code.EachLane(nameof(Math.Sin), a),
                Op.Cos => code.EachLane(nameof(Math.Cos), a),
                Op.Tanh => code.EachLane(nameof(Math.Tanh), a),
                Op.Abs => a.Abs(),
                Op.Min => Lane.Min(a, b),
                _ => Lane.Max(a, b),
            };
            slots.Add(result.Keep());
        }

        return Array.ConvertAll(tape.Outputs, slot => slots[slot]);
    }

    private static bool IsBinary(Op op) => op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Min or Op.Max;

    private static bool[] FindFusable(Tape tape)
    {
        // Any use but an addition counts twice.
        var uses = new int[tape.SlotCount];
        foreach (var (op, left, right) in tape.Instructions)
        {
            var weight = op is Op.Add or Op.Subtract ? 1 : 2;
            uses[left] += weight;
            if (IsBinary(op))
            {
                uses[right] += weight;
            }
        }

        foreach (var slot in tape.Outputs)
        {
            uses[slot] += 2;
        }

        return Array.ConvertAll(uses, count => count == 1);
    }

    private static Lane Power(Lane value, int exponent)
    {
        if (exponent == 1)
        {
            return value;
        }

        var half = Power(value, exponent / 2).Keep();
        return exponent % 2 == 0 ? half * half : half * half * value;
    }
}
