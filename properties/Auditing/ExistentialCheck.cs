using FoodWebVerify.Properties.Auditing.ModelAtoms;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Settles a claim about some case: by a certified example, a numerical one, or a proof that there is none.
/// </summary>
internal sealed class ExistentialCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
{
    private const string NothingFound = "No example was found, and no proof that there is none.";

    private int missed;

    public ClaimResult Run() => claim.HasModelAtoms() ? new ModelCheck(claim, options, cancellation).Run() : Search();

    private ClaimResult Search() =>
        claim.Parts.Select(CertifiedExample).FirstOrDefault(result => result is not null)
        ?? Vacuity.Of(claim)
        ?? Outcome.NoCase(claim, Provers.Prove)?.ToResult()
        ?? Outcome.NotObservable(claim, Provers.Prove)?.ToResult()
        ?? AtOnlyCase()
        ?? Integrate();

    private ClaimResult? AtOnlyCase()
    {
        var outcome = OnlyCaseSearch.Run(claim.Parts[0].Goal, cancellation) switch
        {
            ({ } example, _) => Outcome.ProvedByExample(claim, example),
            (_, { } failure) => Outcome.RefutedAtOnlyCase(claim, failure),
            _ => null,
        };
        return outcome is null ? null : outcome.ToResult(claim, claim.Parts[0]) with { Cases = 1 };
    }

    private ClaimResult Integrate()
    {
        var searched = new List<(ClaimPart Part, SolutionFindings Findings)>();
        foreach (var part in claim.Parts.Where(part => part.Goal.IsAboutSolutions))
        {
            var findings = SolutionSearch.Run(
                part.Goal,
                claim.Quantifier,
                options.Seed,
                options.Cases ?? AuditOptions.DefaultSolutionCases,
                cancellation
            );
            var proved = findings.CertifiedExample is { } example ? Outcome.ProvedByExample(claim, example) : null;
            if ((proved?.ToResult(claim, part) ?? findings.Example?.ToResult(claim, part)) is { } result)
            {
                return CaseCounts.Of(findings).AddTo(result);
            }

            searched.Add((part, findings));
        }

        if (searched is not [var first, ..])
        {
            return Outcome.Undecided(NothingFound).ToResult() with { Missed = missed };
        }

        return CaseCounts.Of(first.Findings).AddTo(WithoutExample(first.Part, first.Findings));
    }

    private ClaimResult WithoutExample(ClaimPart part, SolutionFindings findings)
    {
        if (findings.EveryStartFails is { } failure && Outcome.Refuted(claim, failure) is { } refuted)
        {
            return refuted.ToResult(claim, part);
        }

        // Every start seems to fail only if no other part of the claim could still hold an example.
        var isWhole = claim.Parts.All(other => ReferenceEquals(other, part) || other.Goal.Then == Formulas.False);
        return isWhole && findings.Suspicion is { } suspicion
            ? suspicion.ToResult(claim, part, starts: findings.Cases)
            : Outcome.Undecided(ShortcomingText.Of(findings.Shortcoming) ?? NothingFound).ToResult();
    }

    private ClaimResult? CertifiedExample(ClaimPart part)
    {
        var negated = part.Goal.Negated();
        IEnumerable<Reduction> reductions = part.Goal.IsAboutSolutions
            ? [.. Reduction.ThroughAttractors(negated), Reduction.Direct(negated)]
            : [Reduction.Direct(negated)];
        foreach (var reduction in reductions.Where(reduction => reduction.CanFail))
        {
            var needsGeneric = claim.Quantifier == Quantifier.Observable;
            var wanted = WithConclusionAssumed(reduction.Goal, needsGeneric);
            var search = new CounterexampleSearch(reduction, wanted, options.Seed, needsGeneric, cancellation);
            var example = search.Sample(
                Budgets.Certifications,
                part.Goal.IsAboutSolutions ? Budgets.SidePatience : Budgets.Patience + Budgets.DeepClimb
            ) ?? search.AmongDrawnEquilibria();
            missed += search.Search.Missed;
            if (example is not null && Outcome.ProvedByExample(claim, example) is { } proved)
            {
                return proved.ToResult(claim, part) with { Cases = 1, Missed = missed };
            }
        }

        return null;
    }

    // With the conclusion among the hypotheses, its inequalities are climbed into. Under Given its equalities are
    // solved for too, which would leave a set of measure zero and make every neighbour lie in it.
    private static Goal WithConclusionAssumed(Goal negated, bool needsGeneric)
    {
        var conclusion = negated.Then.Not();
        var assumed = needsGeneric
            ? negated with
            {
                Presupposed = Formulas.And(negated.Presupposed, conclusion),
            }
            : negated with
            {
                Given = Formulas.And(negated.Given, conclusion),
            };
        return assumed.Contradiction();
    }
}
