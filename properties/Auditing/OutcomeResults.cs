using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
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
        if (outcome is { Verdict: Verdict.Proved, Grounds: AtExactCase example })
        {
            result = result with { Proof = [.. result.Proof, .. HopfExampleText.Of(example.Found.Case, part)] };
        }

        return WitnessView.Of(outcome.Grounds) is { } view
            ? WithWitness(result, new Explainer(claim, part, view).Explain(outcome.Verdict.Holds()))
            : result;
    }

    /// <summary>`supported`, for a claim about some case.</summary>
    public static ClaimResult ToResult(this NumericalExample example, BoundClaim claim, ClaimPart part) =>
        WithWitness(
            Outcome.Supported.ToResult(),
            new Explainer(claim, part, WitnessView.Of(example.Witness)).Explain(isExample: true)
        );

    /// <summary>`undecided`. For a claim about some case, <paramref name="starts"/> says how many were tried.</summary>
    public static ClaimResult ToResult(this Suspicion suspicion, BoundClaim claim, ClaimPart part, int starts = 0)
    {
        var view = WitnessView.Of(suspicion.Witness);
        var explanation = new Explainer(claim, part, view).Explain(isExample: false);
        return WithWitness(Outcome.Undecided(SuspicionText.Reason).ToResult(), explanation) with
        {
            Suspicion = SuspicionText.Of(explanation, view.Behaviour, starts),
        };
    }

    public static ClaimResult WithWitness(ClaimResult result, Explanation explanation)
    {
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
