using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>The walk repeated in double-double, for the few parameter values at which doubles cannot be sure.</summary>
internal sealed class PreciseWalk(Stage[] stages, ScaledAxis[] axes, Predicate<double[]> offer)
    : CascadeWalk<DoubleDouble>(stages, axes, Bits, offer)
{
    private const int Bits = 104;

    // Squared relative distances from a turning point to its roots: close enough to offer it, and too close to tell
    // apart.
    private const double NearlyDouble = 1e-14;
    private const double Inseparable = 1e-24;

    private readonly FloatingRoots<DoubleDouble>[] finders = Array.ConvertAll(
        stages,
        stage => new FloatingRoots<DoubleDouble>(stage.Tape.Outputs.Length - 1, Bits)
    );

    protected override DoubleDouble FromDouble(double value) => DoubleDouble.FromDouble(value, Bits);

    protected override Estimate ToEstimate(DoubleDouble value) => Estimate.Of(value.ToDouble());

    protected override void FindRoots(
        int level,
        DoubleDouble[] slots,
        int[] coefficients,
        Axis axis,
        List<DoubleDouble> roots
    )
    {
        var finder = finders[level];
        for (var i = 0; i < coefficients.Length; i++)
        {
            finder.Coefficients[i] = slots[coefficients[i]];
        }

        if (
            !finder.Coefficients.All(value => double.IsFinite(value.ToDouble()))
            || finder.Coefficients.All(value => value.ToDouble() == 0)
        )
        {
            IsDoubtful = true;
            return;
        }

        if (finder.Coefficients is [var constant, var slope])
        {
            roots.AddRange(slope.ToDouble() == 0 ? [] : [-constant / slope]);
            return;
        }

        finder.Find(axis);
        roots.AddRange(finder.Roots);

        // Rounding the parameters may have split a double root or lifted it off the axis. It may also belong to two
        // solutions.
        foreach (var turn in finder.Turns.Where(turn => IsNearlyDouble(finder.Coefficients, turn, NearlyDouble)))
        {
            roots.Add(turn);
            IsDoubtful |= !axis.Rejects(ToEstimate(turn)) && IsNearlyDouble(finder.Coefficients, turn, Inseparable);
        }
    }

    // At a turning point x, the nearest roots lie at the distance sqrt(2 p / p'').
    private static bool IsNearlyDouble(DoubleDouble[] coefficients, DoubleDouble x, double within)
    {
        var (value, slope, halfCurvature) = (default(DoubleDouble), default(DoubleDouble), default(DoubleDouble));
        foreach (var coefficient in coefficients.Reverse())
        {
            (value, slope, halfCurvature) = (value * x + coefficient, slope * x + value, halfCurvature * x + slope);
        }

        return Math.Abs(value.ToDouble()) <= within * Math.Abs((halfCurvature * x * x).ToDouble());
    }
}
