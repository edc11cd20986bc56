using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Solutions;

/// <summary>Draws the cases of a goal and integrates them in batches, giving longer runs to some of those left open.</summary>
internal sealed class Survey(Bench bench, bool wantsExample, ulong seed)
{
    private const int FirstBatch = 8;
    private const int LargestBatch = 128;
    private const long Patience = 60_000_000;

    // Steps of a walk between two of its cases: an integration costs far more than they do.
    private const int Stride = 12;

    // For each case asked for: the steps of all runs, those of longer runs while few cases are open, and the cases that may miss.
    private const long WorkPerCase = 80_000;
    private const long SpareWorkPerCase = 150;
    private const int MissesPerCase = 30;

    // Longer runs stop when fewer than one in so many decides its case.
    private const int RetriesPerRescue = 10;

    private readonly Sampler sampler = new(bench.Space, seed, stride: Stride);
    private readonly bool asksChaos = bench.Goal.Goal.Then.Atoms().Concat(bench.Goal.Hypotheses.Atoms()).OfType<IsChaotic>().Any();
    private bool isUpheld;
    private int retried;
    private int rescued;
    private long patientWork;

    public List<Trial> Trials { get; } = [];

    public Census Census { get; } = new(bench.Goal.Goal);

    /// <summary>Whether nothing is free, so that there are only a few cases.</summary>
    public bool IsFinite => bench.Space.Charts.All(chart => chart.Free.Length == 0);

    public SolutionFindings Findings => new(Census.Cases, sampler.Missed + Census.Missed, Census.Unknown, Census.FailureRate);

    /// <summary>Batches of trials until the quota is decided or the work is spent. With <paramref name="leaveNoneOpen"/> every open case gets longer runs.</summary>
    public IEnumerable<Trial[]> Batches(int quota, bool leaveNoneOpen)
    {
        var variation = new StartVariation(bench.Space, bench.Goal.Start.Start.Value, Draws.StepsFor(seed, 20));
        using var samples = sampler.Cases(Patience).GetEnumerator();
        var allowance = Math.Max(quota, 100);
        for (var size = FirstBatch; (Census.Cases < quota || IsFinite) && HasHope(allowance); size = Math.Min(2 * size, LargestBatch))
        {
            var drawn = new List<Sample>();
            while (drawn.Count < Math.Min(size, Math.Max(FirstBatch, quota - Census.Cases + Census.Missed)) && samples.MoveNext())
            {
                drawn.Add(samples.Current);
            }

            if (drawn.Count == 0)
            {
                yield break;
            }

            var trials = bench.Try([.. drawn.Select(sample => Trials.Count == 0 ? sample.Case : variation.Vary(sample.Case))], IsFinite ? Effort.Thorough : Effort.Quick);
            if (!IsFinite)
            {
                RetryOpen(trials, allowance, leaveNoneOpen && Census.Unknown == 0);
                Recheck(trials);
            }

            foreach (var (trial, sample) in trials.Zip(drawn))
            {
                Trials.Add(trial);
                Census.Add(trial, sample.IsIndependent);
            }

            yield return trials;
        }
    }

    private bool HasHope(int allowance) => Census.Unknown < allowance && Census.Missed < MissesPerCase * allowance && bench.Work < WorkPerCase * allowance;

    private void RetryOpen(Trial[] trials, int allowance, bool leaveNoneOpen)
    {
        var open = Enumerable.Range(0, trials.Length).Where(i => trials[i].IsUnfinished).ToArray();
        bool IsWorthIt(int i) => leaveNoneOpen || Census.Needs(trials[i]) || patientWork < SpareWorkPerCase * allowance;
        foreach (var group in open.Where(IsWorthIt).Chunk(FirstBatch).TakeWhile(_ => HasHope(allowance) && retried < RetriesPerRescue * (rescued + 4)))
        {
            var before = bench.Work;
            foreach (var (i, trial) in group.Zip(bench.Try([.. group.Select(i => trials[i].Case)], Effort.Patient)))
            {
                trials[i] = trial;
                rescued += trial.IsUnknown ? 0 : 1;
                retried++;
            }

            patientWork += bench.Work - before;
        }

        // One open case is enough to save a claim about some case, so each is worth the longest run until one stays open.
        foreach (var i in open.Where(i => leaveNoneOpen && trials[i].IsUnfinished && !Array.Exists(trials, trial => trial.Passes)))
        {
            trials[i] = bench.Try(trials[i].Case, Effort.Thorough);
            leaveNoneOpen = !trials[i].IsUnknown && HasHope(allowance);
        }
    }

    // What would settle the claim is repeated thoroughly until one such result stands. A chaotic transient does not.
    private void Recheck(Trial[] trials)
    {
        for (var i = 0; i < trials.Length && !isUpheld; i++)
        {
            if (trials[i].Settles(wantsExample) || (asksChaos && trials[i].Fate is Chaotic))
            {
                var again = bench.Try(trials[i].Case, Effort.Thorough);
                isUpheld = again.IsUnknown || (again.Passes, again.Fails) == (trials[i].Passes, trials[i].Fails);
                trials[i] = isUpheld ? trials[i] : again;
            }
        }
    }
}
