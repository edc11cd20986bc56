using FoodWebVerify.Oracle.Fitting;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Follows the enclosure of one solution until it meets the trap of a cycle.</summary>
internal static class CycleVoyage
{
    private const long Budget = 60_000_000;

    // The time of a crossing is found to 2^-n of a step.
    private const int Halvings = 30;

    // A crossing must be this well inside the trap, since the checker's enclosure of it is a little wider.
    private const double RadiusShare = 0.9;

    /// <summary>
    /// The trap, and a time not before the given one at which the passage should end; null if not reached.
    /// </summary>
    public static TrapSighting? Entry(ExactCase exact, FittedCycle found, Rational earliest) =>
        Work.Try(Budget, () => Follow(Passage.Integrator(exact), found, earliest.ToDouble()));

    private static TrapSighting? Follow(Lohner lohner, FittedCycle found, double earliest)
    {
        var (guess, cycle) = found;
        EnclosedStep? last = null;
        while (lohner.Advance() is { } step)
        {
            var previousStart = last?.Start ?? 0;
            last = step;
            Interval64[] At(double time) => cycle.Field.CoordinatesOf(step.StatesAt(Interval64.Point(time)));
            bool IsAbove(double time) => cycle.Section.HeightOf(At(time)).Middle > 0;
            if (step.End <= earliest || IsAbove(step.Start) || !IsAbove(step.End))
            {
                continue;
            }

            var (below, above) = (step.Start, step.End);
            for (var i = 0; i < Halvings; i++)
            {
                var middle = (below + above) / 2;
                (below, above) = IsAbove(middle) ? (below, middle) : (middle, above);
            }

            // The passage ends a step before the crossing, and at once where the start is at the trap.
            var end = Math.Max(earliest, above < 2 * guess.Period ? 0 : previousStart);
            var isInTrap = cycle.Section.PlaceOf(At(above)).Norm().High < RadiusShare * guess.Radius;
            if (isInTrap && below > end)
            {
                return new TrapSighting(Rational.FromDouble(end), new CycleTrap(guess, above - end), []);
            }
        }

        return null;
    }
}
