using FoodWebVerify.Properties.Claims;

namespace FoodWebVerify.Properties.Proofs;

/// <summary>Summarises an accepted certificate for a reader.</summary>
internal static class Narrator
{
    public static IReadOnlyList<string> Tell(Goal goal, Certificate certificate) =>
        [goal.Then == Formulas.False ? "The hypotheses contradict each other." : $"A failure of the conclusion is refuted {(certificate is ByCases ? "case by case" : "directly")}."];
}
