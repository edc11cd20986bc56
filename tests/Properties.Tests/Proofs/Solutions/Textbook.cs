using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Proofs;
using FoodWebVerify.Properties.Proofs.Checking;
using FoodWebVerify.Properties.Proofs.Solutions;
using FoodWebVerify.Properties.Proofs.Solutions.Rules;
using Setting = FoodWebVerify.Properties.Proofs.Solutions.Rules.Setting;
using Step = FoodWebVerify.Properties.Proofs.Solutions.Step;

namespace FoodWebVerify.Properties.Tests.Proofs.Solutions;

/// <summary>The claims of textbook.toml, and the rules applied without the finder's trials.</summary>
internal static class Textbook
{
    public static IReadOnlyList<ClaimSpec> Claims { get; } =
        PaperReader.Read(Repository.PathOf("tests", "Properties.Tests", "Proofs", "Solutions", "textbook.toml")).Claims;

    public static IEnumerable<ClaimSpec> That(Expectation expectation) => Claims.Where(claim => claim.Expect == expectation);

    public static Goal GoalOf(string id) => GoalOf(Claims.Single(claim => claim.Id == id).Statement);

    public static Goal GoalOf(Statement statement) => ClaimBinder.Bind(statement).Implications.First();

    /// <summary>The goal with each obligation put straight to the algebraic prover.</summary>
    public static Facts Start(Goal goal)
    {
        var setting = Setting.Of(goal);
        var known = new Dictionary<Formula, bool>(FormulaComparer.Instance);
        return new Facts(setting, obligation =>
        {
            var key = new AllOf([obligation.Then, obligation.Given]);
            return known.TryGetValue(key, out var holds) ? holds : known[key] = Prover.Prove(obligation.ToGoal(setting, Simplification.None), 100_000) is not null;
        });
    }

    public static bool Follows(Facts start, IReadOnlyList<Step> steps) => Derivation.Reaches(start, steps, Conclusion.Follows);
}
