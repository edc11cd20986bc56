using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Looks for proofs of goals about solutions. It plans an argument whose obligations survive floating-point trials,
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
        SolutionGoal.Of(goal) is { } setting && IsWithinReach(setting.Then)
            ? Work.Try(budget, () => Search(setting))
            : null;

    // No rule shows that a cycle exists, or that a solution leaves a set.
    private static bool IsWithinReach(Formula then) =>
        then switch
        {
            AllOf all => all.Operands.All(IsWithinReach),
            AnyOf any => any.Operands.Any(IsWithinReach),
            IsPeriodic
            or IsChaotic
            or Undecidable
            or Negation { Operand: StaysPositive or StaysBounded or IsChaotic or HasLimit or Always or Eventually } =>
                false,
            _ => true,
        };

    private static SolutionCertificate? Search(SolutionGoal setting)
    {
        var terms = new Terms(setting, new ObligationTests(setting));
        var (ledger, planner) = (new ObligationProver(terms), new Planner(terms));
        return !terms.Trials.HasCases
            ? null
            : Search(setting, ledger, planner) ?? (ledger.TryHarder() ? Search(setting, ledger, planner) : null);
    }

    private static SolutionCertificate? Search(SolutionGoal setting, ObligationProver ledger, Planner planner)
    {
        for (
            var plans = 0;
            plans < MaxPlans
                && planner.Plan(new Facts(setting, ledger.IsPlausible), Conclusion.Follows, null) is { } steps;
            plans++
        )
        {
            var algebra = new List<Justification?>();
            bool Settles(Obligation obligation)
            {
                algebra.Add(ledger.Justify(obligation));
                return algebra[^1] is not null;
            }

            if (Derivation.Reaches(new Facts(setting, Settles), steps, Conclusion.Follows))
            {
                return new SolutionCertificate(steps, algebra);
            }
        }

        return null;
    }
}
