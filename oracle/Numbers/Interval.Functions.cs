namespace FoodWebVerify.Oracle.Numbers;

// The ranges of functions over an interval, from their values at its ends.
internal readonly partial struct Interval
{
    // Reducing a larger angle would cost more than the answer is worth.
    private const int MaxAngleMagnitude = 4096;

    public static Interval Sqrt(Interval value)
    {
        if (value.High.Sign < 0)
        {
            return Undefined;
        }

        var low = BigFloat.Sqrt(BigFloat.Max(value.Low, BigFloat.Zero), value.Bits, Rounding.Down);
        var root = value.With(low, BigFloat.Sqrt(value.High, value.Bits, Rounding.Up));
        return value.Low.Sign < 0 ? root.Doubted() : root;
    }

    public static Interval Exp(Interval value) => Increasing(ElementarySeries.Exp, value);

    public static Interval Tanh(Interval value) => Increasing(ElementarySeries.Tanh, value);

    public static Interval Ln(Interval value)
    {
        if (value.High.Sign <= 0)
        {
            return Undefined;
        }

        var logarithm = Increasing(ElementarySeries.Ln, value);
        return value.Low.Sign <= 0 ? logarithm.Doubted() : logarithm;
    }

    public static Interval Sin(Interval value) => Wave(value, 0);

    public static Interval Cos(Interval value) => Wave(value, 1);

    public static Interval Pow(Interval value, int exponent)
    {
        if (exponent <= 0)
        {
            var one = value.With(BigFloat.One, BigFloat.One);
            return exponent == 0 ? one : one / Pow(value, -exponent);
        }

        if (exponent % 2 == 0)
        {
            var half = Abs(Pow(value, exponent / 2));
            return half * half;
        }

        if (exponent > 1 && value.Low.Sign < 0 && value.High.Sign > 0 && !value.IsUndefined)
        {
            return Hull(
                Pow(value.With(value.Low, BigFloat.Zero), exponent),
                Pow(value.With(BigFloat.Zero, value.High), exponent)
            );
        }

        return exponent == 1 ? value : Pow(value, exponent - 1) * value;
    }

    private static Interval Increasing(Func<BigFloat, int, Interval> function, Interval value)
    {
        var atLow = function(value.Low, value.Bits);
        var atHigh = value.Low == value.High ? atLow : function(value.High, value.Bits);
        return value.With(atLow.Low, atHigh.High).WithBits(value.Bits);
    }

    // sin(x + quarterTurns pi/2), which is 1 or -1 where the whole angle is 1 or 3 quarter turns modulo 4.
    private static Interval Wave(Interval value, int quarterTurns)
    {
        var whole = value.With(-BigFloat.One, BigFloat.One);
        if (value.Size.Magnitude > MaxAngleMagnitude || value.Width.Magnitude > 3)
        {
            return whole;
        }

        var atLow = ElementarySeries.Sin(value.Low, quarterTurns, value.Bits);
        var ends =
            value.Low == value.High ? atLow : Hull(atLow, ElementarySeries.Sin(value.High, quarterTurns, value.Bits));
        var (low, high) = (BigFloat.Max(ends.Low, whole.Low), BigFloat.Min(ends.High, whole.High));
        var turns = value / ElementarySeries.HalfPi(value.Bits + (int)Math.Max(0, value.Size.Magnitude) + 16);
        for (var turn = -(-turns.Low).Floor(); turn <= turns.High.Floor(); turn++)
        {
            var phase = (int)((turn + quarterTurns) & 3);
            high = phase == 1 ? whole.High : high;
            low = phase == 3 ? whole.Low : low;
        }

        return value.With(low, high).WithBits(value.Bits);
    }
}
