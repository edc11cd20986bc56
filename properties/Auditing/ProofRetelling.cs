using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Puts the plainest argument that can be found into the result of a claim. The verdict passes unchanged.
/// </summary>
internal static class ProofRetelling
{
    public static ClaimResult Retold(this ClaimResult result, Statement statement, BoundClaim claim, ulong seed)
    {
        var formulas = new LongFormulas();
        var argument = result.Verdict == Verdict.Proved ? Plainest(result, statement, claim, seed) : result.Proof;
        return result with
        {
            Proof = argument.Count == 0 ? [] : formulas.Shorten([.. CriterionText.For(statement), .. argument]),
            Except = result.Except is { } except ? except with { Proof = formulas.Shorten(except.Proof) } : null,
            Expansions = formulas.Whole,
        };
    }

    private static IReadOnlyList<string> Plainest(ClaimResult result, Statement statement, BoundClaim claim, ulong seed)
    {
        if (result.Witness is { } example)
        {
            var details = ExampleText.Of(example, result.Checks);
            return [.. result.Proof.Concat(details.Where(detail => !result.Proof.Any(detail.Contains))).Distinct()];
        }

        if (claim.HasModelAtoms())
        {
            return result.Proof;
        }

        var goal = claim.Parts[0].Goal;
        if (Work.Try(ForwardProof.Budget, () => ExampleText.AtFixedValues(claim, seed)) is { } evaluated)
        {
            return evaluated;
        }

        var forwards = ForwardProof.Of(statement, claim)?.ConvertAll(line => line.Text);
        return forwards is null ? result.Proof
            : goal.IsAboutSolutions ? [.. forwards, .. result.Proof]
            : forwards;
    }
}
