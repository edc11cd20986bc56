using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>
/// Something that the enclosed solution has met by a time: a basin, or moments that break a condition.
/// </summary>
internal sealed record TrapSighting(Rational Time, Trap? Trap, IReadOnlyList<Rational> Moments);

/// <summary>Follows the enclosure of one solution, and reports what it meets.</summary>
internal static class Voyage
{
    private const int MaxSteps = 6_000;

    // A condition may need the solution deep inside a basin, so an entry is reported again at twice the time.
    private const int MaxEntries = 6;

    public static IEnumerable<TrapSighting> Sightings(
        ExactCase exact,
        List<(EquilibriumTrap Trap, CertifiedBasin Basin)> basins,
        IEnumerable<Formula> toBreak
    )
    {
        var values = new BoxValues(exact);
        var finders = toBreak.Select(body => new BreachFinder(values, body)).ToList();
        var lohner = Passage.Integrator(exact);
        var entries = basins.Count > 0 ? 0 : MaxEntries;
        var lastEntry = 0.0;
        for (var count = 0; count < MaxSteps && (finders.Count > 0 || entries < MaxEntries); count++)
        {
            if (lohner.Advance() is not { } step)
            {
                yield break;
            }

            foreach (var finder in finders.ToList())
            {
                if (finder.In(step) is [_, ..] times)
                {
                    finders.Remove(finder);
                    yield return new TrapSighting(
                        Rational.FromDouble(step.End),
                        null,
                        [.. times.Select(Rational.FromDouble)]
                    );
                }
            }

            if (entries < MaxEntries && step.End >= 2 * lastEntry && Entered(step, basins) is { } trap)
            {
                entries++;
                lastEntry = step.End;
                yield return new TrapSighting(Rational.FromDouble(step.End), trap, []);
            }
        }
    }

    /// <summary>The times after 8, 32 and 128 steps, with the states.</summary>
    public static IEnumerable<(Rational Time, Interval[] Box)> Stations(ExactCase exact)
    {
        int[] stations = [8, 32, 128];
        var lohner = Passage.Integrator(exact);
        for (var count = 1; count <= stations[^1] && lohner.Advance() is { } step; count++)
        {
            var box = stations.Contains(count) ? Stretch.Of(step, Interval64.Point(step.End)).Box : null;
            if (box is not null && box.All(side => side.IsFinite))
            {
                yield return (Rational.FromDouble(step.End), box);
            }
        }
    }

    private static EquilibriumTrap? Entered(
        EnclosedStep step,
        List<(EquilibriumTrap Trap, CertifiedBasin Basin)> basins
    )
    {
        var end = Stretch.Of(step, Interval64.Point(step.End)).Box;
        return basins.Find(found => found.Basin.BoxOfSolutionsFrom(end) is not null).Trap;
    }
}
