using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>
/// How far a Taylor series is trusted. Series are in the variable (t - start) / scale, which keeps their coefficients
/// in range; the reach of a step is its length in that variable.
/// </summary>
internal static class StepRule
{
    /// <summary>
    /// An exponent may rise by this much in a step, or by half its depth below -<see cref="VisibleDepth"/> if that is
    /// more.
    /// </summary>
    public const double FreeRise = 4;

    public const double VisibleDepth = 40;

    /// <summary>
    /// An exponent may fall by this much in a step, or by so many times its depth below -<see cref="VanishedDepth"/>.
    /// In a longer step the rounding errors of x/(a + x) would swell the middle terms, while the last terms can cancel
    /// to zero and hide that.
    /// </summary>
    public const double FreeFall = 8;

    public const double VanishedDepth = 80;

    /// <summary>
    /// The allowed rise limits a step through the first derivative. The actual rise may be this many times larger.
    /// </summary>
    public const double RiseSlack = 1.5;

    /// <summary>
    /// The term of half the degree is usually near the tolerance to the power 1/2. Below this power, the solution is
    /// too smooth to have set the step.
    /// </summary>
    public const double SmoothPower = 0.75;

    // Added to the degree, against the fixed costs of a step.
    private const int ExtraDegree = 4;

    // So many last bits of a computed value are taken for rounding error.
    private const int NoisyBits = 3;

    /// <summary>
    /// Arithmetic per unit of time is least at the degree -ln(tolerance) / 2 (Jorba and Zou, 2005). The fixed costs of
    /// a step favour a little more.
    /// </summary>
    public static int Degree(double logTolerance) => (int)Math.Ceiling(-logTolerance / 2) + ExtraDegree;

    public static double AllowedRise(double exponent) => Math.Max(FreeRise, (-exponent - VisibleDepth) / 2);

    public static double AllowedFall(double exponent) => FreeFall * Math.Max(1, -exponent - VanishedDepth);

    /// <summary>A few units in the last place of 1.</summary>
    public static T Rounding<T>(int bits)
        where T : struct, IFloat<T> => T.Pow(T.FromDouble(0.5, bits), bits - NoisyBits);

    /// <summary>Halves the reach until no exponent rises too far.</summary>
    public static double LimitRise<T>(SeriesTable<T> table, int[] exponents, double reach, int bits)
        where T : struct, IFloat<T>
    {
        foreach (var column in exponents)
        {
            var start = table[column, 0];
            var limit = RiseSlack * AllowedRise(start.ToDouble());
            while ((table.At(column, T.FromDouble(reach, bits)) - start).ToDouble() > limit)
            {
                reach /= 2;
            }
        }

        return reach;
    }
}
