using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Telling;

namespace FoodWebVerify.Properties.Proofs;

/// <summary>Evidence that a goal holds in every case. Only an accepted certificate makes one.</summary>
internal sealed class CheckedProof
{
    private readonly Lazy<IReadOnlyList<string>> argument;

    private CheckedProof(Goal goal, Certificate certificate)
    {
        Goal = goal;
        argument = new(() => Narrator.Tell(goal, certificate));
    }

    public Goal Goal { get; }

    /// <summary>A summary for the reader, a sentence a step, with formulas between backticks.</summary>
    public IReadOnlyList<string> Argument => argument.Value;

    public static CheckedProof? From(Goal goal, Certificate certificate) => ProofChecker.Accepts(goal, certificate) ? new CheckedProof(goal, certificate) : null;
}
