using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Finding.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>An exact case for a check, with what a thorough run sees there as a hint.</summary>
internal sealed class ProposedWitness(TrialRunner runner, Candidate candidate)
{
    public Proposal Proposal { get; } = candidate.ToProposal();

    public Trial Trial => field ??= runner.Try(candidate.Case, Effort.Thorough);
}
