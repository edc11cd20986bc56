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
    private const long RacePerCase = 1_500;

    private readonly TrialRunner bench;
    private readonly TrialSampler survey;
    private readonly ulong seed;
    private readonly int quota;
    private readonly HashSet<Trial> attempted = new(ReferenceEqualityComparer.Instance);

    private SolutionSearch(Goal goal, bool existential, ulong seed, int quota, CancellationToken cancellation)
    {
        bench = new TrialRunner(goal, cancellation);
        survey = new TrialSampler(bench, existential, seed);
        this.seed = seed;
        this.quota = quota;
    }

    // Such a conclusion has no margin to climb: it holds in full until a new attractor appears.
    private bool HasQualitativeConclusion =>
        bench.Goal.Goal.Then.Atoms().Any(atom => atom is SolutionAtom and not (Always or StaysPositive));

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
        IEnumerable<Trial> Failures() => survey.Trials.Where(trial => trial.Fails).OrderBy(TrialShrinker.Awkwardness);
        var found = survey
            .Batches(quota, leaveNoneOpen: false)
            .Select(census => census.Cases >= CasesForRate || bench.Work >= WorkForRate ? Among(Failures()) : null)
            .FirstOrDefault(confirmed => confirmed is not null);
        found ??= Among(Failures())
            ?? Among(new TrialClimber(bench, wantsExample: false, seed).From(survey.Trials, ClimbPerCase * quota))
            ?? (
                HasQualitativeConclusion
                    ? Among(new SearchFromOutside(bench, seed).Failures(RacePerCase * quota))
                    : null
            );
        if (found is not null)
        {
            return survey.Findings with { Counterexample = found };
        }

        // Failures that were not confirmed are undecided. A few that sit where doubles cannot tell damping from none
        // cast no doubt.
        var failures = Failures().ToList();
        var isDoubtful =
            failures.Count > TrialCounts.SuspectShare * survey.Census.Cases
            || failures.Concat(attempted).Any(trial => !trial.IsMarginal);
        var findings = survey.Findings with
        {
            Cases = survey.Census.Cases - failures.Count,
            Unknown = survey.Census.Unknown + failures.Count,
        };
        return findings with
        {
            Shortcoming = isDoubtful
                ? "Floating point found a case that fails, but closer examination did not confirm it."
                : WhyUnsupported(),
        };
    }

    private SolutionFindings ForSome()
    {
        NumericalExample? Among(IEnumerable<Trial> trials) => FirstConfirmed(trials, NumericalExample.Confirm);
        var isStartOnly = EveryStartFails.Concerns(bench.Goal.Goal);
        var example = survey
            .Batches(isStartOnly ? Math.Max(quota, EveryStartFails.FewestStarts) : quota, leaveNoneOpen: isStartOnly)
            .Select(_ => Among(survey.Trials.Where(trial => trial.Passes).OrderBy(TrialShrinker.Awkwardness)))
            .FirstOrDefault(confirmed => confirmed is not null);
        example ??= Among(new TrialClimber(bench, wantsExample: true, seed).From(survey.Trials, ClimbPerCase * quota));
        var findings = survey.Findings with { FailureRate = null };
        if (example is not null)
        {
            return findings with { Example = example };
        }

        if (attempted.Count > 0)
        {
            return findings with
            {
                Shortcoming = "An example was found in floating point, but closer examination did not confirm it.",
            };
        }

        var refutation = EveryStartFails.IsSuggestedBy(bench.Goal.Goal, survey.Trials, isStartFree: !survey.IsFinite)
            ? FirstConfirmed(survey.Trials.Where(trial => trial.Fails).OrderBy(TrialShrinker.Awkwardness), typical =>
                EveryStartFails.Confirm(survey.Trials, typical)
            )
            : null;
        var open =
            survey.Census.Unknown == 0
                ? ""
                : FormattableString.Invariant(
                    $" Another {survey.Census.Unknown} could not be decided{CommonestReason()}."
                );
        var shortcoming = FormattableString.Invariant(
            $"No example was found among {survey.Census.Cases} cases, and no proof that there is none.{open}"
        );
        return findings with { EveryStartFails = refutation, Shortcoming = refutation is null ? shortcoming : null };
    }

    private T? FirstConfirmed<T>(IEnumerable<Trial> trials, Func<Proposal, T?> confirm)
        where T : class
    {
        foreach (var trial in trials.TakeWhile(_ => attempted.Count < MostAttempts).Where(attempted.Add))
        {
            if (
                TrialShrinker
                    .For(bench, trial, seed)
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

    private string? WhyUnsupported() =>
        survey.Census switch
        {
            { Cases: 0, Unknown: 0 } =>
                "No case that meets the hypotheses was found, and no proof that they contradict each other.",
            var census
                when census.HasManyUnknown || census.HasManySuspects || (survey.IsFinite && census.Unknown > 0) =>
                census.Cases + census.Unknown == 1
                    ? $"The one case could not be decided{CommonestReason()}."
                    : FormattableString.Invariant(
                        $"{census.Unknown} of the {census.Cases + census.Unknown} cases tried could not be decided{CommonestReason()}."
                    ),
            var census when census.Cases < quota && !survey.IsFinite => FormattableString.Invariant(
                $"Only {census.Cases} cases that meet the hypotheses could be decided; {quota} are needed."
            ),
            _ => null,
        };

    private string CommonestReason()
    {
        var goal = bench.Goal;
        var reasons = survey
            .Trials.Where(trial => survey.Census.HasManySuspects ? trial.IsSuspect : trial.IsUnknown)
            .Select(trial =>
                trial.Fate is Undetermined open ? open.Reason
                : trial.Fate is LeavesDomain ? "the solution leaves the domain"
                : trial.Then.Grade == Grade.LikelyFalse
                    ? "the two sides of a strict comparison agree within the integration error"
                : trial.IsSuspect ? "a hypothesis holds only to within the integration error"
                : "the solution's long-run behaviour does not settle the formula"
            );
        return goal.Goal.Then.Atoms().Concat(goal.Hypotheses.Atoms()).OfType<Undecidable>().FirstOrDefault() is { } atom
            ? $". {atom.Reason.TrimEnd('.')}"
            : $": {reasons.GroupBy(reason => reason).MaxBy(group => group.Count())!.Key}";
    }
}
