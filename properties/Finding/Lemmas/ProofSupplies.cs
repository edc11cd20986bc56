using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Finding.SolutionProofs;

namespace FoodWebVerify.Properties.Finding.Lemmas;

/// <summary>The provers, as the premises of a lemma ask for them.</summary>
internal static class ProofSupplies
{
    // Enough for a premise that follows from signs, and little to lose on one that is false.
    private const long QuickBudget = 400_000;

    public static ProofSupply Default { get; } = new(goal => Prover.Find(goal), goal => SolutionProver.Find(goal));

    public static ProofSupply Quick { get; } = Default with { Algebra = goal => Prover.Find(goal, QuickBudget) };
}
