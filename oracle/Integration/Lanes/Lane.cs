namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>
/// A vector of doubles in code being compiled: the instructions that compute it, emitted afresh wherever it is used.
/// <see cref="Keep"/> computes it once, there and then.
/// </summary>
internal sealed class Lane(LaneAssembler code, Action push, Action<Lane>? store = null)
{
    public LaneAssembler Code => code;

    public static Lane operator +(Lane left, Lane right) => left.Code.Call("op_Addition", left, right);

    public static Lane operator -(Lane left, Lane right) => left.Code.Call("op_Subtraction", left, right);

    public static Lane operator *(Lane left, Lane right) => left.Code.Call("op_Multiply", left, right);

    public static Lane operator /(Lane left, Lane right) => left.Code.Call("op_Division", left, right);

    public static Lane operator |(Lane left, Lane right) => left.Code.Call("op_BitwiseOr", left, right);

    public static Lane operator -(Lane value) => value.Code.Call("op_UnaryNegation", value);

    /// <summary>Shifts the bits of each double.</summary>
    public static Lane operator <<(Lane value, int count) => value.Code.Shift("op_LeftShift", value, count);

    public static Lane operator >>>(Lane value, int count) => value.Code.Shift("op_UnsignedRightShift", value, count);

    /// <summary>a b + c, rounded once.</summary>
    public static Lane Fma(Lane a, Lane b, Lane c) => a.Code.Call("FusedMultiplyAdd", a, b, c);

    public static Lane Min(Lane left, Lane right) => left.Code.Call("Min", left, right);

    public static Lane Max(Lane left, Lane right) => left.Code.Call("Max", left, right);

    /// <summary>
    /// Several times cheaper than <see cref="Min"/>. It gives the right operand if either is not a number.
    /// </summary>
    public static Lane Smaller(Lane left, Lane right)
    {
        left = left.Keep();
        right = right.Keep();
        return IfGreater(right, left, left, right);
    }

    public static Lane Larger(Lane left, Lane right)
    {
        left = left.Keep();
        right = right.Keep();
        return IfGreater(left, right, left, right);
    }

    public static Lane IfGreater(Lane left, Lane right, Lane then, Lane otherwise) =>
        left.Code.Call("ConditionalSelect", left.Code.Call("GreaterThan", left, right), then, otherwise);

    public Lane Abs() => code.Call("Abs", this);

    public Lane Sqrt() => code.Call("Sqrt", this);

    public void Push() => push();

    /// <summary>Assigns to a variable or to a place in memory.</summary>
    public void Set(Lane value)
    {
        if (store is null)
        {
            throw new InvalidOperationException("Only a variable can be set.");
        }

        store(value);
    }

    /// <summary>A new variable with this value.</summary>
    public Lane Keep()
    {
        var variable = code.Variable();
        variable.Set(this);
        return variable;
    }
}
