using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Proofs.Solutions;

/// <summary>The claims of textbook.toml, and the rules applied without the finder's trials.</summary>
internal static class Textbook
{
    public static IReadOnlyList<ClaimSpec> Claims { get; } =
        PaperLoader.Read(Repository.PathOf("tests", "Properties.Tests", "Proofs", "Solutions", "textbook.toml")).Claims;

    public static IEnumerable<ClaimSpec> That(Expectation expectation) =>
        Claims.Where(claim => claim.Expect == expectation);

    public static Goal GoalOf(string id) => GoalOf(Claims.Single(claim => claim.Id == id).Statement);

    public static Goal GoalOf(Statement statement) => ClaimBinder.Bind(statement).Implications.First();

    /// <summary>The goal with each obligation put straight to the algebraic prover.</summary>
    public static Facts Start(Goal goal)
    {
        var setting = SolutionGoal.Of(goal);
        var known = new Dictionary<Formula, bool>(FormulaComparer.Instance);
        return new Facts(setting, obligation =>
        {
            var key = new AllOf([obligation.Then, obligation.Given]);
            return known.TryGetValue(key, out var holds)
                ? holds
                : known[key] = Prover.Prove(obligation.ToGoal(setting, Simplification.None), 100_000) is not null;
        });
    }

    public static bool Follows(Facts start, IReadOnlyList<SolutionStep> steps) =>
        Derivation.Reaches(start, steps, Conclusion.Follows);
}
