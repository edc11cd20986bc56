using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Draws the cases of a goal and integrates them in batches, giving longer runs to some of those left open.
/// </summary>
internal sealed class TrialSampler(TrialRunner runner, bool wantsExample, ulong seed)
{
    private const int FirstBatch = 8;
    private const int LargestBatch = 128;
    private const long Patience = 60_000_000;

    // Steps of a walk between two of its cases: an integration costs far more than they do.
    private const int Stride = 12;

    // For each case asked for: the steps of all runs, those of longer runs while few cases are open, and the cases that
    // may miss.
    private const long WorkPerCase = 80_000;
    private const long SpareWorkPerCase = 150;
    private const int MissesPerCase = 30;

    // Longer runs stop when fewer than one in so many decides its case.
    private const int RetriesPerRescue = 10;

    // However few cases are asked for, the budgets are those of this many.
    private const int LeastAllowance = 100;

    private readonly Sampler sampler = new(runner.Space, seed, stride: Stride);
    private readonly bool asksChaos = runner
        .Goal.Goal.Then.Atoms()
        .Concat(runner.Goal.Hypotheses.Atoms())
        .OfType<IsChaotic>()
        .Any();
    private readonly HashSet<int> retried = [];
    private bool isUpheld;
    private int rescued;
    private long patientWork;

    public List<Trial> Trials { get; } = [];

    public TrialCounts Counts { get; } = new(runner.Goal.Goal);

    /// <summary>Whether nothing is free, so that there are only a few cases.</summary>
    public bool IsFinite => runner.Space.Charts.All(chart => chart.Free.Length == 0);

    public SolutionFindings Findings =>
        new(Counts.Cases, sampler.Missed + Counts.Missed, Counts.Unknown, Counts.FailureRate);

    /// <summary>
    /// Adds batches of trials, pausing after each, until the quota is decided or the work is spent. With
    /// <paramref name="leaveNoneOpen"/> every open case gets longer runs.
    /// </summary>
    public IEnumerable<TrialCounts> Batches(int quota, bool leaveNoneOpen)
    {
        var variation = new StartVariation(runner.Space, runner.Goal.Start.Start.Value, SeededRandom.For(seed, 20));
        using var samples = sampler.Cases(Patience).GetEnumerator();
        var allowance = Math.Max(quota, LeastAllowance);
        for (
            var size = FirstBatch;
            (Counts.Cases < quota || IsFinite) && HasHope(allowance);
            size = Math.Min(2 * size, LargestBatch)
        )
        {
            var drawn = new List<Sample>();
            while (
                drawn.Count < Math.Min(size, Math.Max(FirstBatch, quota - Counts.Cases + Counts.Missed))
                && samples.MoveNext()
            )
            {
                drawn.Add(samples.Current);
            }

            if (drawn.Count == 0)
            {
                yield break;
            }

            var trials = runner.Try(
                [.. drawn.Select(sample => Trials.Count == 0 ? sample.Case : variation.Vary(sample.Case))],
                IsFinite ? Effort.Thorough : Effort.Quick
            );
            foreach (var (trial, sample) in trials.Zip(drawn))
            {
                Trials.Add(trial with { IsIndependent = sample.IsIndependent });
                Counts.Add(Trials[^1]);
            }

            if (!IsFinite)
            {
                RetryOpen(allowance, leaveNoneOpen);
                Recheck();
            }

            yield return Counts;
        }
    }

    private bool HasHope(int allowance) =>
        Counts.Unknown < allowance
        && Counts.Missed < MissesPerCase * allowance
        && runner.Work < WorkPerCase * allowance;

    private void RetryOpen(int allowance, bool leaveNoneOpen)
    {
        bool IsWorthIt(int i) =>
            Trials[i].IsUnfinished
            && !retried.Contains(i)
            && (leaveNoneOpen || Counts.Needs(Trials[i]) || patientWork < SpareWorkPerCase * allowance);
        bool GoesOn() => HasHope(allowance) && retried.Count < RetriesPerRescue * (rescued + 4);
        foreach (
            var group in Enumerable.Range(0, Trials.Count).Where(IsWorthIt).Chunk(FirstBatch).TakeWhile(_ => GoesOn())
        )
        {
            var before = runner.Work;
            foreach (var (i, trial) in group.Zip(runner.Try([.. group.Select(i => Trials[i].Case)], Effort.Patient)))
            {
                // One open case is enough to save a claim about some case, so each is worth the longest run until one
                // stays open.
                var isLongest =
                    leaveNoneOpen
                    && trial.IsUnfinished
                    && retried.Count == rescued
                    && !Trials.Exists(other => other.Passes);
                Replace(i, isLongest ? runner.Try(trial.Case, Effort.Thorough) : trial);
                rescued += Trials[i].IsUnknown ? 0 : 1;
                retried.Add(i);
            }

            patientWork += runner.Work - before;
        }
    }

    // What would settle the claim is repeated thoroughly until one such result stands. A chaotic transient does not.
    private void Recheck()
    {
        for (var i = 0; i < Trials.Count && !isUpheld; i++)
        {
            var trial = Trials[i];
            if (trial.Settles(wantsExample) || (asksChaos && trial.Fate is Chaotic))
            {
                var again = runner.Try(trial.Case, Effort.Thorough);
                isUpheld = again.IsUnknown || (again.Passes, again.Fails) == (trial.Passes, trial.Fails);
                if (!isUpheld)
                {
                    Replace(i, again);
                }
            }
        }
    }

    private void Replace(int index, Trial better)
    {
        Counts.Remove(Trials[index]);
        Trials[index] = better with { IsIndependent = Trials[index].IsIndependent };
        Counts.Add(Trials[index]);
    }
}
