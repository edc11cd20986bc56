using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Looks for a certificate either way at the case of a goal that leaves nothing free. What floating point sees there
/// only decides which is tried first.
/// </summary>
internal static class OnlyCaseSearch
{
    private const long Patience = 4_000_000;

    public static (OrbitExample? Example, OrbitCounterexample? Failure) Run(Goal goal, CancellationToken cancellation)
    {
        if (!goal.IsAboutSolutions || !OnlyCase.LeavesNothingFree(goal))
        {
            return default;
        }

        var runner = new TrialRunner(goal, cancellation);
        if (new Sampler(runner.Space, 1).Cases(Patience).Take(1).ToList() is not [var only])
        {
            return default;
        }

        var proposal = Candidate.Of(runner.Space, only.Case).ToProposal();
        var trial = runner.Try(only.Case, Effort.Patient);
        var failure = trial.Passes ? null : OrbitCertifier.Refute(proposal, trial.Fate);
        var example = failure is null ? OrbitCertifier.Establish(proposal, trial.Fate) : null;
        if (example is null && trial.Passes)
        {
            failure = OrbitCertifier.Refute(proposal, trial.Fate);
        }

        return (example, failure);
    }
}
