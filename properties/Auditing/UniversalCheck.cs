using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Certification;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Explanations;
using FoodWebVerify.Properties.Results;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Settles a claim about all cases, cheapest step first: sample and climb a little; try a proof; climb in earnest;
/// and, for statements about solutions, integrate.
/// </summary>
internal sealed class UniversalCheck(BoundClaim claim, AuditOptions options, CancellationToken cancellation)
{
    private readonly List<Line> lines = [];
    private readonly Dictionary<ClaimPart, Tally> tallies = new(ReferenceEqualityComparer.Instance);

    private int Quota => options.Cases ?? AuditOptions.DefaultCases;

    public ClaimResult Run()
    {
        if ((Sample() ?? Climb(Budgets.FirstClimb)) is { } early)
        {
            return early;
        }

        // A proof is tried only once the hypotheses have been met: from contradictory ones anything follows.
        var isMet = lines.Exists(line => line.Refuter.Hunt.Admitted.Count > 0) || claim.Parts.Any(CanBeMet);
        if (!isMet && Outcome.Vacuous(claim) is { } vacuous)
        {
            return Counted(vacuous.ToResult());
        }

        if (isMet && Outcome.Proved(claim) is { } proved)
        {
            return Counted(proved.ToResult());
        }

        return Climb(Budgets.DeepClimb / Math.Max(1, lines.Count(line => line.IsClimbed)))
            ?? First(lines.Where(line => line.IsClimbed), refuter => refuter.CheckExactly())
            ?? ThroughAttractors()
            ?? Conclude();
    }

    private bool CanBeMet(ClaimPart part) =>
        part.Goal.IsAboutSolutions && new Sampler(new CaseSpace(part.Goal), options.Seed).Cases(Budgets.Patience).Any();

    private ClaimResult? Sample()
    {
        foreach (var part in claim.Parts)
        {
            if (!part.Goal.IsAboutSolutions)
            {
                var whole = Open(part, Reduction.Direct(part.Goal), part.Goal, null, isClimbed: part.Implications.Count == 1);
                var found = whole.Refuter.Sample(Quota, Budgets.Patience);
                tallies[part] = Tally.Of(whole.Refuter.Hunt, Quota);
                if (found is not null)
                {
                    return Refuted(whole, found);
                }
            }

            var sides = part.Implications.Where(side => part.Goal.IsAboutSolutions || side.Direction is not null);
            if (First(OpenAll(part, sides, goal => [Reduction.Direct(goal)]), refuter => refuter.Sample(Budgets.SideCases, Budgets.SidePatience)) is { } refuted)
            {
                return refuted;
            }
        }

        return null;
    }

    private ClaimResult? Climb(long work) => First(lines.Where(line => line.IsClimbed), refuter => refuter.Climb(work));

    private ClaimResult? ThroughAttractors() => First(
        claim.Parts.Where(part => part.Goal.IsAboutSolutions).SelectMany(part => OpenAll(part, part.Implications, Reduction.ThroughAttractors)),
        refuter => refuter.Sample(Budgets.SideCases, Budgets.SidePatience) ?? refuter.Climb(Budgets.AttractorClimb));

    private IEnumerable<Line> OpenAll(ClaimPart part, IEnumerable<Implication> sides, Func<Goal, IEnumerable<Reduction>> reduce) =>
        from side in sides
        from reduction in reduce(side.Goal)
        where reduction.CanFail
        select Open(part, reduction, reduction.Goal, side.Direction, isClimbed: true);

    private Line Open(ClaimPart part, Reduction reduction, Goal searched, string? direction, bool isClimbed)
    {
        lines.Add(new Line(part, new Refuter(reduction, searched, options.Seed, needsGeneric: true, cancellation), direction, isClimbed));
        return lines[^1];
    }

    private ClaimResult? First(IEnumerable<Line> among, Func<Refuter, Counterexample?> search) =>
        among.Select(line => search(line.Refuter) is { } found ? Refuted(line, found) : null).FirstOrDefault(result => result is not null);

    private ClaimResult Refuted(Line line, Counterexample found)
    {
        var tally = tallies.GetValueOrDefault(line.Part) ?? Tally.Of(line.Refuter.Hunt, 0) with { FailureRate = null };
        return Explained(Outcome.Refuted(found), line.Part, line.Direction, WitnessView.Of(found), tally);
    }

    private ClaimResult Explained(Outcome outcome, ClaimPart part, string? direction, WitnessView view, Tally tally)
    {
        var conditionHolds = part.Written.Where(written => written.Part == CheckPart.Iff).All(written => view.TruthOf(written.Formula) == Truth.True);
        direction ??= part.Implications.Count == 1 ? null : conditionHolds ? "if" : "only if";
        return new Explainer(claim, part, view).AddTo(tally.AddTo(outcome.ToResult()) with { Direction = direction });
    }

    private ClaimResult Conclude()
    {
        // A part whose points never exist has no cases, and the last part then covers them all.
        var shortcoming = claim.Parts
            .Where(part => tallies.ContainsKey(part))
            .Where(part => !tallies[part].IsEmpty || ReferenceEquals(part, claim.Parts[^1]))
            .Select(part => tallies[part].Shortcoming)
            .FirstOrDefault(reason => reason is not null);
        if (claim.Parts.Any(part => part.Goal.IsAboutSolutions))
        {
            shortcoming = "Claims about solutions are not integrated yet.";
        }

        if (lines.Exists(line => line.Refuter.HasDoubt && !line.Part.Goal.IsAboutSolutions))
        {
            shortcoming = "Floating point found a case that fails, but exact arithmetic could neither confirm nor dismiss it.";
        }

        var edges = lines.Where(line => line.Refuter.Edge is not null).Take(1).Select(line => new Explainer(claim, line.Part, WitnessView.Of(line.Refuter.Edge!)).AsEdge());
        return Counted((shortcoming is null ? Outcome.Supported : Outcome.Undecided(shortcoming)).ToResult()) with { Notes = [.. edges] };
    }

    private ClaimResult Counted(ClaimResult result) =>
        claim.Parts.Select(tallies.GetValueOrDefault).OfType<Tally>().OrderBy(tally => tally.IsEmpty).FirstOrDefault()?.AddTo(result) ?? result;

    /// <summary>One goal under search. The whole of an iff is only sampled: its two directions are climbed.</summary>
    private sealed record Line(ClaimPart Part, Refuter Refuter, string? Direction, bool IsClimbed);
}
