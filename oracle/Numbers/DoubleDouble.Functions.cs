using System.Runtime.CompilerServices;

namespace FoodWebVerify.Oracle.Numbers;

internal readonly partial record struct DoubleDouble
{
    // Beyond this the exponential of a double is zero or infinite.
    private const double ExpArgumentLimit = 750;

    // Just above (ln 2)/2, which is the most that is left of an argument when multiples of ln 2 are taken out.
    private const double ReducedArgumentLimit = 0.35;

    // Beyond this the quarter turns in an angle cannot be counted.
    private const long AngleLimit = 1L << 50;

    // The last powers in the series. Later terms are below the precision on the reduced ranges.
    private const int ExpDegree = 13;
    private const int SineDegree = 29;
    private const int CosineDegree = SineDegree - 1;

    // Each constant is the sum of three doubles, so that subtracting a multiple of it keeps 31 digits.
    private static readonly double[] LnTwo = [0.6931471805599453, 2.3190468138462996e-17, 5.707708438416212e-34];
    private static readonly double[] HalfPi = [1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33];
    private static readonly DoubleDouble[] InverseFactorials = ListInverseFactorials(SineDegree + 1);

    public static DoubleDouble Exp(DoubleDouble value)
    {
        if (!(Math.Abs(value.High) < ExpArgumentLimit))
        {
            return new(Math.Exp(value.High));
        }

        var doublings = Math.Round(value.High / LnTwo[0]);
        return (ExpMinusOne(Reduce(value, doublings, LnTwo)) + One).Scale((int)doublings);
    }

    public static DoubleDouble Ln(DoubleDouble value)
    {
        if (!(value.High > 0 && value.IsFinite))
        {
            return new(Math.Log(value.High));
        }

        // With y near ln m and d = m exp(-y) - 1, ln m = y + d - d^2/2.
        var doublings = (int)Math.Round(Math.Log2(value.High));
        var mantissa = value.Scale(-doublings);
        var guess = new DoubleDouble(Math.Log(mantissa.High));
        var defect = mantissa - One + mantissa * ExpMinusOne(-guess);
        return Reduce(guess + defect - new DoubleDouble(defect.High * defect.High / 2), -doublings, LnTwo);
    }

    public static DoubleDouble Sin(DoubleDouble value) => Sine(value, 0);

    public static DoubleDouble Cos(DoubleDouble value) => Sine(value, 1);

    public static DoubleDouble Tanh(DoubleDouble value)
    {
        // tanh |x| = -d / (d + 2), with d = exp(-2 |x|) - 1.
        var exponent = -Abs(value).Scale(1);
        var drop = exponent.High > -ReducedArgumentLimit ? ExpMinusOne(exponent) : Exp(exponent) - One;
        var size = -drop / (drop + new DoubleDouble(2));
        return value.High < 0 ? -size : size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DoubleDouble Reduce(DoubleDouble value, double multiple, double[] constant)
    {
        foreach (var part in constant)
        {
            value -= new DoubleDouble(multiple) * new DoubleDouble(part);
        }

        return value;
    }

    // For |x| <= 0.35: the series at x/16, then exp(2x) - 1 = e (e + 2) with e = exp(x) - 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DoubleDouble ExpMinusOne(DoubleDouble value)
    {
        const int Halvings = 4;
        var small = value.Scale(-Halvings);
        DoubleDouble sum = default;
        for (var k = ExpDegree; k >= 1; k--)
        {
            sum = (sum + InverseFactorials[k]) * small;
        }

        for (var i = 0; i < Halvings; i++)
        {
            sum *= sum + new DoubleDouble(2);
        }

        return sum;
    }

    // sin(value + quarterTurns pi/2). Not a number if the angle is too large.
    private static DoubleDouble Sine(DoubleDouble value, int quarterTurns)
    {
        if (!(Math.Abs(value.High) < AngleLimit))
        {
            return new(double.NaN);
        }

        var turns = Math.Round(value.High / HalfPi[0]);
        var angle = Reduce(value, turns, HalfPi);
        var quadrant = ((long)turns + quarterTurns) & 3;
        var isSine = quadrant % 2 == 0;
        var square = angle * angle;
        DoubleDouble sum = default;
        for (var k = isSine ? SineDegree : CosineDegree; k >= 0; k -= 2)
        {
            sum = InverseFactorials[k] - sum * square;
        }

        sum = isSine ? sum * angle : sum;
        return quadrant < 2 ? sum : -sum;
    }

    private static DoubleDouble[] ListInverseFactorials(int count)
    {
        var list = new DoubleDouble[count];
        list[0] = One;
        for (var k = 1; k < count; k++)
        {
            list[k] = list[k - 1] / new DoubleDouble(k);
        }

        return list;
    }
}
