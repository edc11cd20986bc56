using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs;
using FoodWebVerify.Properties.Proofs.Solutions;

namespace FoodWebVerify.Properties.Certification;

/// <summary>Sends a goal to the prover that suits it.</summary>
internal static class GoalProofs
{
    /// <summary>The argument of a checked proof; null if none was found.</summary>
    public static IReadOnlyList<string>? ArgumentFor(Goal goal) => goal.IsAboutSolutions ? SolutionProver.Prove(goal)?.Argument : Prover.Prove(goal)?.Argument;
}
