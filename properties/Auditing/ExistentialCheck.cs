using FoodWebVerify.Properties.Certification;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Explanations;
using FoodWebVerify.Properties.Results;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Settles a claim about some case: by a certified example, a numerical one, or a proof that there is none.</summary>
internal sealed class ExistentialCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
{
    private int missed;

    public ClaimResult Run() =>
        claim.Parts.Select(CertifiedExample).FirstOrDefault(result => result is not null)
        ?? (Outcome.Vacuous(claim) ?? Outcome.NoCase(claim))?.ToResult()
        ?? Outcome.Undecided("No example was found, and no proof that there is none.").ToResult() with { Missed = missed };

    private ClaimResult? CertifiedExample(ClaimPart part)
    {
        var negated = part.Goal.Negated();
        IEnumerable<Reduction> reductions = part.Goal.IsAboutSolutions ? [.. Reduction.ThroughAttractors(negated), Reduction.Direct(negated)] : [Reduction.Direct(negated)];
        foreach (var reduction in reductions.Where(reduction => reduction.CanFail))
        {
            // With the conclusion among the hypotheses, its equalities are solved for and its inequalities climbed into.
            var wanted = reduction.Goal with { Given = Formulas.And(reduction.Goal.Given, reduction.Goal.Then.Not()), Then = Formulas.False };
            var refuter = new Refuter(reduction, wanted, options.Seed, needsGeneric: false, cancellation);
            var example = refuter.Sample(Budgets.Certifications, part.Goal.IsAboutSolutions ? Budgets.SidePatience : Budgets.Patience + Budgets.DeepClimb);
            missed += refuter.Hunt.Missed;
            if (example is not null)
            {
                return new Explainer(claim, part, WitnessView.Of(example)).AddTo(Outcome.ProvedByExample(example).ToResult() with { Cases = 1, Missed = missed });
            }
        }

        return null;
    }
}
