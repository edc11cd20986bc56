using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Follows the enclosure of one solution until a species is bound to reach 0.</summary>
internal static class ExtinctionVoyage
{
    private const int MaxSteps = 600;

    // A box is tried whenever the species has fallen by this factor.
    private const double FallBetweenTries = 8;

    // The box reaches 2^-4 of each coordinate beyond the enclosure.
    private const int MarginBits = 4;

    public static IEnumerable<TrapSighting> Sightings(ExactCase exact)
    {
        // Only a root or a real power of a species lets it reach 0 without passing it.
        var system = exact.Goal.System;
        bool MayVanish(int i) =>
            Guard
                .In([system.Rates[i]])
                .Any(guard => guard.Op != Op.Divide && guard.Mentions(name => name == system.Variables[i]));
        var triedAt = Enumerable
            .Range(0, system.Dimension)
            .Where(MayVanish)
            .ToDictionary(i => i, _ => double.PositiveInfinity);
        var lohner = Passage.Integrator(exact);
        for (var count = 0; count < MaxSteps && triedAt.Count > 0 && lohner.Advance() is { } step; count++)
        {
            var levels = lohner.States;
            foreach (
                var species in triedAt.Keys.Where(i => levels[i].High < triedAt[i] / FallBetweenTries).Order().ToList()
            )
            {
                triedAt[species] = levels[species].High;
                var end = Stretch.Of(step, Interval64.Point(step.End)).Box;
                var trap = new ExtinctionTrap(species, Array.ConvertAll(end, Widened));
                if (Extinction.ArrivalFrom(exact, end, trap) is not null)
                {
                    yield return new TrapSighting(Rational.FromDouble(step.End), trap, []);
                    yield break;
                }
            }
        }
    }

    private static Interval Widened(Interval side)
    {
        var margin = side.IsFinite ? side.Size.Scale(-MarginBits) : default;
        return side + Interval.Between(-margin, margin, BoxValues.Bits);
    }
}
