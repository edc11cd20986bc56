using System.Diagnostics;

namespace FoodWebVerify.Benchmarks;

/// <summary>
/// Seconds that an action takes. The least of several runs is the one that other programs disturbed least.
/// </summary>
internal static class Timing
{
    public static double Cpu(Action action, int repeats = 1) =>
        Least(action, repeats, () => Environment.CpuUsage.TotalTime);

    public static double Wall(Action action, int repeats = 1) =>
        Least(action, repeats, () => Stopwatch.GetElapsedTime(0));

    private static double Least(Action action, int repeats, Func<TimeSpan> now) =>
        Enumerable
            .Range(0, repeats)
            .Min(_ =>
            {
                var start = now();
                action();
                return (now() - start).TotalSeconds;
            });
}
