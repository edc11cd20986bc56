using System.Numerics;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>A cycle or chaos that integration has shown a solution to approach. It is evidence, not proof.</summary>
/// <param name="Stretch">States on it.</param>
internal abstract record SeenAttractor(SampledStretch Stretch)
{
    /// <summary>
    /// What it says of a formula. It is silent on `always`, `eventually`, bounds and the values of limits.
    /// </summary>
    public Truth TruthOf(Formula formula, ExactCase exact) =>
        formula.Evaluate(atom =>
            atom switch
            {
                ConvergesTo => Truth.False,
                // Amid chaos a slow decline cannot be told from wandering, so one function may still have a limit.
                HasLimit limit when this is SeenCycle && Stretch.Varies(limit.Function, exact.Point) => Truth.False,
                IsPeriodic => (this is SeenCycle).ToTruth(),
                Persists when this is SeenCycle && Stretch.IsPositive => Truth.True,
                _ => exact.TruthOfAtom(atom),
            }
        );
}

/// <param name="Stretch">One period.</param>
/// <param name="Period">The time after which the solution repeats itself.</param>
/// <param name="Multipliers">The Floquet multipliers but the trivial one, largest first.</param>
internal sealed record SeenCycle(SampledStretch Stretch, double Period, Complex[] Multipliers) : SeenAttractor(Stretch);

/// <param name="Stretch">The last quarter of the run.</param>
/// <param name="Exponent">The largest Lyapunov exponent.</param>
internal sealed record SeenChaos(SampledStretch Stretch, double Exponent) : SeenAttractor(Stretch);
