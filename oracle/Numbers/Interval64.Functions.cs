namespace FoodWebVerify.Oracle.Numbers;

// Elementary functions, from Taylor's theorem in interval arithmetic. The library's Exp, Log and Sin are never called.
internal readonly partial struct Interval64
{
    // Enough terms for a remainder below the rounding error, after each reduction of the argument.
    private const int ExpTerms = 15;
    private const int LnTerms = 12;
    private const int SineTerms = 20;

    // Beyond this size an exponential is near the end of the doubles' range.
    private const double MaxExponent = 708;

    // From here on, tanh is 1 to all the digits of a double.
    private const double TanhSaturation = 40;

    // A larger angle is only known to have its sine in [-1, 1].
    private const double MaxAngle = 1e15;

    private const int ConstantBits = 128;

    private static readonly SplitConstant LnTwo = new(Interval.Ln(Interval.From(2, ConstantBits)));
    private static readonly SplitConstant HalfPi = new(ElementarySeries.HalfPi(ConstantBits));

    public static Interval64 Sqrt(Interval64 value)
    {
        if (!(value.Low >= 0))
        {
            return Unknown;
        }

        var low = value.Low == 0 ? 0 : Down(Math.Sqrt(value.Low));
        var high = value.High == 0 ? 0 : Up(Math.Sqrt(value.High));
        return new(low, high);
    }

    public static Interval64 Exp(Interval64 value) => Increasing(ExpAt, value);

    public static Interval64 Ln(Interval64 value) => value.IsPositive ? Increasing(LnAt, value) : Unknown;

    public static Interval64 Tanh(Interval64 value) => Increasing(TanhAt, value);

    public static Interval64 Sin(Interval64 value) => Sine(value, 0);

    public static Interval64 Cos(Interval64 value) => Sine(value, 1);

    public static Interval64 Pow(Interval64 value, int exponent)
    {
        if (!value.IsFinite || exponent == 1)
        {
            return value;
        }

        if (exponent <= 0)
        {
            return exponent == 0 ? One : One / Pow(value, -exponent);
        }

        if (exponent % 2 == 0)
        {
            var half = Abs(Pow(value, exponent / 2));
            return half * half;
        }

        // An odd power increases. Across zero a product would overestimate it, so each side is taken alone.
        return value.Low < 0 && value.High > 0
            ? Hull(Pow(new(value.Low, 0), exponent), Pow(new(0, value.High), exponent))
            : Pow(value, exponent - 1) * value;
    }

    private static Interval64 Increasing(Func<double, Interval64> function, Interval64 value)
    {
        if (!value.IsFinite)
        {
            return Unknown;
        }

        var atLow = function(value.Low);
        return value.Low == value.High ? atLow : new(atLow.Low, function(value.High).High);
    }

    // e^x = 2^k e^r with r = x - k ln 2, and e^r = 1 + r (1 + r/2 (... (1 + r/n e^s))) for some |s| <= |r| < 1.
    private static Interval64 ExpAt(double x)
    {
        if (Math.Abs(x) > MaxExponent)
        {
            return x > 0 ? Unknown : new(0, ExpAt(-MaxExponent).High);
        }

        var k = Math.Round(x / LnTwo.Whole.Low);
        var r = LnTwo.Reduce(x, k);
        var sum = new Interval64(0, 3);
        for (var n = ExpTerms; n >= 1; n--)
        {
            sum = One + r / Point(n) * sum;
        }

        return k == 0 ? sum : sum * Point(Math.ScaleB(1, (int)k));
    }

    // ln x = k ln 2 + 2 (z + z^3/3 + ...) with x = 2^k m and z = (m - 1)/(m + 1). As |z| <= 1/5, the terms from
    // z^(2n+1) on sum to that power times a number in [0, 1].
    private static Interval64 LnAt(double x)
    {
        var k = Math.ILogB(x);
        k += Math.ScaleB(x, -k) > 1.5 ? 1 : 0;
        var m = Point(Math.ScaleB(x, -k));
        var z = (m - One) / (m + One);
        var square = Pow(z, 2);
        var sum = new Interval64(0, 1);
        for (var n = LnTerms - 1; n >= 0; n--)
        {
            sum = One / Point(2 * n + 1) + square * sum;
        }

        return Point(k) * LnTwo.Whole + Point(2) * z * sum;
    }

    // tanh x = (1 - e)/(1 + e) with e = exp(-2x). Near 0, where that cancels, x - x^3/3 <= tanh x <= x is tighter.
    private static Interval64 TanhAt(double x)
    {
        if (x < 0)
        {
            return -TanhAt(-x);
        }

        if (x > TanhSaturation)
        {
            return new(TanhAt(TanhSaturation).Low, 1);
        }

        var e = ExpAt(-2 * x);
        var cubic = Point(x) - Pow(Point(x), 3) / Point(3);
        return Tighter((One - e) / (One + e), new(Math.Max(0, cubic.Low), Math.Min(1, x)));
    }

    // sin(x + quarterTurns pi/2), which is 1 or -1 where the whole angle is 1 or 3 quarter turns modulo 4.
    private static Interval64 Sine(Interval64 value, int quarterTurns)
    {
        if (!value.IsFinite)
        {
            return Unknown;
        }

        var whole = Within(1);
        var turns = value / HalfPi.Whole;
        if (value.Size > MaxAngle || turns.Width >= 4)
        {
            return whole;
        }

        var range = Hull(SineAt(value.Low, quarterTurns), SineAt(value.High, quarterTurns));
        for (var turn = (long)Math.Ceiling(turns.Low); turn <= turns.High; turn++)
        {
            var phase = (turn + quarterTurns) & 3;
            if (phase % 2 == 1)
            {
                range = Hull(range, phase == 1 ? One : -One);
            }
        }

        return Tighter(range, whole);
    }

    // Taylor's theorem about the nearest quarter turn, where the derivatives are 0, 1, 0, -1 in rotation.
    private static Interval64 SineAt(double x, int quarterTurns)
    {
        ReadOnlySpan<double> derivatives = [0, 1, 0, -1];
        var k = Math.Round(x / HalfPi.Whole.Low);
        var r = HalfPi.Reduce(x, k);
        var sum = Within(1);
        for (var n = SineTerms - 1; n >= 0; n--)
        {
            var phase = (int)(((long)k + quarterTurns + n) & 3);
            sum = Point(derivatives[phase]) + r / Point(n + 1) * sum;
        }

        return sum;
    }

    // A constant as a short head and a tail, so that x - k c keeps its digits.
    private sealed class SplitConstant
    {
        // A head of 24 bits times an integer below 2^29 has at most 53 bits, and so is exact.
        private const double ExactMultiples = 1 << 29;

        private readonly double head;
        private readonly Interval64 tail;

        public SplitConstant(Interval value)
        {
            Whole = From(value);
            head = (float)Whole.Low;
            tail = From(value - Point(head).ToInterval(ConstantBits));
        }

        public Interval64 Whole { get; }

        // x - k c, for an integer k.
        public Interval64 Reduce(double x, double k)
        {
            var heads = Math.Abs(k) < ExactMultiples ? Point(k * head) : Point(k) * Point(head);
            return Point(x) - heads - Point(k) * tail;
        }
    }
}
