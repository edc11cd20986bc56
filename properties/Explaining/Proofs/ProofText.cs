using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>The argument of a checked proof: a sentence a step, with formulas between backticks.</summary>
internal static class ProofText
{
    public const string Sufficient = "The condition is sufficient:";
    public const string Necessary = "The condition is necessary:";

    /// <summary>A direct derivation of an algebraic goal where one is found, and otherwise the certificate.</summary>
    public static IReadOnlyList<string> DirectArgument(this CheckedProof proof) =>
        (proof.Algebra is null ? null : ForwardProof.Of(proof.Goal)?.ConvertAll(line => line.Text)) ?? proof.Argument();

    public static IReadOnlyList<string> Argument(this CheckedProof proof) =>
        proof.Algebra is { } algebra
            ? Narrator.Tell(proof.Goal, algebra)
            : new Narration(SolutionGoal.Of(proof.Goal)!).Of(proof.AboutSolutions!.Steps);

    /// <summary>The arguments one after another, each direction of an iff under its heading.</summary>
    public static IEnumerable<string> Of(IEnumerable<ProvedImplication> proofs)
    {
        foreach (var (direction, proof) in proofs)
        {
            if (direction is not null)
            {
                yield return direction == Direction.If ? Sufficient : Necessary;
            }

            foreach (var sentence in proof.Argument())
            {
                yield return sentence;
            }
        }
    }
}
