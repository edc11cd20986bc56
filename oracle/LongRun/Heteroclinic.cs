using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Recognises the approach to a heteroclinic loop: the laps lengthen and the troughs deepen by a steady factor above 1,
/// while the peaks stay put. On the way to a cycle, however deep its troughs, the factor is below 1.
/// </summary>
internal static class Heteroclinic
{
    private const int LapsNeeded = 5;
    private const double LeastRatio = 1.005;

    // The peaks must have stayed put while the laps grew by this factor. In a slow outward spiral they creep up.
    private const double Lengthening = 8;

    // Troughs this deep have no effect on the other species, so the factor has reached its limit.
    private const double Depth = 100;

    public static Loops? Read(Field field, Driver driver, List<Lap> all)
    {
        if (all.Count < LapsNeeded || all[^1].Time - all[^2].Time <= LeastRatio * (all[^2].Time - all[^3].Time))
        {
            return null;
        }

        var laps = all.GetRange(all.Count - LapsNeeded, LapsNeeded);
        var durations = Changes(laps.Select(lap => lap.Time));
        if (SteadyRatio(durations) is not { } ratio)
        {
            return null;
        }

        var shorter = Enumerable
            .Range(1, all.Count - 1)
            .LastOrDefault(k => all[k].Time - all[k - 1].Time <= durations[^1] / Lengthening);
        if (shorter == 0)
        {
            return null;
        }

        var (last, before, early) = (laps[^1], laps[^2], all[shorter]);
        var indices = Enumerable.Range(0, field.Dimension).ToArray();
        var vanishing = Face.Of(
            indices.Where(i =>
                field.IsLogged(i)
                && last.Extent.Low[i] < -Depth
                && SteadyRatio([.. laps.Skip(1).Select(lap => -lap.Extent.Low[i])]) is not null
            )
        );
        var dying = Face.Of(
            vanishing.Indices.Where(i =>
                last.Extent.High[i] < -Depth && last.Extent.High[i] < before.Extent.High[i] - 1
            )
        );
        bool IsSteady(int i) =>
            dying.Contains(i)
            || (
                Math.Abs(last.Extent.High[i] - early.Extent.High[i]) < 0.05 * field.UnitOf(i)
                && (
                    vanishing.Contains(i) || Math.Abs(last.Extent.Low[i] - early.Extent.Low[i]) < 0.05 * field.UnitOf(i)
                )
                && (
                    Math.Abs(last.Coordinates[i] - before.Coordinates[i]) < 1e-4 * field.UnitOf(i)
                    || (vanishing.Contains(i) && last.Coordinates[i] < before.Coordinates[i])
                )
            );
        if (vanishing == dying || !indices.All(IsSteady))
        {
            return null;
        }

        double[] floors = [.. indices.Select(i => vanishing.Contains(i) ? -Depth : double.NegativeInfinity)];
        return new Loops(
            ratio,
            vanishing,
            dying,
            Orbit.From(field, driver, before.Coordinates, durations[^1], dying, floors)
        );
    }

    private static double[] Changes(IEnumerable<double> values) =>
        [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier)];

    // The factor by which the increases of a growing sequence grow, if it is steady and above 1.
    private static double? SteadyRatio(double[] values)
    {
        var changes = Changes(values);
        var (first, second) = (changes[1] / changes[0], changes[2] / changes[1]);
        return changes[0] > 0 && second >= LeastRatio && Math.Abs(first - second) < 0.1 * (second - 1) ? second : null;
    }
}
