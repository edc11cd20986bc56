namespace FoodWebVerify.Reports.Layout;

/// <summary>Deals strips onto pages.</summary>
internal static class Pager
{
    // A longer run of strips that want to stay together may be divided, since moving it whole would leave too large a gap.
    private const double LongestKept = 0.45;

    public static List<List<Strip>> Paginate(IReadOnlyList<Strip> strips, double height)
    {
        List<List<Strip>> pages = [[]];
        var used = 0.0;
        for (var i = 0; i < strips.Count; i++)
        {
            var strip = strips[i];
            var needed = i > 0 && strips[i - 1].KeepWithNext ? strip.SpaceBefore + strip.Height : Math.Max(Math.Min(RunHeight(strips, i), LongestKept * height), strip.SpaceBefore + strip.Height);
            if (used > 0 && (strip.StartsPage || used + needed > height))
            {
                pages.Add(strip.Header is { } header ? [header] : []);
                used = strip.Header?.Height ?? 0;
            }

            strip = used == 0 ? strip with { SpaceBefore = 0 } : strip;
            pages[^1].Add(strip);
            used += strip.SpaceBefore + strip.Height;
        }

        return pages;
    }

    private static double RunHeight(IReadOnlyList<Strip> strips, int start)
    {
        var height = 0.0;
        for (var i = start; i < strips.Count && (i == start || strips[i - 1].KeepWithNext); i++)
        {
            height += strips[i].SpaceBefore + strips[i].Height;
        }

        return height;
    }
}
