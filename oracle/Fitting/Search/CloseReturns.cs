namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>
/// Where a long solution nearly repeats itself. That happens on the way to a stable cycle, and near the unstable ones
/// that chaos is full of.
/// </summary>
internal static class CloseReturns
{
    private const int Anchors = 24;
    private const int MostSeeds = 4;

    // As shares of the extent of the late path: how far a solution must go, and how near it must come back.
    private const double Away = 0.3;
    private const double Near = 0.08;

    // In units: a smaller swing is taken for a spiral into an equilibrium.
    private const double SmallestExtent = 1e-3;

    // Returns whose times differ by less than this share are taken for returns along one cycle.
    private const double SamePeriod = 0.1;

    // The share of its range that a lasting swing keeps from one part of the path to a later one.
    private const double Lasting = 0.8;

    /// <summary>Points of the path, each with the time after which it comes back; the shortest first.</summary>
    public static IEnumerable<Waypoint> In(SearchSpace space, List<Waypoint> path)
    {
        var late = path[(path.Count / 2)..];
        var extent = late.Select(point => space.Distance(point.Place, late[^1].Place)).DefaultIfEmpty().Max();
        if (extent < SmallestExtent)
        {
            return [];
        }

        var returns = Enumerable
            .Range(0, Anchors)
            .Select(k => FirstReturn(space, late, k * late.Count / Anchors, extent))
            .OfType<(Waypoint Seed, double Gap)>()
            .OrderBy(found => found.Gap);
        List<Waypoint> seeds = [];
        foreach (var (seed, _) in returns)
        {
            if (!seeds.Exists(other => Math.Abs(other.Time / seed.Time - 1) < SamePeriod))
            {
                seeds.Add(seed);
            }
        }

        // A cycle that has just doubled its period comes close after half of it.
        var doubled = seeds.Take(1).Select(seed => seed with { Time = 2 * seed.Time });
        return [.. seeds.OrderBy(seed => seed.Time).Take(MostSeeds), .. doubled];
    }

    /// <summary>
    /// Whether the path swings as widely at its end as before, and about the same place in every variable.
    /// </summary>
    public static bool KeepsSwinging(SearchSpace space, List<Waypoint> path)
    {
        (double Low, double High) RangeOf(int quarter, int i)
        {
            var values = path[(quarter * path.Count / 4)..((quarter + 1) * path.Count / 4)].Select(at => at.Place[i]);
            return (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        }

        bool Lasts(int i)
        {
            var (early, late) = (RangeOf(1, i), RangeOf(3, i));
            var common = Math.Min(early.High, late.High) - Math.Max(early.Low, late.Low);
            return common >= Lasting * Math.Max(early.High - early.Low, late.High - late.Low);
        }

        bool Swings(int i) => RangeOf(3, i) is var (low, high) && high - low > SmallestExtent * space.Units[i];
        var variables = Enumerable.Range(0, space.Dimension).ToList();
        return variables.Exists(Swings) && variables.Where(Swings).All(Lasts);
    }

    /// <summary>The distance, in units, from a point to the segment between two others.</summary>
    public static (double Gap, double Share) ToSegment(SearchSpace space, double[] point, double[] from, double[] to)
    {
        var (along, length) = (0.0, double.Epsilon);
        for (var i = 0; i < point.Length; i++)
        {
            var step = (to[i] - from[i]) / space.Units[i];
            along += step * (point[i] - from[i]) / space.Units[i];
            length += step * step;
        }

        var share = Math.Clamp(along / length, 0, 1);
        var gap = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            gap = Math.Max(gap, Math.Abs(from[i] + share * (to[i] - from[i]) - point[i]) / space.Units[i]);
        }

        return (gap, share);
    }

    private static (Waypoint Seed, double Gap)? FirstReturn(
        SearchSpace space,
        List<Waypoint> path,
        int start,
        double extent
    )
    {
        var anchor = path[start];
        var away = path.FindIndex(start, point => space.Distance(point.Place, anchor.Place) > Away * extent);
        (Waypoint Seed, double Gap)? best = null;
        for (var k = away; k > 0 && k < path.Count - 1; k++)
        {
            var (gap, share) = ToSegment(space, anchor.Place, path[k].Place, path[k + 1].Place);
            if (gap < (best?.Gap ?? Near * extent))
            {
                var time = path[k].Time + share * (path[k + 1].Time - path[k].Time);
                best = (anchor with { Time = time - anchor.Time }, gap);
            }
            else if (best is not null && gap > Away * extent)
            {
                break;
            }
        }

        return best;
    }
}
