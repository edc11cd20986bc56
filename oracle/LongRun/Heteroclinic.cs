using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Recognises the approach to a heteroclinic loop: the laps lengthen and the troughs deepen by a steady factor above 1,
/// while the peaks stay put. On the way to a cycle, however deep its troughs, the factor is below 1.
/// </summary>
/// <remarks>
/// The classic case is May and Leonard (1975), Nonlinear aspects of competition between three species.
/// </remarks>
internal static class Heteroclinic
{
    // Five returns give four durations, three increases and two factors to compare.
    private const int LapsNeeded = 5;

    // A factor closer to 1 is not told from the slow approach to a cycle.
    private const double LeastRatio = 1.005;

    // The peaks must have stayed put while the laps grew by this factor. In a slow outward spiral they creep up.
    private const double Lengthening = 8;

    // Troughs this deep have no effect on the other species, so the factor has reached its limit.
    private const double Depth = 100;

    // Two successive factors may differ by this share of their excess over 1.
    private const double RatioTolerance = 0.1;

    // In the unit of a coordinate: how far its extremes may move while the laps lengthen, and its place on the section
    // in one lap.
    private const double ExtremeTolerance = 0.05;
    private const double ReturnTolerance = 1e-4;

    // By how much the peak of a dying species' logarithm falls in a lap.
    private const double LeastDecline = 1;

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
        bool IsVanishing(int i) =>
            field.IsLogged(i)
            && last.Extent.Low[i] < -Depth
            && SteadyRatio([.. laps.Skip(1).Select(lap => -lap.Extent.Low[i])]) is not null;
        bool IsDying(int i) =>
            last.Extent.High[i] < -Depth && last.Extent.High[i] < before.Extent.High[i] - LeastDecline;

        var indices = Enumerable.Range(0, field.Dimension).ToArray();
        var vanishing = Face.Of(indices.Where(IsVanishing));
        var dying = Face.Of(vanishing.Indices.Where(IsDying));
        bool IsSteady(int i)
        {
            if (dying.Contains(i))
            {
                return true;
            }

            var unit = field.UnitOf(i);
            var keepsPeak = Math.Abs(last.Extent.High[i] - early.Extent.High[i]) < ExtremeTolerance * unit;
            var keepsTrough = Math.Abs(last.Extent.Low[i] - early.Extent.Low[i]) < ExtremeTolerance * unit;
            var returnsAlike = Math.Abs(last.Coordinates[i] - before.Coordinates[i]) < ReturnTolerance * unit;
            var returnsLower = last.Coordinates[i] < before.Coordinates[i];
            return vanishing.Contains(i)
                ? keepsPeak && (returnsAlike || returnsLower)
                : keepsPeak && keepsTrough && returnsAlike;
        }

        if (vanishing == dying || !indices.All(IsSteady) || field.HasDrift(last.Extent, excepted: dying))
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
        var isSteady = Math.Abs(first - second) < RatioTolerance * (second - 1);
        return changes[0] > 0 && second >= LeastRatio && isSteady ? second : null;
    }
}
