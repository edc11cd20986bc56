using FoodWebVerify.Properties.Auditing.ModelAtoms;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Settles a claim about all cases, cheapest step first: sample and climb a little; try a proof; climb in earnest;
/// and, for statements about solutions, integrate.
/// </summary>
internal sealed class UniversalCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
{
    private readonly List<Target> targets = [];
    private readonly Dictionary<ClaimPart, CaseCounts> countsByPart = new(ReferenceEqualityComparer.Instance);

    private int Quota => options.Cases ?? AuditOptions.DefaultCases;

    public ClaimResult Run()
    {
        if (claim.HasModelAtoms())
        {
            return new ModelCheck(claim, options, cancellation).Run();
        }

        if ((Sample() ?? Climb(Budgets.FirstClimb)) is { } early)
        {
            return early;
        }

        // A proof is tried only once the hypotheses have been met: from contradictory ones anything follows.
        var isMet = targets.Exists(target => target.Counterexamples.HasRealCase()) || claim.Parts.Any(CanBeMet);
        if (!isMet && Vacuity.Of(claim) is { } vacuous)
        {
            return Counted(vacuous) with { Cases = 0, Unknown = 0 };
        }

        if (isMet && Outcome.Proved(claim, Provers.Prove) is { } proved)
        {
            // Some solutions are integrated all the same: a proof beside a counterexample exposes a fault in this tool.
            var failsOnEdge = targets.Exists(target => target.Counterexamples.Edge is not null);
            var integrated = failsOnEdge ? null : Integrate(options.Cases ?? Budgets.CasesBesideProof, isProved: true);
            if (failsOnEdge || integrated is not null)
            {
                throw new ConflictingEvidenceException();
            }

            return Counted(proved.ToResult());
        }

        return Climb(Budgets.DeepClimb / Math.Max(1, targets.Count(target => target.IsClimbed)))
            ?? First(targets.Where(target => target.IsClimbed), search =>
                search.AmongDrawnEquilibria() ?? search.CheckExactly()
            )
            ?? ThroughAttractors()
            ?? AtOnlyCase()
            ?? Integrate(options.Cases ?? AuditOptions.DefaultSolutionCases, isProved: false)
            ?? Conclude(isMet);
    }

    private bool CanBeMet(ClaimPart part) =>
        part.Goal.IsAboutSolutions && new Sampler(new CaseSpace(part.Goal), options.Seed).Cases(Budgets.Patience).Any();

    private ClaimResult? Sample()
    {
        foreach (var part in claim.Parts)
        {
            if (!part.Goal.IsAboutSolutions)
            {
                var whole = Open(part, Reduction.Direct(part.Goal), part.Goal, isClimbed: part.Implications.Count == 1);
                var found = whole.Counterexamples.Sample(Quota, Budgets.Patience);
                countsByPart[part] = CaseCounts.Of(whole.Counterexamples.Search, Quota);
                if (found is not null)
                {
                    return Refuted(whole, found);
                }
            }

            var sides = part.Implications.Where(side => part.Goal.IsAboutSolutions || side.Direction is not null);
            if (
                First(OpenAll(part, sides, goal => [Reduction.Direct(goal)]), search =>
                    search.Sample(Budgets.SideCases, Budgets.SidePatience)
                ) is
                { } refuted
            )
            {
                return refuted;
            }
        }

        return null;
    }

    private ClaimResult? Climb(long work) =>
        First(targets.Where(target => target.IsClimbed), search => search.Climb(work));

    private ClaimResult? ThroughAttractors() =>
        First(
            claim
                .Parts.Where(part => part.Goal.IsAboutSolutions)
                .SelectMany(part => OpenAll(part, part.Implications, Reduction.ThroughAttractors)),
            search => search.Sample(Budgets.SideCases, Budgets.SidePatience) ?? search.Climb(Budgets.AttractorClimb)
        );

    private IEnumerable<Target> OpenAll(
        ClaimPart part,
        IEnumerable<Implication> sides,
        Func<Goal, IEnumerable<Reduction>> reduce
    ) =>
        from side in sides
        from reduction in reduce(OnOpenSet(side.Goal, part.Goal))
        where reduction.CanFail
        select Open(part, reduction, reduction.Goal, isClimbed: true);

    // One direction of an iff may assume a point that the claim does not. A continuum of such points exists only on an
    // edge.
    private static Goal OnOpenSet(Goal direction, Goal whole)
    {
        var system = direction.System;
        var jacobians = direction
            .Points.Skip(whole.Points.Count)
            .Select(point => system.Jacobian.Principal(point.Face.Indices).Substitute(system.At(point.Coordinates)));
        return direction with
        {
            Presupposed = Formulas.And([
                direction.Presupposed,
                .. jacobians.Select(jacobian => Formulas.IsNonZero(jacobian.Determinant())),
            ]),
        };
    }

    private Target Open(ClaimPart part, Reduction reduction, Goal searched, bool isClimbed)
    {
        // The last part of a claim has only the points that all its cases have.
        var search = new CounterexampleSearch(reduction, searched, options.Seed, needsGeneric: true, cancellation)
        {
            Assumed = claim.Parts[^1].Goal.Points,
        };
        targets.Add(new Target(part, search, isClimbed));
        return targets[^1];
    }

    private ClaimResult? First(IEnumerable<Target> among, Func<CounterexampleSearch, Counterexample?> step) =>
        among
            .Select(target => step(target.Counterexamples) is { } found ? Refuted(target, found) : null)
            .FirstOrDefault(result => result is not null);

    private ClaimResult Refuted(Target target, Counterexample found) =>
        (
            countsByPart.GetValueOrDefault(target.Part)
            ?? CaseCounts.Of(target.Counterexamples.Search, 0) with
            {
                FailureRate = null,
            }
        ).AddTo(Outcome.Refuted(found).ToResult(claim, target.Part));

    private ClaimResult? AtOnlyCase()
    {
        var (example, failure) = OnlyCaseSearch.Run(claim.Parts[0].Goal, cancellation);
        var outcome = example is null ? null : Outcome.ProvedAtOnlyCase(claim, example);
        if (failure is { IsGeneric: true })
        {
            outcome = Outcome.Refuted(failure);
        }

        return outcome is null ? null : outcome.ToResult(claim, claim.Parts[0]) with { Cases = 1 };
    }

    // A refutation, or failing that a suspicion. Beside a proof a suspicion is only a mistake of the classifier.
    private ClaimResult? Integrate(int quota, bool isProved)
    {
        ClaimResult? suspected = null;
        foreach (var part in claim.Parts.Where(part => part.Goal.IsAboutSolutions))
        {
            var directions = part
                .Implications.Where(side => side.Direction is not null)
                .Select(side => (Goal: OnOpenSet(side.Goal, part.Goal), Cases: (quota + 3) / 4));
            foreach (var (goal, cases) in directions.Prepend((part.Goal, quota)))
            {
                var findings = SolutionSearch.Run(goal, Quantifier.All, options.Seed, cases, cancellation);
                countsByPart.TryAdd(part, CaseCounts.Of(findings));
                if (RefutationIn(findings) is { } refuted)
                {
                    return countsByPart[part].AddTo(refuted.ToResult(claim, part));
                }

                if (findings.Suspicion is { } suspicion && !isProved)
                {
                    suspected ??= countsByPart[part].AddTo(suspicion.ToResult(claim, part));
                }
            }
        }

        return suspected;
    }

    private static Outcome? RefutationIn(SolutionFindings findings) =>
        findings switch
        {
            { Certificate: { } certified } => Outcome.Refuted(certified),
            { Counterexample: { } seen } => Outcome.Refuted(seen),
            _ => null,
        };

    private ClaimResult Conclude(bool isMet)
    {
        // A part whose points never exist has no cases, and the last part then covers them all.
        var shortcoming = claim
            .Parts.Where(part => !countsByPart[part].IsEmpty || ReferenceEquals(part, claim.Parts[^1]))
            .Select(part => countsByPart[part].Shortcoming)
            .FirstOrDefault(reason => reason is not null);
        if (claim.Implications.Any(goal => goal.MayMissCases))
        {
            shortcoming =
                "A point of the claim may also lie where a rate is undefined as written, or has a power whose base is "
                + "not positive. Those cases could not be searched.";
        }

        if (!isMet)
        {
            shortcoming ??= "The cases that were found meet the hypotheses only within rounding.";
        }

        if (targets.Exists(target => target.Counterexamples.HasDoubt && !target.Part.Goal.IsAboutSolutions))
        {
            shortcoming =
                "Floating point found a case that fails, but exact arithmetic could neither confirm nor dismiss it.";
        }

        var edges = targets
            .Where(target => target.Counterexamples.Edge is not null)
            .Take(1)
            .Select(target => new Explainer(claim, target.Part, WitnessView.Of(target.Counterexamples.Edge!)).AsEdge());
        if (shortcoming is not null)
        {
            return Counted(Outcome.Undecided(shortcoming).ToResult()) with { Notes = [.. edges] };
        }

        var sampled = claim.Parts.Select(part => countsByPart[part].Note).OfType<string>().Take(1);
        var gap = claim.Parts.SkipLast(1).Where(IsUntested).Select(Untested).LastOrDefault();
        return Counted(Outcome.Supported.ToResult()) with
        {
            Reason = gap,
            Notes = gap is null ? [.. edges, .. sampled] : [gap, .. edges, .. sampled],
        };
    }

    private bool IsUntested(ClaimPart part) =>
        countsByPart[part].IsEmpty && !part.Implications.All(side => Provers.Prove(side.Goal) is not null);

    private string Untested(ClaimPart part)
    {
        var lacking = part
            .Existence.Select(point => point.Name)
            .Except(claim.Parts[^1].Existence.Select(point => point.Name));
        return $"No case with {string.Join(" and ", lacking.Select(name => $"`{name}`"))} counts towards this verdict, "
            + "and there is no proof that none exists. What the claim says of such cases is untested.";
    }

    private ClaimResult Counted(ClaimResult result) =>
        claim
            .Parts.Select(countsByPart.GetValueOrDefault)
            .OfType<CaseCounts>()
            .OrderBy(counts => counts.IsEmpty)
            .FirstOrDefault()
            ?.AddTo(result)
        ?? result;

    /// <summary>One goal under search. The whole of an iff is only sampled: its two directions are climbed.</summary>
    private sealed record Target(ClaimPart Part, CounterexampleSearch Counterexamples, bool IsClimbed);
}
