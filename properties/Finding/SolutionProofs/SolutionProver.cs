using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Looks for proofs of goals about solutions. It plans an argument whose obligations survive floating-point tests,
/// then has them proved; an obligation that cannot be proved is barred from the next plan.
/// </summary>
internal static class SolutionProver
{
    /// <summary>In the units of <see cref="Work"/>.</summary>
    public const long DefaultBudget = 3_000_000;

    private const int MaxPlans = 8;

    public static CheckedProof? Prove(Goal goal, long budget = DefaultBudget) =>
        Find(goal, budget) is { } certificate ? CheckedProof.Of(goal, certificate) : null;

    public static SolutionCertificate? Find(Goal goal, long budget = DefaultBudget) =>
        SolutionGoal.Of(goal) is { } solutionGoal && IsWithinReach(solutionGoal.Then)
            ? Work.Try(budget, () => Search(solutionGoal))
            : null;

    // No rule shows that a cycle or chaos exists, or that a bounded solution has no limit or no chaos.
    private static bool IsWithinReach(Formula then) =>
        then switch
        {
            AllOf all => all.Operands.All(IsWithinReach),
            AnyOf any => any.Operands.Any(IsWithinReach),

            IsPeriodic or IsChaotic or Undecidable or Negation { Operand: HasLimit or IsChaotic } => false,
            _ => true,
        };

    private static SolutionCertificate? Search(SolutionGoal solutionGoal)
    {
        var terms = new Terms(solutionGoal, new ObligationTests(solutionGoal));
        var (prover, planner) = (new ObligationProver(terms), new Planner(terms));
        return !terms.Tests.HasCases
            ? null
            : Search(solutionGoal, prover, planner)
                ?? (prover.TryHarder() ? Search(solutionGoal, prover, planner) : null);
    }

    private static SolutionCertificate? Search(SolutionGoal solutionGoal, ObligationProver prover, Planner planner)
    {
        for (
            var plans = 0;
            plans < MaxPlans
                && planner.Plan(new Facts(solutionGoal, prover.IsPlausible), Conclusion.Follows, null) is { } steps;
            plans++
        )
        {
            var algebra = new List<Justification?>();
            bool Settles(Obligation obligation)
            {
                algebra.Add(prover.Justify(obligation));
                return algebra[^1] is not null;
            }

            if (Derivation.Reaches(new Facts(solutionGoal, Settles), steps, Conclusion.Follows))
            {
                return new SolutionCertificate(steps, algebra);
            }
        }

        return null;
    }
}
