using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>Finds the first change of sign of a polynomial within a step.</summary>
internal static class KinkSearch
{
    // The search resolves this share of a step, and a coarser one after many samples of a function that hugs zero.
    private const double FineScan = 1.0 / (1L << 40);
    private const double CoarseScan = 1.0 / 256;
    private const int FineSamples = 400;

    /// <summary>
    /// The reach, or less if the column changes sign by more than the noise: then just past the first such change.
    /// </summary>
    public static T LimitReach<T>(SeriesTable<T> table, int column, T noise, T reach, int bits)
        where T : struct, IFloat<T>
    {
        // Bounds on the change and on the second derivative over the step, by fraction of the step.
        var variation = 0.0;
        var curvature = 0.0;
        var power = 1.0;
        for (var k = 1; k <= table.Degree; k++)
        {
            power *= reach.ToDouble();
            var term = Math.Abs(table[column, k].ToDouble()) * power;
            variation += term;
            curvature += k * (k - 1) * term;
        }

        var keepsSign = Math.Abs(table[column, 0].ToDouble()) >= variation;
        return keepsSign ? reach : Scan(table, column, noise, reach, curvature, bits);
    }

    private static T Scan<T>(SeriesTable<T> table, int column, T noise, T reach, double curvature, int bits)
        where T : struct, IFloat<T>
    {
        var side = T.FromDouble(table[column, 0].Sign > 0 ? 1 : -1, bits);
        T Clearance(T fraction) => side * table.At(column, fraction * reach) + noise;

        var from = 0.0;
        var width = 1.0;
        var before = Clearance(default).ToDouble();
        for (var samples = 0; from < 1; samples++)
        {
            var finest = samples < FineSamples ? FineScan : CoarseScan;
            var to = Math.Min(1, from + width);
            var after = Clearance(T.FromDouble(to, bits)).ToDouble();

            // A function lies at most curvature * width^2 / 8 below its chord.
            var staysClear = Math.Min(before, after) >= curvature * width * width / 8;
            var passesAtFinest = width <= finest && !(after < 0);
            if (staysClear || passesAtFinest)
            {
                from = to;
                before = after;
                width *= 2;
            }
            else if (width > finest)
            {
                width /= 2;
            }
            else
            {
                // A kink at the very start is left by a step too short to do harm.
                var fraction = Bracket.Root(Clearance, T.FromDouble(from, bits), T.FromDouble(to, bits), bits);
                return reach * T.Max(fraction, StepRule.Rounding<T>(bits));
            }
        }

        return reach;
    }
}
