using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Auditing.ModelAtoms;

/// <summary>
/// Settles a claim with a <see cref="ModelAtom"/>, cheapest step first: judge a few cases; try a proof from lemmas;
/// search where lemmas decide against the claim; judge many cases.
/// </summary>
/// <remarks>A hit is a counterexample to a claim about all cases, and an example of a claim about some.</remarks>
internal sealed class ModelCheck
{
    /// <summary>Cases judged for a claim, unless fewer are asked for.</summary>
    public const int DefaultCases = 200;

    private const int FirstCases = 16;
    private const int HitsTried = 3;
    private const int OpenCasesTried = 2;
    private const int DecidedPerUnknown = 4;

    private readonly BoundClaim claim;
    private readonly AuditOptions options;
    private readonly CancellationToken cancellation;
    private readonly LemmaStock stock;
    private readonly List<Target> targets;
    private readonly HashSet<Case> tried = [];
    private readonly List<(Target Target, Candidate Hit)> uncertified = [];

    public ModelCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
    {
        (this.claim, this.options, this.cancellation) = (claim, options, cancellation);
        stock = new LemmaStock(options.Seed, cancellation);
        targets = [.. claim.Parts.SelectMany(TargetsOf)];
    }

    private int Quota => Math.Min(options.Cases ?? DefaultCases, DefaultCases);

    private bool Sought => claim.IsExistential;

    private IEnumerable<Target> Wholes => targets.Where(target => target.IsWhole);

    public ClaimResult Run() =>
        FormulasFirst.Suits(claim) ? FormulasFirst.Run(claim, options, Settle, cancellation) : Settle();

    private ClaimResult Settle()
    {
        var result = Judge(Math.Min(FirstCases, Quota))
            ?? Vacuous()
            ?? Prove()
            ?? AtOnlyCase()
            ?? WhereLemmasDecide()
            ?? Judge(Quota)
            ?? AmongOpenCases()
            ?? WithoutAtoms()
            ?? Conclude();
        var counted = Wholes.Select(target => target.Search).MaxBy(search => search.Cases)!;
        return result.Cases > 0 || result.Verdict == Verdict.Vacuous
            ? result
            : result with
            {
                Cases = counted.Cases,
                Missed = counted.Missed,
                Unknown = counted.Unknown,
            };
    }

    // The directions of an iff have their own equalities, which sampling the whole would never meet.
    private IEnumerable<Target> TargetsOf(ClaimPart part)
    {
        Target For(Goal goal, bool isWhole) =>
            new(
                part,
                new JudgedSearch(
                    goal,
                    Sought,
                    atom => AtomKinds.Of(atom).Judge(goal, atom, options.Seed),
                    options.Seed
                ),
                isWhole
            );

        var directions = part.Implications.Where(side => side.Direction is not null && !claim.IsExistential);
        return [For(part.Goal, isWhole: true), .. directions.Select(side => For(side.Goal, isWhole: false))];
    }

    private ClaimResult? Judge(int quota)
    {
        foreach (var target in targets)
        {
            var search = target.Search;
            search.Use(stock.All);
            search.Sample(target.IsWhole ? quota : (quota + 3) / 4, 2 * HitsTried, cancellation);
            if (quota == Quota)
            {
                search.ApproachBorders(cancellation);
            }

            foreach (var hit in search.Hits.Take(HitsTried).Where(tried.Add))
            {
                var candidates = search.Simplified(hit);
                if (Certified(target, candidates.Take(2)) is { } result)
                {
                    return result;
                }

                uncertified.AddRange(candidates.Take(1).Select(candidate => (target, candidate)));
            }
        }

        return null;
    }

    private ClaimResult? Certified(Target target, IEnumerable<Candidate> candidates)
    {
        foreach (var candidate in candidates)
        {
            var found = LemmaCase.Certify(target.Search.Goal, candidate.ToProposal(), Sought, stock.At);
            if (found is not null && Outcome.AtCase(claim, found) is { } outcome)
            {
                return LemmaResults.AtCase(outcome, claim, target.Part, found);
            }
        }

        return null;
    }

    // From contradictory hypotheses anything follows, so this comes before a proof.
    private ClaimResult? Vacuous()
    {
        if (Wholes.Any(target => target.Search.IsMet))
        {
            return null;
        }

        return Vacuity.Of(claim)
            ?? (Outcome.Vacuous(claim, stock.Prove) is { } vacuous ? LemmaResults.ByProofs(vacuous) : null);
    }

    private ClaimResult? Prove()
    {
        var hasCase = Wholes.Any(target => target.Search.IsMet || target.Search.Unknown > 0);
        var outcome =
            claim.IsExistential ? Outcome.NoCase(claim, stock.Prove)
            : hasCase ? Outcome.Proved(claim, stock.Prove)
            : null;
        return outcome is null ? null : LemmaResults.ByProofs(outcome);
    }

    private ClaimResult? AtOnlyCase()
    {
        var goal = claim.Parts[0].Goal;
        var space = new CaseSpace(goal.Contradiction());
        if (
            !OnlyCase.LeavesNothingFree(goal)
            || new Sampler(space, options.Seed).Cases(Budgets.SidePatience).Take(1).ToList() is not [var (only, _)]
        )
        {
            return null;
        }

        var found = LemmaCase.Certify(goal, Candidate.Of(space, only).ToProposal(), !Sought, stock.At);
        return found is not null && Outcome.AtCase(claim, found) is { } outcome
            ? LemmaResults.AtCase(outcome, claim, claim.Parts[0], found) with
            {
                Cases = 1,
            }
            : null;
    }

    // Algebra can be sampled and climbed far more thoroughly than a judge can be asked.
    private ClaimResult? WhereLemmasDecide() =>
        targets
            .Where(target => !target.IsWhole || target.Part.Implications.Count == 1 || Sought)
            .SelectMany(target => AlgebraicGoals(target).Select(searched => Search(target, searched)))
            .FirstOrDefault(result => result is not null);

    // Goals whose failing cases are hits by a lemma, or are likely to be hits.
    private IEnumerable<Goal> AlgebraicGoals(Target target)
    {
        var (goal, frame) = (target.Search.Goal, target.Search.Space.Goal);
        var wanted = Formulas.And([
            .. goal.Hypotheses.Conjuncts().Where(part => part.SignedAtoms().Any()),
            Sought ? goal.Then : goal.Then.Not(),
        ]);
        Formula Algebraic(Formula formula) =>
            formula.ReplaceAtoms(atom => goal.NeedsSolution(atom) ? new Undecidable("") : atom).WithUndecidable(false);

        stock.Find(Scopes.Of(target.Part.Goal), wanted);
        if (Algebraic(LemmaReduction.Sufficient(wanted, goal, stock.All)) is var hit && hit != Formulas.False)
        {
            // An example of a claim about some case may lie on an edge, so its equalities are solved for.
            yield return claim.Quantifier == Quantifier.Some ? frame.Assuming(hit) : frame with { Then = hit.Not() };
        }

        var rest = Algebraic(wanted.ReplaceSigned((_, _) => Formulas.True));
        foreach (var (atom, value) in wanted.SignedAtoms())
        {
            foreach (var lead in AtomKinds.Of(atom).Leads(frame, atom, value))
            {
                yield return lead with
                {
                    Then = Formulas.Or(lead.Then, rest.Not()),
                };
            }
        }
    }

    private ClaimResult? Search(Target target, Goal searched)
    {
        var search = new FailureSearch(searched, options.Seed, cancellation);
        var hits = search.Sample(Budgets.SideCases, Budgets.SidePatience).Concat(search.Climb(Budgets.AttractorClimb));
        return Certified(
            target,
            hits.Take(HitsTried).SelectMany(each => Simplifier.Proposals(search, each, options.Seed))
        );
    }

    // Where the judge cannot tell, as at a zero eigenvalue, a lemma still may.
    private ClaimResult? AmongOpenCases() =>
        targets
            .Where(target => target.Search.Unknown > target.Search.Cases)
            .Select(target =>
                Certified(
                    target,
                    target.Search.Open.Take(OpenCasesTried).Select(open => Candidate.Of(target.Search.Space, open))
                )
            )
            .FirstOrDefault(result => result is not null);

    // Statements about one solution, and the proof that examples are rare, belong to the other checks.
    private ClaimResult? WithoutAtoms()
    {
        var isMixed = claim.Parts.Any(part => part.Goal.IsAboutSolutions);
        var bracketed = LemmaReduction.Bracketed(claim, stock.All);
        if (!isMixed)
        {
            return Outcome.NotObservable(bracketed, Provers.Prove)?.ToResult();
        }

        if (SplitConclusion.Run(claim, options, cancellation) is { } inHalves)
        {
            return inHalves;
        }

        var result = claim.IsExistential
            ? new ExistentialCheck(bracketed, options, cancellation).Run()
            : new UniversalCheck(bracketed, options, cancellation).Run();
        return uncertified.Count == 0 || result.Evidence == Evidence.Certified ? result : null;
    }

    private ClaimResult Conclude()
    {
        foreach (var (target, hit) in uncertified.Where(each => Sought || each.Target.Search.IsFirm(each.Hit.Case)))
        {
            if (target.Search.IsHit(hit.Case) && hit.ToExact() is { } exact)
            {
                return LemmaResults.Seen(claim, target.Part, exact, target.Search, hit.Case);
            }
        }

        if (!Sought && targets.Exists(target => target.Search.Hits.Any()))
        {
            const string Doubt = "A case seems to fail in floating point, but on too little evidence for a suspicion.";
            return Outcome.Undecided(Doubt).ToResult();
        }

        var shortcoming = claim.IsExistential
            ? "No example was found, and no proof that there is none."
            : Wholes.Select(ShortcomingOf).FirstOrDefault(reason => reason is not null);
        return (shortcoming is null ? Outcome.Supported : Outcome.Undecided(shortcoming)).ToResult();
    }

    private string? ShortcomingOf(Target target)
    {
        var search = target.Search;
        var (cases, unknown) = (search.Cases, search.Unknown);
        if (search.Goal.MayMissCases)
        {
            return "A point of the claim may also lie where a rate is undefined. Those cases could not be searched.";
        }

        if (cases + unknown == 0)
        {
            // A part whose points never exist has no cases, and the last part then covers them all.
            return ReferenceEquals(target.Part, claim.Parts[^1]) && !Wholes.Any(other => other.Search.Cases > 0)
                ? "No case that meets the hypotheses was found, and no proof that they contradict each other."
                : null;
        }

        if (unknown * DecidedPerUnknown > cases || (search.IsFinite && unknown > 0))
        {
            var reasons = search.Goal.Then.Atoms().OfType<Undecidable>().Select(open => " " + open.Reason).Distinct();
            return FormattableString.Invariant($"{unknown} of the {cases + unknown} cases could not be decided.")
                + string.Concat(reasons);
        }

        return cases < Quota && !search.IsFinite
            ? FormattableString.Invariant(
                $"Only {cases} cases that meet the hypotheses were found; {Quota} are needed."
            )
            : null;
    }

    private sealed record Target(ClaimPart Part, JudgedSearch Search, bool IsWhole);
}
