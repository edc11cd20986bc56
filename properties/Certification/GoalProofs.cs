using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs;

namespace FoodWebVerify.Properties.Certification;

/// <summary>Sends a goal to the prover that suits it.</summary>
internal static class GoalProofs
{
    /// <summary>The argument of a checked proof; null if none was found.</summary>
    public static IReadOnlyList<string>? ArgumentFor(Goal goal) => goal.IsAboutSolutions ? null : Prover.Prove(goal)?.Argument;
}
