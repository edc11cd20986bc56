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

    // The search for a kink resolves this share of a step, and a coarser one after many samples of a function that hugs
    // zero.
    private const double FineScan = 1.0 / (1L << 40);
    private const double CoarseScan = 1.0 / 256;
    private const int FineSamples = 400;

    /// <summary>
    /// Arithmetic per unit of time is least at the degree -ln(tolerance) / 2. The fixed costs of a step favour a little
    /// more.
    /// </summary>
    public static int Degree(double logTolerance) => (int)Math.Ceiling(-logTolerance / 2) + 4;

    public static double AllowedRise(double exponent) => Math.Max(FreeRise, (-exponent - VisibleDepth) / 2);

    public static double AllowedFall(double exponent) => FreeFall * Math.Max(1, -exponent - VanishedDepth);

    /// <summary>A few units in the last place of 1.</summary>
    public static T Rounding<T>(int bits)
        where T : struct, IFloat<T> => T.Pow(T.FromDouble(0.5, bits), bits - 3);

    /// <summary>Halves the reach until no exponent rises too far.</summary>
    public static double LimitRise<T>(SeriesTable<T> table, int[] exponents, double reach, int bits)
        where T : struct, IFloat<T>
    {
        foreach (var column in exponents)
        {
            var start = table[column, 0];
            while (
                (table.At(column, T.FromDouble(reach, bits)) - start).ToDouble()
                > RiseSlack * AllowedRise(start.ToDouble())
            )
            {
                reach /= 2;
            }
        }

        return reach;
    }

    /// <summary>
    /// The reach, or less if the column changes sign by more than the noise: then just past the first such change.
    /// </summary>
    public static T StopAtKink<T>(SeriesTable<T> table, int column, T noise, T reach, int bits)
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

        return Math.Abs(table[column, 0].ToDouble()) >= variation
            ? reach
            : Scan(table, column, noise, reach, curvature, bits);
    }

    private static T Scan<T>(SeriesTable<T> table, int column, T noise, T reach, double curvature, int bits)
        where T : struct, IFloat<T>
    {
        var side = T.FromDouble(table[column, 0].Sign > 0 ? 1 : -1, bits);
        T Clearance(T fraction) => side * table.At(column, fraction * reach) + noise;

        // A function lies at most curvature * width^2 / 8 below its chord.
        var (from, width, before) = (0.0, 1.0, Clearance(default).ToDouble());
        for (var samples = 0; from < 1; samples++)
        {
            var finest = samples < FineSamples ? FineScan : CoarseScan;
            var to = Math.Min(1, from + width);
            var after = Clearance(T.FromDouble(to, bits)).ToDouble();
            if (Math.Min(before, after) >= curvature * width * width / 8 || (width <= finest && !(after < 0)))
            {
                (from, before, width) = (to, after, 2 * width);
            }
            else if (width > finest)
            {
                width /= 2;
            }
            else
            {
                // A kink at the very start is left by a step too short to do harm.
                var fraction = Bracket.Root(Clearance, T.FromDouble(from, bits), T.FromDouble(to, bits), bits);
                return reach * T.Max(fraction, Rounding<T>(bits));
            }
        }

        return reach;
    }
}
