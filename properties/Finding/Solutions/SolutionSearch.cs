using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Settles a goal about solutions numerically: samples, climbs, shrinks, and hands what it finds to confirmation.
/// </summary>
internal sealed class SolutionSearch
{
    // So many cases are decided, or so much work is done, before the first failure is reported, to say how common
    // failure is.
    private const int CasesForRate = 200;
    private const long WorkForRate = 1_000_000;
    private const int MostAttempts = 4;

    // In steps of the integrator for each case asked for.
    private const long ClimbPerCase = 100;
    private const long FromOutsidePerCase = 1_500;

    private readonly TrialRunner runner;
    private readonly TrialSampler sampler;
    private readonly ulong seed;
    private readonly int quota;
    private readonly HashSet<Trial> attempted = new(ReferenceEqualityComparer.Instance);

    private SolutionSearch(Goal goal, bool existential, ulong seed, int quota, CancellationToken cancellation)
    {
        runner = new TrialRunner(goal, cancellation);
        sampler = new TrialSampler(runner, existential, seed);
        this.seed = seed;
        this.quota = quota;
    }

    // Such a conclusion has no margin to climb: it holds in full until a new attractor appears.
    private bool HasQualitativeConclusion =>
        runner.Goal.Goal.Then.Atoms().Any(atom => atom is SolutionAtom and not (Always or StaysPositive));

    public static SolutionFindings Run(
        Goal goal,
        bool existential,
        ulong seed,
        int cases,
        CancellationToken cancellation
    )
    {
        var search = new SolutionSearch(goal, existential, seed, cases, cancellation);
        return existential ? search.ForSome() : search.ForAll();
    }

    private SolutionFindings ForAll()
    {
        NumericalCounterexample? Among(IEnumerable<Trial> trials) =>
            FirstConfirmed(trials, NumericalCounterexample.Confirm);
        IEnumerable<Trial> Failures() => sampler.Trials.Where(trial => trial.Fails).OrderBy(TrialShrinker.Awkwardness);
        var found = sampler
            .Batches(quota, leaveNoneOpen: false)
            .Select(counts => counts.Cases >= CasesForRate || runner.Work >= WorkForRate ? Among(Failures()) : null)
            .FirstOrDefault(confirmed => confirmed is not null);
        found ??= Among(Failures())
            ?? Among(new TrialClimber(runner, wantsExample: false, seed).From(sampler.Trials, ClimbPerCase * quota))
            ?? (
                HasQualitativeConclusion
                    ? Among(new SearchFromOutside(runner, seed).Failures(FromOutsidePerCase * quota))
                    : null
            );
        if (found is not null)
        {
            return sampler.Findings with { Counterexample = found };
        }

        // Failures that were not confirmed are undecided. A few that sit where doubles cannot tell damping from none
        // cast no doubt.
        var failures = Failures().ToList();
        var isDoubtful =
            failures.Count > TrialCounts.SuspectShare * sampler.Counts.Cases
            || failures.Concat(attempted).Any(trial => !trial.IsMarginal);
        var findings = sampler.Findings with
        {
            Cases = sampler.Counts.Cases - failures.Count,
            Unknown = sampler.Counts.Unknown + failures.Count,
        };
        return findings with
        {
            Shortcoming = isDoubtful ? new SearchShortcoming.UnconfirmedFailure() : WhyUnsupported(),
        };
    }

    private SolutionFindings ForSome()
    {
        NumericalExample? Among(IEnumerable<Trial> trials) => FirstConfirmed(trials, NumericalExample.Confirm);
        var isStartOnly = EveryStartFails.Concerns(runner.Goal.Goal);
        var example = sampler
            .Batches(isStartOnly ? Math.Max(quota, EveryStartFails.FewestStarts) : quota, leaveNoneOpen: isStartOnly)
            .Select(_ => Among(sampler.Trials.Where(trial => trial.Passes).OrderBy(TrialShrinker.Awkwardness)))
            .FirstOrDefault(confirmed => confirmed is not null);
        example ??= Among(
            new TrialClimber(runner, wantsExample: true, seed).From(sampler.Trials, ClimbPerCase * quota)
        );
        var findings = sampler.Findings with { FailureRate = null };
        if (example is not null)
        {
            return findings with { Example = example };
        }

        if (attempted.Count > 0)
        {
            return findings with { Shortcoming = new SearchShortcoming.UnconfirmedExample() };
        }

        var refutation = EveryStartFails.IsSuggestedBy(runner.Goal.Goal, sampler.Trials, isStartFree: !sampler.IsFinite)
            ? FirstConfirmed(sampler.Trials.Where(trial => trial.Fails).OrderBy(TrialShrinker.Awkwardness), typical =>
                EveryStartFails.Confirm(sampler.Trials, typical)
            )
            : null;
        var obstacle = sampler.Counts.Unknown == 0 ? null : CommonestObstacle();
        var shortcoming = new SearchShortcoming.NoExampleFound(sampler.Counts.Cases, sampler.Counts.Unknown, obstacle);
        return findings with { EveryStartFails = refutation, Shortcoming = refutation is null ? shortcoming : null };
    }

    private T? FirstConfirmed<T>(IEnumerable<Trial> trials, Func<Proposal, T?> confirm)
        where T : class
    {
        foreach (var trial in trials.TakeWhile(_ => attempted.Count < MostAttempts).Where(attempted.Add))
        {
            if (
                TrialShrinker
                    .For(runner, trial, seed)
                    .Select(candidate => confirm(candidate.ToProposal()))
                    .FirstOrDefault(confirmed => confirmed is not null) is
                { } found
            )
            {
                return found;
            }
        }

        return null;
    }

    private SearchShortcoming? WhyUnsupported()
    {
        var counts = sampler.Counts;
        if (counts is { Cases: 0, Unknown: 0 })
        {
            return new SearchShortcoming.NoCaseFound();
        }

        if (counts.HasManyUnknown || counts.HasManySuspects || (sampler.IsFinite && counts.Unknown > 0))
        {
            var tried = counts.Cases + counts.Unknown;
            return new SearchShortcoming.TooManyUndecided(counts.Unknown, tried, CommonestObstacle());
        }

        return counts.Cases < quota && !sampler.IsFinite
            ? new SearchShortcoming.TooFewDecided(counts.Cases, quota)
            : null;
    }

    private CaseObstacle CommonestObstacle()
    {
        var goal = runner.Goal;
        var atoms = goal.Goal.Then.Atoms().Concat(goal.Hypotheses.Atoms());
        if (atoms.OfType<Undecidable>().FirstOrDefault() is { } atom)
        {
            return new CaseObstacle.UndecidableAtom(atom);
        }

        var open = sampler.Trials.Where(trial => sampler.Counts.HasManySuspects ? trial.IsSuspect : trial.IsUnknown);
        return open.GroupBy(ObstacleTo).MaxBy(group => group.Count())!.Key;
    }

    private static CaseObstacle ObstacleTo(Trial trial) =>
        trial switch
        {
            { Fate: Undetermined open } => new CaseObstacle.UnknownFate(open.Reason),
            { Fate: LeavesDomain } => new CaseObstacle.DomainLeft(),
            { Then.Grade: Grade.LikelyFalse } => new CaseObstacle.SidesTooClose(),
            { IsSuspect: true } => new CaseObstacle.DoubtfulHypothesis(),
            _ => new CaseObstacle.FateTellsNothing(),
        };
}
