using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Searches for proofs of goals about formulas and equilibria. It is trusted with nothing, and a failure costs only its
/// budget.
/// </summary>
internal static class Prover
{
    /// <summary>In units of <see cref="Work"/>.</summary>
    public const long DefaultBudget = 6_000_000;

    // Enough for the exact solver to give up elimination, and still enclose the equilibria of a large web.
    private const long EvaluationBudget = 40_000_000;

    /// <summary>For the conclusion False, the certificate shows that the hypotheses contradict each other.</summary>
    public static Certificate? Find(Goal goal, long budget = DefaultBudget) =>
        Work.Try(budget, () => new ProofSearch(goal, budget).Run())
        ?? (budget < DefaultBudget ? null : ByEnclosures(goal));

    /// <summary>Finds a certificate and has it checked.</summary>
    public static CheckedProof? Prove(Goal goal, long budget = DefaultBudget) =>
        Find(goal, budget) is { } certificate ? CheckedProof.Of(goal, certificate) : null;

    // The dear methods, each of which suits few goals and turns the others away at once.
    private static Certificate? ByEnclosures(Goal goal)
    {
        var solver = RootGuesser.Solver;
        if (goal.Then is not Literal && Work.Try(EvaluationBudget, () => Enumeration.AllCasesPass(goal, solver)))
        {
            return new ByEvaluation(solver);
        }

        return Work.Try(BranchEnclosure.Budget, () => BranchEnclosure.Find(goal));
    }
}
