using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>
/// The provers behind a quick search for a failing case, since most premises that are tried are false.
/// </summary>
internal static class ScreenedSupply
{
    private const int Cases = 150;
    private const long Patience = 400_000;

    public static ProofSupply Default { get; } =
        ProofSupplies.Default with
        {
            Algebra = goal => Fails(goal) ? null : Prover.Find(goal),
        };

    private static bool Fails(Goal goal) =>
        goal.Quantities.Count == 0
        && !goal.Hypotheses.Atoms().OfType<HasEquilibrium>().Any()
        && new FailureSearch(goal, seed: 0, CancellationToken.None).Sample(Cases, Patience).Count > 0;
}
