using FoodWebVerify.Properties.Checking.Lemmas;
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

    /// <summary>The lemmas, if the proof rests on any.</summary>
    public IReadOnlyList<Lemma> Lemmas { get; private init; } = [];

    /// <summary>The proof of what those leave to be shown. It then stands in the place of a certificate.</summary>
    public CheckedProof? Reduced { get; private init; }

    public static CheckedProof? Of(Goal goal, IReadOnlyList<Lemma> lemmas, Func<Goal, CheckedProof?> supply)
    {
        var reduced = LemmaReduction.ToProve(goal, lemmas);
        return supply(reduced) is { } proof && ReferenceEquals(proof.Goal, reduced)
            ? new CheckedProof(goal, null, null) { Lemmas = [.. lemmas], Reduced = proof }
            : null;
    }

    public static CheckedProof? Of(Goal goal, Certificate certificate) =>
        ProofChecker.Accepts(goal, certificate) ? new CheckedProof(goal, certificate, null) : null;

    public static CheckedProof? Of(Goal goal, SolutionCertificate certificate) =>
        SolutionChecker.Accepts(goal, certificate) ? new CheckedProof(goal, null, certificate) : null;
}
