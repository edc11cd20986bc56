using System.Runtime.CompilerServices;

namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// The unevaluated sum of two doubles: about 31 digits, with the range of a double. High is the sum rounded to a
/// double. The default is zero. Results are rounded, not enclosed.
/// </summary>
/// <remarks>
/// It serves where a double has too few digits and a <see cref="BigFloat"/> is too slow. The method is Dekker's
/// (A floating-point technique for extending the available precision, 1971).
/// </remarks>
internal readonly partial record struct DoubleDouble(double High, double Low = 0) : IFloat<DoubleDouble>
{
    // Unoptimised, as the runtime first compiles them, the operators are thirty times slower.
    private const MethodImplOptions Hot =
        MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    private static DoubleDouble One => new(1);

    public bool IsFinite => double.IsFinite(High);

    public int Sign => new Real64(High).Sign;

    public double LogSize => Math.Log(Math.Abs(High));

    public static DoubleDouble From(Rational value, int bits)
    {
        var high = value.ToDouble();
        return double.IsFinite(high) ? new(high, (value - Rational.FromDouble(high)).ToDouble()) : new(high);
    }

    public static DoubleDouble FromDouble(double value, int bits) => new(value);

    public static int Precision(int bits) => 2 * Real64.FractionBits;

    [MethodImpl(Hot)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        var high = Sum(left.High, right.High);
        var low = Sum(left.Low, right.Low);
        var partial = OrderedSum(high.High, high.Low + low.High);
        return OrderedSum(partial.High, partial.Low + low.Low);
    }

    [MethodImpl(Hot)]
    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    [MethodImpl(Hot)]
    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        var product = left.High * right.High;
        var cross = Math.FusedMultiplyAdd(left.Low, right.High, left.High * right.Low);
        return OrderedSum(product, Math.FusedMultiplyAdd(left.High, right.High, -product) + cross);
    }

    [MethodImpl(Hot)]
    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        var first = left.High / right.High;
        var remainder = left - right * new DoubleDouble(first);
        return OrderedSum(first, remainder.High / right.High);
    }

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    public static DoubleDouble Sqrt(DoubleDouble value)
    {
        var root = new DoubleDouble(Math.Sqrt(value.High));
        if (root.High == 0)
        {
            return root;
        }

        // One step of Newton's method doubles the digits.
        var residual = value - root * root;
        return OrderedSum(root.High, residual.High / (2 * root.High));
    }

    public static DoubleDouble Abs(DoubleDouble value) => value.High < 0 ? -value : value;

    public static DoubleDouble Min(DoubleDouble left, DoubleDouble right)
    {
        var leftIsLess = left.High == right.High ? left.Low < right.Low : left.High < right.High;
        return leftIsLess || double.IsNaN(left.High) ? left : right;
    }

    public static DoubleDouble Max(DoubleDouble left, DoubleDouble right) => -Min(-left, -right);

    public double ToDouble() => High;

    /// <summary>The exact value of a finite number.</summary>
    public Rational ToRational() => Rational.FromDouble(High) + Rational.FromDouble(Low);

    // Knuth's exact sum of two doubles.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Sum(double left, double right)
    {
        var sum = left + right;
        var taken = sum - left;
        return new(sum, left - (sum - taken) + (right - taken));
    }

    // Dekker's exact sum, for |large| >= |small|.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble OrderedSum(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }

    private DoubleDouble Scale(int power) => new(Math.ScaleB(High, power), Math.ScaleB(Low, power));
}
