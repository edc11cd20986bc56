namespace FoodWebVerify.Reports.Layout;

/// <summary>Deals strips onto pages.</summary>
internal sealed class Pager
{
    // A longer run of strips that want to stay together may be divided, since moving it whole would leave too large a
    // gap.
    private const double LongestKept = 0.25;

    private readonly List<List<Strip>> pages =
    [
        [],
    ];
    private readonly Queue<Strip> floating = [];
    private readonly double height;
    private double used;

    private Pager(double height) => this.height = height;

    public static List<List<Strip>> Paginate(IReadOnlyList<Strip> strips, double height)
    {
        var pager = new Pager(height);
        foreach (var (i, strip) in strips.Index())
        {
            var run = i > 0 && strips[i - 1].KeepWithNext ? 0 : Math.Min(RunHeight(strips, i), LongestKept * height);
            pager.Add(strip, Math.Max(run, strip.SpaceBefore + strip.Height));
        }

        pager.PlaceFloating();
        return pager.pages;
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

    private void Add(Strip strip, double needed)
    {
        if (strip.Floats && (floating.Count > 0 || used + needed > height))
        {
            floating.Enqueue(strip);
            return;
        }

        if (strip.IsHeading || used + needed > height)
        {
            PlaceFloating();
        }

        Place(strip, needed);
    }

    private void PlaceFloating()
    {
        while (floating.TryDequeue(out var strip))
        {
            Place(strip, strip.SpaceBefore + strip.Height);
        }
    }

    private void Place(Strip strip, double needed)
    {
        if (used > 0 && (strip.StartsPage || used + needed > height))
        {
            pages.Add(strip.Header is { } header ? [header] : []);
            used = strip.Header?.Height ?? 0;
        }

        strip = used == 0 ? strip with { SpaceBefore = 0 } : strip;
        pages[^1].Add(strip);
        used += strip.SpaceBefore + strip.Height;
    }
}
