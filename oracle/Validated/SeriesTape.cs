using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Numbers.Interval64;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Encloses the Taylor coefficients in time of expressions, order by order, from those of the variables (Moore,
/// Interval Analysis, 1966). It holds its own working space, and so serves one thread.
/// </summary>
/// <remarks>
/// Where abs, min or max may be at its kink, the coefficients beyond the value are unknown. The sign u/|u|, which
/// their derivatives hold, is then [-1, 1]: it covers the slopes of both branches.
/// </remarks>
internal sealed class SeriesTape
{
    private readonly Tape tape;
    private readonly Interval64[][] series;

    // The series of g, for a slot whose rule is w' = g u'.
    private readonly Interval64[][] factors;

    // j u_j, for the same slots.
    private readonly Interval64[][] weighted;
    private readonly bool[] varies;
    private readonly int[] varyingResults;

    public SeriesTape(
        IReadOnlyList<string> variables,
        IReadOnlyList<string> parameters,
        Interval64[] parameterValues,
        IReadOnlyList<Expr> outputs,
        int maxOrder
    )
    {
        tape = new Tape([.. variables, .. parameters], ExprWalk.Fold<Expr>(outputs, WithSquaresOnly));
        Interval64[][] NewTable() => [.. Enumerable.Range(0, tape.SlotCount).Select(_ => new Interval64[maxOrder + 1])];
        series = NewTable();
        factors = NewTable();
        weighted = NewTable();

        // What does not depend on the variables is computed here, once.
        var slots = tape.NewSlots<Interval64>();
        parameterValues.CopyTo(slots, variables.Count);
        tape.Run(slots);
        varies = new bool[tape.SlotCount];
        for (var slot = 0; slot < tape.SlotCount; slot++)
        {
            series[slot][0] = slots[slot];
            varies[slot] = slot < variables.Count || (slot >= tape.FirstResult && HasVaryingOperand(slot));
        }

        varyingResults = [.. Enumerable.Range(tape.FirstResult, tape.Instructions.Length).Where(slot => varies[slot])];
    }

    public int OperationCount => varyingResults.Length;

    /// <summary>The coefficients of a variable, which the caller fills in.</summary>
    public Interval64[] Variable(int index) => series[index];

    public Interval64[] Output(int index) => series[tape.Outputs[index]];

    /// <summary>Needs the variables up to this order, and the lower orders computed.</summary>
    public void Compute(int order)
    {
        foreach (var slot in varyingResults)
        {
            series[slot][order] = order == 0 ? Value(slot) : Coefficient(slot, order);
        }
    }

    private static Expr WithSquaresOnly(Expr node, Expr? left, Expr? right) =>
        node.Op == Op.Power ? BySquaring(left!, node.Exponent) : node.With(left, right);

    private static Expr BySquaring(Expr radix, int exponent) =>
        exponent == 1 ? radix : BySquaring(radix, exponent / 2).Pow(2) * (exponent % 2 == 0 ? Expr.One : radix);

    // The sum of a_j b_(k-j) over from <= j <= to.
    private static Interval64 Sum(Interval64[] a, Interval64[] b, int k, int from, int to) =>
        Convolve(a.AsSpan(from, to - from + 1), b.AsSpan(k - to, to - from + 1));

    // A strict sign, so that a set and any part of it agree on the branch.
    private static Interval64 Branch(Interval64 test, Interval64 ifPositive, Interval64 ifNegative, Interval64 atKink)
    {
        if (test.IsPositive || test.IsNegative)
        {
            return test.IsPositive ? ifPositive : ifNegative;
        }

        return test.IsFinite ? atKink : Unknown;
    }

    private Instruction InstructionOf(int slot) => tape.Instructions[slot - tape.FirstResult];

    private bool HasVaryingOperand(int slot)
    {
        var (op, left, right) = InstructionOf(slot);
        var isBinary = op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Min or Op.Max;
        return varies[left] || (isBinary && varies[right]);
    }

    private bool IsAbsOf(int slot, int operand) =>
        slot >= tape.FirstResult && InstructionOf(slot) is { Op: Op.Abs } abs && abs.Left == operand;

    private Interval64 Value(int slot)
    {
        var (op, left, right) = InstructionOf(slot);
        var u = series[left][0];
        var v = op == Op.Power ? Zero : series[right][0];
        return op switch
        {
            Op.Add => u + v,
            Op.Subtract => u - v,
            Op.Multiply => u * v,
            Op.Divide when IsAbsOf(right, left) => Branch(u, One, -One, Within(1)),
            Op.Divide => u / v,
            Op.Negate => -u,
            Op.Power => Pow(u, 2),
            Op.Sqrt => Sqrt(u),
            Op.Exp => Exp(u),
            Op.Ln => Ln(u),
            Op.Sin => Sin(u),
            Op.Cos => Cos(u),
            Op.Tanh => Tanh(u),
            Op.Abs => Abs(u),
            Op.Min => Min(u, v),
            _ => Max(u, v),
        };
    }

    // The coefficient of order k >= 1 of w = u op v.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval64 Coefficient(int slot, int k)
    {
        var (op, left, right) = InstructionOf(slot);
        var w = series[slot];
        var u = series[left];
        var v = op == Op.Power ? u : series[right];
        return op switch
        {
            Op.Add => u[k] + v[k],
            Op.Subtract => u[k] - v[k],
            Op.Negate => -u[k],
            Op.Multiply when !varies[left] => u[0] * v[k],
            Op.Multiply when !varies[right] => u[k] * v[0],
            Op.Multiply or Op.Power => Sum(u, v, k, 0, k),
            Op.Divide when !varies[right] => u[k] / v[0],
            Op.Divide when IsAbsOf(right, left) => Branch(u[0], Zero, Zero, Unknown),
            // From w v = u, and from w w = u.
            Op.Divide => (u[k] - Sum(w, v, k, 0, k - 1)) / v[0],
            Op.Sqrt => (u[k] - Sum(w, w, k, 1, k - 1)) / (w[0] + w[0]),
            Op.Abs => Branch(u[0], u[k], -u[k], Unknown),
            Op.Min => Branch(u[0] - v[0], v[k], u[k], Unknown),
            Op.Max => Branch(u[0] - v[0], u[k], v[k], Unknown),
            _ => ByChainRule(op, slot, u, k),
        };
    }

    // From w' = g u': k w_k is the sum of j u_j g_(k-j) over 1 <= j <= k.
    private Interval64 ByChainRule(Op op, int slot, Interval64[] u, int k)
    {
        weighted[slot][k] = Point(k) * u[k];
        factors[slot][k - 1] = Factor(op, slot, u, k - 1);
        return Sum(weighted[slot], factors[slot], k, 1, k) / Point(k);
    }

    // The coefficient of order k of g, which is w for exp, 1/u for ln, and 1 - w^2 for tanh. For sin and cos, g' = -w
    // u'.
    private Interval64 Factor(Op op, int slot, Interval64[] u, int k)
    {
        var w = series[slot];
        return (op, k) switch
        {
            (Op.Exp, _) => w[k],
            (Op.Ln, 0) => One / u[0],
            (Op.Ln, _) => -Sum(factors[slot], u, k, 0, k - 1) / u[0],
            (Op.Tanh, 0) => One - Pow(w[0], 2),
            (Op.Tanh, _) => -Sum(w, w, k, 0, k),
            (Op.Sin, 0) => Cos(u[0]),
            (Op.Cos, 0) => -Sin(u[0]),
            _ => -Sum(weighted[slot], w, k, 1, k) / Point(k),
        };
    }
}
