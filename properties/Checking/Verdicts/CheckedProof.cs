using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Verdicts;

/// <summary>
/// Evidence that a goal holds in every case. Only a certificate that a checker has accepted makes one.
/// </summary>
internal sealed class CheckedProof
{
    private CheckedProof(Goal goal, Certificate? algebra, SolutionCertificate? aboutSolutions)
    {
        Goal = goal;
        Algebra = algebra;
        AboutSolutions = aboutSolutions;
    }

    public Goal Goal { get; }

    /// <summary>The certificate, if the proof is algebraic.</summary>
    public Certificate? Algebra { get; }

    /// <summary>The certificate, if the proof applies theorems about solutions.</summary>
    public SolutionCertificate? AboutSolutions { get; }

    public static CheckedProof? Of(Goal goal, Certificate certificate) =>
        ProofChecker.Accepts(goal, certificate) ? new CheckedProof(goal, certificate, null) : null;

    public static CheckedProof? Of(Goal goal, SolutionCertificate certificate) =>
        SolutionChecker.Accepts(goal, certificate) ? new CheckedProof(goal, null, certificate) : null;
}
