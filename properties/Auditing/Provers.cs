using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Sends a goal to the prover that suits it.</summary>
internal static class Provers
{
    public static CheckedProof? Prove(Goal goal) =>
        goal.IsAboutSolutions ? SolutionProver.Prove(goal) : Prover.Prove(goal);
}
