using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Proofs;

internal sealed record ProvedGoal(Goal Goal, Certificate Certificate);

/// <summary>A claim about all cases and no solution. It has a certificate for each of its goals, or for none.</summary>
internal sealed record AlgebraicClaim(
    ClaimSpec Spec,
    bool IsFromPaper,
    IReadOnlyList<Goal> Goals,
    IReadOnlyList<ProvedGoal> Proofs
)
{
    public bool IsTrue => Spec.Expect is Expectation.Holds or Expectation.Proved or Expectation.Supported;

    public bool IsProved => Proofs.Count > 0;
}

/// <summary>
/// The algebraic claims of the five papers and of some standard models, each put to the prover once with a small
/// budget.
/// </summary>
internal static class Corpus
{
    private const long Budget = 400_000;
    private const long BudgetForFalseClaims = 60_000;

    private static readonly Lazy<List<AlgebraicClaim>> Loaded = new(() =>
        [
            .. Repository.Papers().SelectMany(path => Load(path, true)),
            .. Load(Repository.PathOf("tests", "Properties.Tests", "Proofs", "standard-models.toml"), false),
        ]
    );

    public static IReadOnlyList<AlgebraicClaim> Claims => Loaded.Value;

    public static IEnumerable<AlgebraicClaim> Proved => Claims.Where(claim => claim.IsTrue && claim.IsProved);

    /// <summary>
    /// The goal of a claim on a small model whose parameter a is positive, w may be 0, and u and v are any reals.
    /// </summary>
    public static Goal GoalOf(string claim, string rate = "x*(a - x)") =>
        ClaimBinder
            .Bind(
                PaperLoader
                    .Parse(
                        $$"""
                        format = 1
                        [paper]
                        title = "Test"
                        [model]
                        equations = "x' = {{rate}}"
                        parameters = ["a", "w", "u", "v"]
                        domain = { w = "[0, inf)", u = "(-inf, inf)", v = "(-inf, inf)" }
                        [model.points]
                        E = { alive = ["x"] }
                        Root = ["sqrt(u)"]
                        [[claim]]
                        id = "c"
                        {{claim.Replace("; ", "\n", StringComparison.Ordinal)}}
                        """,
                        "test.toml"
                    )
                    .Claims[0]
                    .Statement
            )
            .Parts[0]
            .Goal;

    private static IEnumerable<AlgebraicClaim> Load(string path, bool isPaper) =>
        from spec in PaperLoader.Read(path).Claims
        let bound = ClaimBinder.Bind(spec.Statement)
        where !bound.IsExistential && !bound.Implications.Any(goal => goal.IsAboutSolutions)
        select Attempt(new AlgebraicClaim(spec, isPaper, [.. bound.Implications], []));

    private static AlgebraicClaim Attempt(AlgebraicClaim claim)
    {
        var budget =
            !claim.IsTrue ? BudgetForFalseClaims
            : claim.IsFromPaper ? Budget
            : Prover.DefaultBudget;
        var proofs = claim
            .Goals.Select(goal => new ProvedGoal(goal, Prover.Find(goal, budget)))
            .TakeWhile(proof => proof.Certificate is not null)
            .ToList();
        return proofs.Count == claim.Goals.Count ? claim with { Proofs = proofs } : claim;
    }
}
