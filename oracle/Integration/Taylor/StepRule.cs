using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>
/// How far a Taylor series is trusted. Series are in the variable (t - start) / scale, which keeps their coefficients in range;
/// the reach of a step is its length in that variable.
/// </summary>
internal static class StepRule
{
    /// <summary>An exponent may rise by this much in a step, or by half its depth below -<see cref="VisibleDepth"/> if that is more.</summary>
    public const double FreeRise = 4;

    public const double VisibleDepth = 40;

    /// <summary>
    /// An exponent may fall by this much in a step, or by so many times its depth below -<see cref="VanishedDepth"/>. In a longer step
    /// the rounding errors of x/(a + x) would swell the middle terms, while the last terms can cancel to zero and hide that.
    /// </summary>
    public const double FreeFall = 8;

    public const double VanishedDepth = 80;

    /// <summary>The allowed rise limits a step through the first derivative. The actual rise may be this many times larger.</summary>
    public const double RiseSlack = 1.5;

    /// <summary>ln of the growth beyond which a step is not held back by stability.</summary>
    public const double CrampedLogGrowth = 0.4;

    /// <summary>The term of half the degree is usually near the tolerance to the power 1/2. Below this power, the solution is too smooth to have set the step.</summary>
    public const double SmoothPower = 0.75;

    private const double FinestScan = 1.0 / 1024;

    /// <summary>The degree at which the work per unit of time is least: about -ln(tolerance) / 2 (Jorba and Zou, 2005).</summary>
    public static int Degree(double logTolerance) => Math.Max(8, (int)Math.Ceiling(-logTolerance / 2) + 1);

    public static double AllowedRise(double exponent) => Math.Max(FreeRise, (-exponent - VisibleDepth) / 2);

    public static double AllowedFall(double exponent) => FreeFall * Math.Max(1, -exponent - VanishedDepth);

    /// <summary>Halves the reach until no exponent rises too far.</summary>
    public static double LimitRise<T>(SeriesTable<T> table, int[] exponents, double reach, int bits)
        where T : struct, IFloat<T>
    {
        foreach (var column in exponents)
        {
            var start = table[column, 0];
            while ((table.At(column, T.FromDouble(reach, bits)) - start).ToDouble() > RiseSlack * AllowedRise(start.ToDouble()))
            {
                reach /= 2;
            }
        }

        return reach;
    }

    /// <summary>The reach, or less if the column changes sign by more than its rounding error: then just past the first such change.</summary>
    public static T StopAtKink<T>(SeriesTable<T> table, int column, T roundingScale, T reach, int bits)
        where T : struct, IFloat<T>
    {
        var (variation, curvature, power) = (0.0, 0.0, 1.0);
        for (var k = 1; k <= table.Degree; k++)
        {
            power *= reach.ToDouble();
            var term = Math.Abs(table[column, k].ToDouble()) * power;
            variation += term;
            curvature += k * (k - 1) * term;
        }

        return Math.Abs(table[column, 0].ToDouble()) >= variation ? reach : Scan(table, column, roundingScale, reach, curvature, bits);
    }

    private static T Scan<T>(SeriesTable<T> table, int column, T roundingScale, T reach, double curvature, int bits)
        where T : struct, IFloat<T>
    {
        var side = T.FromDouble(table[column, 0].Sign > 0 ? 1 : -1, bits);
        var noise = roundingScale * T.Pow(T.FromDouble(0.5, bits), bits - 3);
        T Clearance(T fraction) => side * table.At(column, fraction * reach) + noise;

        // A function lies at most curvature * width^2 / 8 below its chord.
        var (from, width, before) = (0.0, 1.0, Clearance(default).ToDouble());
        while (from < 1)
        {
            var to = Math.Min(1, from + width);
            var after = Clearance(T.FromDouble(to, bits)).ToDouble();
            if (Math.Min(before, after) >= curvature * width * width / 8 || (width <= FinestScan && !(after < 0)))
            {
                (from, before, width) = (to, after, 2 * width);
            }
            else if (width > FinestScan)
            {
                width /= 2;
            }
            else
            {
                // A kink at the very start is left by a step too short to do harm.
                var fraction = Bracket.Root(Clearance, T.FromDouble(from, bits), T.FromDouble(to, bits), bits);
                return reach * T.Max(fraction, T.Pow(T.FromDouble(0.5, bits), bits - 3));
            }
        }

        return reach;
    }
}
