using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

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

    // In steps of the integrator for each case asked for.
    private const long ClimbPerCase = 100;
    private const long FromOutsidePerCase = 1_500;

    private readonly TrialRunner runner;
    private readonly TrialSampler sampler;
    private readonly ulong seed;
    private readonly int quota;
    private readonly WitnessSearch witnesses;

    private SolutionSearch(Goal goal, bool existential, ulong seed, int quota, CancellationToken cancellation)
    {
        runner = new TrialRunner(goal, cancellation);
        sampler = new TrialSampler(runner, existential, seed);
        witnesses = new WitnessSearch(runner, seed);
        this.seed = seed;
        this.quota = quota;
    }

    // Such a conclusion has no margin to climb: it holds in full until a new attractor appears.
    private bool HasQualitativeConclusion =>
        runner.Goal.Goal.Then.Atoms().Any(atom => atom is SolutionAtom and not (Always or StaysPositive));

    public static SolutionFindings Run(
        Goal goal,
        Quantifier quantifier,
        ulong seed,
        int cases,
        CancellationToken cancellation
    )
    {
        var search = new SolutionSearch(goal, quantifier != Quantifier.All, seed, cases, cancellation);
        return quantifier == Quantifier.All ? search.ForAll() : search.ForSome(quantifier == Quantifier.Observable);
    }

    private SolutionFindings ForAll()
    {
        SolutionFindings? Among(IEnumerable<Trial> trials) => witnesses.Failure(trials, () => sampler.Findings);
        IEnumerable<Trial> Failures() => WitnessSearch.MildestFirst(sampler.Trials.Where(trial => trial.Fails));

        var found = sampler
            .Batches(quota, leaveNoneOpen: false)
            .Select(counts => counts.Cases >= CasesForRate || runner.Work >= WorkForRate ? Among(Failures()) : null)
            .FirstOrDefault(confirmed => confirmed is not null);
        found ??= Among(Failures());
        found ??= Among(new TrialClimber(runner, wantsExample: false, seed).From(sampler.Trials, ClimbPerCase * quota));
        if (found is null && HasQualitativeConclusion)
        {
            found = Among(new SearchFromOutside(runner, seed).Failures(FromOutsidePerCase * quota));
        }

        if (found is not null)
        {
            return found;
        }

        // Failures that were not confirmed are undecided. A few that sit where doubles cannot tell damping from none
        // cast no doubt.
        var failures = Failures().ToList();
        var isDoubtful =
            failures.Count > TrialCounts.SuspectShare * sampler.Counts.Cases
            || failures.Concat(witnesses.Attempted).Any(trial => !trial.IsMarginal);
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

    private SolutionFindings ForSome(bool isObservable)
    {
        SolutionFindings Findings() => sampler.Findings with { FailureRate = null };
        SolutionFindings? Among(IEnumerable<Trial> trials) => witnesses.Example(trials, isObservable, Findings);

        var isStartOnly = StartSurvey.Concerns(runner.Goal.Goal);
        var found = sampler
            .Batches(isStartOnly ? Math.Max(quota, EveryStartFails.FewestStarts) : quota, leaveNoneOpen: isStartOnly)
            .Select(_ => Among(WitnessSearch.MildestFirst(sampler.Trials.Where(trial => trial.Passes))))
            .FirstOrDefault(confirmed => confirmed is not null);
        found ??= Among(new TrialClimber(runner, wantsExample: true, seed).From(sampler.Trials, ClimbPerCase * quota));
        if (found is not null)
        {
            return found;
        }

        if (!isObservable && witnesses.OffTheSamples(sampler.Trials) is { } special)
        {
            return Findings() with { CertifiedExample = special };
        }

        if (witnesses.Attempted.Count > 0)
        {
            return Findings() with { Shortcoming = new SearchShortcoming.UnconfirmedExample() };
        }

        if (StartSurvey.IsSuggestedBy(runner.Goal.Goal, sampler.Trials, isStartFree: !sampler.IsFinite))
        {
            var everyStart = isObservable ? StartSurvey.Confirm(runner.Goal.Goal, sampler.Trials, witnesses) : null;
            var failures = WitnessSearch.MildestFirst(sampler.Trials.Where(trial => trial.Fails));
            var typical = everyStart is null ? witnesses.Suspect(failures) : null;
            if (everyStart is not null || typical is not null)
            {
                return Findings() with { EveryStartFails = everyStart, Suspicion = typical };
            }
        }

        var obstacle = sampler.Counts.Unknown == 0 ? null : CommonestObstacle();
        var shortcoming = new SearchShortcoming.NoExampleFound(sampler.Counts.Cases, sampler.Counts.Unknown, obstacle);
        return Findings() with { Shortcoming = shortcoming };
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

        // With so few cases, one that passes by a rate too small for doubles must bear a second look.
        if (sampler.IsFinite && sampler.Trials.Exists(trial => trial.Passes && trial.IsMarginal && !IsUpheld(trial)))
        {
            var obstacle = new CaseObstacle.UnknownFate(UndeterminedReason.NotConfirmed);
            return new SearchShortcoming.TooManyUndecided(1, counts.Cases, obstacle);
        }

        return counts.Cases < quota && !sampler.IsFinite
            ? new SearchShortcoming.TooFewDecided(counts.Cases, quota)
            : null;
    }

    private bool IsUpheld(Trial trial) =>
        NumericalExample.Confirm(Candidate.Of(runner.Space, trial.Case).ToProposal(), needsGeneric: false) is not null;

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
