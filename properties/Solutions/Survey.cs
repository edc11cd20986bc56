using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Results;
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

    // In steps for each case asked for: all the work, and what longer runs may take while few cases are open.
    private const long WorkPerCase = 80_000;
    private const long SpareWorkPerCase = 150;

    // Longer runs stop when fewer than one in so many decides its case.
    private const int RetriesPerRescue = 10;

    // Support needs this many decided cases for each undecided one.
    private const int DecidedPerUnknown = 4;
    private const int DecidedPerSuspect = 50;

    private readonly Sampler sampler = new(bench.Space, seed, stride: Stride);
    private readonly bool asksChaos = bench.Goal.Goal.Then.Atoms().Concat(bench.Goal.Hypotheses.Atoms()).OfType<IsChaotic>().Any();
    private bool isUpheld;
    private bool hasGivenUp;
    private int retried;
    private int rescued;
    private long patientWork;
    private int missed;
    private int independent;
    private int independentFailures;

    public List<Trial> Trials { get; } = [];

    public int Cases { get; private set; }

    public int Unknown { get; private set; }

    /// <summary>Whether nothing is free, so that there are only a few cases.</summary>
    public bool IsFinite => bench.Space.Charts.All(chart => chart.Free.Length == 0);

    public bool HasManyUnknown => Unknown * DecidedPerUnknown > Cases || (IsFinite && Unknown > 0);

    /// <summary>The undecided cases that lean towards failing. Extreme values explain a few; more suggest a failure that cannot be shown.</summary>
    public bool HasManySuspects => Trials.Count(trial => trial.IsSuspect) * DecidedPerSuspect > Cases;

    public SolutionFindings Findings => new(Cases, sampler.Missed + missed, Unknown, independent > 0 ? new FailureRate(independentFailures, independent) : null);

    /// <summary>Batches of trials until the quota is decided or the work is spent. With <paramref name="leaveNoneOpen"/> every open case gets a longer run.</summary>
    public IEnumerable<Trial[]> Batches(int quota, bool leaveNoneOpen)
    {
        var variation = new StartVariation(bench.Space, bench.Goal.Start.Start.Value, Draws.StepsFor(seed, 20));
        using var samples = sampler.Cases(Patience).GetEnumerator();
        var allowance = Math.Max(quota, 100);
        for (var size = FirstBatch; (Cases < quota || IsFinite) && Unknown < allowance && missed < 30 * allowance && bench.Work < WorkPerCase * allowance; size = Math.Min(2 * size, LargestBatch))
        {
            var drawn = new List<Sample>();
            while (drawn.Count < Math.Min(size, Math.Max(FirstBatch, quota - Cases + missed)) && samples.MoveNext())
            {
                drawn.Add(samples.Current);
            }

            if (drawn.Count == 0)
            {
                yield break;
            }

            var trials = bench.Try([.. drawn.Select(sample => Trials.Count == 0 ? sample.Case : variation.Vary(sample.Case))], IsFinite ? Effort.Thorough : Effort.Quick);
            RetryOpen(trials, allowance, leaveNoneOpen);
            Recheck(trials);
            foreach (var (trial, sample) in trials.Zip(drawn))
            {
                Count(trial, sample.IsIndependent);
            }

            yield return trials;
        }
    }

    private void RetryOpen(Trial[] trials, int allowance, bool leaveNoneOpen)
    {
        var open = Enumerable.Range(0, trials.Length).Where(i => trials[i].IsUnfinished && !IsFinite).ToArray();
        var left = Unknown + trials.Count(trial => trial.IsUnknown);
        foreach (var group in open.Chunk(FirstBatch))
        {
            var isNeeded = leaveNoneOpen || left * (DecidedPerUnknown + 3) > Trials.Count + trials.Length;
            if (bench.Work > WorkPerCase * allowance || retried >= RetriesPerRescue * (rescued + 4) || !(isNeeded || patientWork < SpareWorkPerCase * allowance))
            {
                return;
            }

            var before = bench.Work;
            foreach (var (i, trial) in group.Zip(bench.Try([.. group.Select(i => trials[i].Case)], Effort.Patient)))
            {
                trials[i] = trial;
                left -= trial.IsUnknown ? 0 : 1;
                rescued += trial.IsUnknown ? 0 : 1;
                retried++;
            }

            patientWork += bench.Work - before;
        }

        // One open case is enough to save a claim about some case, so a few are worth the longest run.
        foreach (var i in open.Where(i => leaveNoneOpen && trials[i].IsUnfinished && !Array.Exists(trials, trial => trial.Passes)).TakeWhile(_ => !hasGivenUp))
        {
            trials[i] = bench.Try(trials[i].Case, Effort.Thorough);
            hasGivenUp = trials[i].IsUnknown || bench.Work > WorkPerCase * allowance;
        }
    }

    // What would settle the claim is repeated thoroughly until one such result stands. A chaotic transient does not.
    private void Recheck(Trial[] trials)
    {
        for (var i = 0; i < trials.Length && !isUpheld && !IsFinite; i++)
        {
            if (trials[i].Settles(wantsExample) || (asksChaos && trials[i].Fate is Chaotic))
            {
                var again = bench.Try(trials[i].Case, Effort.Thorough);
                isUpheld = again.IsUnknown || (again.Passes, again.Fails) == (trials[i].Passes, trials[i].Fails);
                trials[i] = isUpheld ? trials[i] : again;
            }
        }
    }

    private void Count(Trial trial, bool isIndependent)
    {
        Trials.Add(trial);
        var isDecided = trial.Passes || trial.Fails;
        Cases += isDecided ? 1 : 0;
        Unknown += trial.IsUnknown ? 1 : 0;
        missed += trial.IsMissed ? 1 : 0;
        independent += isIndependent && isDecided ? 1 : 0;
        independentFailures += isIndependent && trial.Fails ? 1 : 0;
    }
}
