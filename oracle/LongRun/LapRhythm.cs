namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Tells laps of irregular length from those of a spiral, which lengthen or shorten steadily.</summary>
internal static class LapRhythm
{
    /// <summary>Fewer laps than this say nothing of chaos.</summary>
    public const int FewestLaps = 24;

    // A smaller relative change in the length of a lap may be integration error.
    private const double LeastChange = 1e-5;

    // More than one lap in so many must lengthen, and as many shorten.
    private const int Rarest = 8;

    public static bool IsIrregular(List<Lap> laps)
    {
        double[] durations = [.. laps.Zip(laps.Skip(1), (earlier, later) => later.Time - earlier.Time)];
        double[] changes = [.. durations.Zip(durations.Skip(1), (earlier, later) => (later - earlier) / later)];
        var longer = changes.Count(change => change > LeastChange);
        var shorter = changes.Count(change => change < -LeastChange);
        return Math.Min(longer, shorter) > changes.Length / Rarest;
    }
}
