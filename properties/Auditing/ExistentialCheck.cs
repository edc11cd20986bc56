using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Settles a claim about some case: by a certified example, a numerical one, or a proof that there is none.
/// </summary>
internal sealed class ExistentialCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
{
    private const string NothingFound = "No example was found, and no proof that there is none.";

    private int missed;

    public ClaimResult Run() =>
        claim.Parts.Select(CertifiedExample).FirstOrDefault(result => result is not null)
        ?? Vacuity.Of(claim)
        ?? Outcome.NoCase(claim, Provers.Prove)?.ToResult()
        ?? Integrate();

    private ClaimResult Integrate()
    {
        var searched = new List<(ClaimPart Part, SolutionFindings Findings)>();
        foreach (var part in claim.Parts.Where(part => part.Goal.IsAboutSolutions))
        {
            var findings = SolutionSearch.Run(
                part.Goal,
                existential: true,
                options.Seed,
                options.Cases ?? AuditOptions.DefaultSolutionCases,
                cancellation
            );
            if (findings.Example is { } example)
            {
                return CaseCounts.Of(findings).AddTo(Outcome.SupportedByExample(example).ToResult(claim, part));
            }

            searched.Add((part, findings));
        }

        if (searched is not [var first, ..])
        {
            return Outcome.Undecided(NothingFound).ToResult() with { Missed = missed };
        }

        // Every start has failed only if no other part of the claim could still hold an example.
        var isWhole =
            claim.Parts.Skip(1).All(part => part.Goal.Then == Formulas.False)
            && ReferenceEquals(first.Part, claim.Parts[0]);
        var outcome =
            isWhole && first.Findings.EveryStartFails is { } failure
                ? Outcome.Refuted(failure)
                : Outcome.Undecided(ShortcomingText.Of(first.Findings.Shortcoming) ?? NothingFound);
        return CaseCounts.Of(first.Findings).AddTo(outcome.ToResult(claim, first.Part));
    }

    private ClaimResult? CertifiedExample(ClaimPart part)
    {
        var negated = part.Goal.Negated();
        IEnumerable<Reduction> reductions = part.Goal.IsAboutSolutions
            ? [.. Reduction.ThroughAttractors(negated), Reduction.Direct(negated)]
            : [Reduction.Direct(negated)];
        foreach (var reduction in reductions.Where(reduction => reduction.CanFail))
        {
            // With the conclusion among the hypotheses, its equalities are solved for and its inequalities climbed
            // into.
            var wanted = reduction.Goal with
            {
                Given = Formulas.And(reduction.Goal.Given, reduction.Goal.Then.Not()),
                Then = Formulas.False,
            };
            var search = new CounterexampleSearch(reduction, wanted, options.Seed, needsGeneric: false, cancellation);
            var example = search.Sample(
                Budgets.Certifications,
                part.Goal.IsAboutSolutions ? Budgets.SidePatience : Budgets.Patience + Budgets.DeepClimb
            ) ?? search.AmongDrawnEquilibria();
            missed += search.Search.Missed;
            if (example is not null)
            {
                return Outcome.ProvedByExample(example).ToResult(claim, part) with { Cases = 1, Missed = missed };
            }
        }

        return null;
    }
}
