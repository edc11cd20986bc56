using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Benchmarks.Integration;

/// <summary>How the batch integrator's time and memory follow the number of cores and of cases.</summary>
internal static class ScalingBenchmark
{
    private const int Rounds = 6;

    public static void Run()
    {
        var workload = Workload.FearScavenger();
        var flow = Flow.Of(workload.System);
        var options = new IntegrationOptions { Tolerance = 1e-15 };
        var cases = workload.Cases(workload.Count);
        void Integrate(int count, int threads, Action<Trajectory> finished = null) =>
            Batch.RunParallel(
                flow,
                options,
                Enumerable.Range(0, count).Select(i => workload.Begin(cases[i % cases.Length])),
                threads,
                finished
            );

        // The most that survives a full collection at eight moments of a run.
        long LiveBytes(int count)
        {
            var (done, most) = (0, 0L);
            Integrate(count, 1, _ =>
                most =
                    ++done % (count / 8) == count / 16
                        ? Math.Max(most, GC.GetTotalMemory(forceFullCollection: true))
                        : most
            );
            return most;
        }

        // Every timing covers the same work, so that none profits from being short.
        var (few, many) = (workload.Count, 10 * workload.Count);
        double Seconds(int count, int threads) =>
            (double)count
            / many
            * Timing.Wall(() =>
            {
                for (var done = 0; done < many; done += count)
                {
                    Integrate(count, threads);
                }
            });

        // The three take turns, so that a slow spell of the machine falls on all.
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ => (Few: Seconds(few, 1), Many: Seconds(many, 1), Shared: Seconds(many, 2)))
            .ToList();
        var (fewSeconds, manySeconds, sharedSeconds) = (
            rounds.Min(round => round.Few),
            rounds.Min(round => round.Many),
            rounds.Min(round => round.Shared)
        );
        LiveBytes(few);
        var (fewBytes, manyBytes) = (LiveBytes(few), LiveBytes(many));

        Markdown.Heading("Scaling");
        Markdown.Table(
            "solutions of fear-scavenger at 1e-15",
            "cores",
            "wall seconds",
            "against the row above",
            "live heap, KB"
        );
        Markdown.Row($"{few:n0}", "1", $"{fewSeconds:g3}", "", $"{fewBytes / 1024:n0}");
        Markdown.Row(
            $"{many:n0}",
            "1",
            $"{manySeconds:g3}",
            $"{manySeconds / fewSeconds:f2} times the time",
            $"{manyBytes / 1024:n0}"
        );
        Markdown.Row($"{many:n0}", "2", $"{sharedSeconds:g3}", $"{manySeconds / sharedSeconds:f2} times the speed", "");
    }
}
