namespace FoodWebVerify.Oracle.Numbers;

// The ranges of functions over an interval, from their values at its ends.
internal readonly partial struct Interval
{
    // Reducing a larger angle would cost more than the answer is worth.
    private const int MaxAngleMagnitude = 4096;

    // A width of a greater magnitude is at least 2^3, which is more than a period.
    private const int PeriodMagnitude = 3;

    // Extra precision of pi/2, so that its width seldom adds a turning point that the interval does not hold.
    private const int TurnGuardBits = 16;

    public static Interval Sqrt(Interval value)
    {
        if (value.High.Sign < 0)
        {
            return Undefined;
        }

        var low = BigFloat.Sqrt(BigFloat.Max(value.Low, BigFloat.Zero), value.Bits, Rounding.Down);
        var root = value.With(low, BigFloat.Sqrt(value.High, value.Bits, Rounding.Up));
        return value.Low.Sign < 0 ? root.AsPossiblyUndefined() : root;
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
        return value.Low.Sign <= 0 ? logarithm.AsPossiblyUndefined() : logarithm;
    }

    public static Interval Sin(Interval value) => Sine(value, 0);

    public static Interval Cos(Interval value) => Sine(value, 1);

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

        if (exponent == 1)
        {
            return value;
        }

        // An odd power increases. Across zero a product would overestimate it, so each side is taken alone.
        var straddlesZero = value.Low.Sign < 0 && value.High.Sign > 0;
        if (straddlesZero && !value.IsUndefined)
        {
            var negativePart = value.With(value.Low, BigFloat.Zero);
            var positivePart = value.With(BigFloat.Zero, value.High);
            return Hull(Pow(negativePart, exponent), Pow(positivePart, exponent));
        }

        return Pow(value, exponent - 1) * value;
    }

    private static Interval Increasing(Func<BigFloat, int, Interval> function, Interval value)
    {
        var atLow = function(value.Low, value.Bits);
        var atHigh = value.Low == value.High ? atLow : function(value.High, value.Bits);
        return value.With(atLow.Low, atHigh.High).WithBits(value.Bits);
    }

    // sin(x + quarterTurns pi/2), which is 1 or -1 where the whole angle is 1 or 3 quarter turns modulo 4.
    private static Interval Sine(Interval value, int quarterTurns)
    {
        var whole = value.With(-BigFloat.One, BigFloat.One);
        if (value.Size.Magnitude > MaxAngleMagnitude || value.Width.Magnitude > PeriodMagnitude)
        {
            return whole;
        }

        var ends = ElementarySeries.Sin(value.Low, quarterTurns, value.Bits);
        if (value.Low != value.High)
        {
            ends = Hull(ends, ElementarySeries.Sin(value.High, quarterTurns, value.Bits));
        }

        var low = BigFloat.Max(ends.Low, whole.Low);
        var high = BigFloat.Min(ends.High, whole.High);
        var turnBits = value.Bits + (int)Math.Max(0, value.Size.Magnitude) + TurnGuardBits;
        var turns = value / ElementarySeries.HalfPi(turnBits);
        var firstTurn = -(-turns.Low).Floor();
        var lastTurn = turns.High.Floor();
        for (var turn = firstTurn; turn <= lastTurn; turn++)
        {
            var phase = (int)((turn + quarterTurns) & 3);
            if (phase == 1)
            {
                high = whole.High;
            }
            else if (phase == 3)
            {
                low = whole.Low;
            }
        }

        return value.With(low, high).WithBits(value.Bits);
    }
}
