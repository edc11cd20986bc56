using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Writes an outcome down as a result, with its grounds in words. The verdict passes unchanged.</summary>
internal static class OutcomeResults
{
    /// <summary>The result of an outcome that has no witness.</summary>
    public static ClaimResult ToResult(this Outcome outcome) =>
        new()
        {
            Id = "",
            Verdict = outcome.Verdict,
            Evidence = outcome.Evidence,
            Reason = GroundsText.Reason(outcome),
            Proof = GroundsText.Proof(outcome),
        };

    /// <summary>The result with its witness written out against the part of the claim that it belongs to.</summary>
    public static ClaimResult ToResult(this Outcome outcome, BoundClaim claim, ClaimPart part)
    {
        var result = outcome.ToResult();
        if (WitnessView.Of(outcome.Grounds) is not { } view)
        {
            return result;
        }

        var explanation = new Explainer(claim, part, view).Explain(isExample: outcome.Verdict.Holds());
        return result with
        {
            Witness = explanation.Witness,
            Checks = explanation.Checks,
            Direction = explanation.Direction switch
            {
                Direction.If => "if",
                Direction.OnlyIf => "only if",
                _ => null,
            },
            Reason = result.Reason ?? explanation.Reason,
        };
    }
}
