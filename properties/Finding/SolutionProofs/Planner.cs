using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Takes the first valid step that a finder proposes, again and again, until the facts are enough; then drops the steps
/// that were not needed.
/// </summary>
internal sealed class Planner
{
    private const int MaxSteps = 40;
    private const int MaxCaseDepth = 2;
    private const int MaxFaces = 16;
    private const long StepCost = 200;

    private readonly bool concernsLongRun;
    private readonly Targets targets;
    private readonly OrbitFinder orbits;
    private readonly BoundFinder bounds;
    private readonly SumFinder sums;
    private readonly AverageFinder averages;
    private readonly LyapunovFinder lyapunov;
    private readonly DescentFinder descents;
    private readonly ComparisonFinder comparisons;
    private readonly TotalFinder totals;
    private readonly PhaseLineFinder lines;
    private readonly DulacFinder dulac;
    private readonly EscapeFinder escapes;

    public Planner(Terms terms)
    {
        escapes = new EscapeFinder(terms.Goal);
        concernsLongRun =
            escapes.ConcernsGrowth
            || terms
                .Goal.Then.Atoms()
                .Any(atom => atom is not (StaysPositive or StaysBounded or Always) && !terms.Goal.IsAlgebraic(atom));
        targets = new Targets(terms);
        orbits = new OrbitFinder(terms);
        bounds = new BoundFinder(terms);
        sums = new SumFinder(terms);
        averages = new AverageFinder(terms);
        lyapunov = new LyapunovFinder(terms, targets);
        descents = new DescentFinder(terms, targets);
        comparisons = new ComparisonFinder(terms, targets);
        totals = new TotalFinder(terms);
        lines = new PhaseLineFinder(terms);
        dulac = new DulacFinder(terms, targets);
    }

    private delegate IEnumerable<SolutionStep> Finder(Facts facts);

    /// <summary>
    /// Steps that lead from the facts to enough. On a face of the limit set, <paramref name="invader"/> is the species
    /// that is to invade.
    /// </summary>
    public IReadOnlyList<SolutionStep>? Plan(Facts start, Func<Facts, bool> enough, int? invader)
    {
        var finders = Finders(invader);
        var exhaustedAt = new Facts?[finders.Count];
        var (facts, steps) = (start, new List<SolutionStep>());
        var done = enough(facts);
        for (var turn = 0; !done && turn < finders.Count && steps.Count < MaxSteps; turn++)
        {
            var before = facts;
            while (
                !done
                && steps.Count < MaxSteps
                && !ReferenceEquals(exhaustedAt[turn], facts)
                && FirstValid(facts, finders[turn]) is var (step, next)
            )
            {
                steps.Add(step);
                facts = next;
                done = enough(facts);
            }

            exhaustedAt[turn] = facts;
            turn = ReferenceEquals(before, facts) ? turn : -1;
        }

        if (!done)
        {
            if (Split(facts, enough, invader) is not { } cases)
            {
                return null;
            }

            steps.Add(cases);
        }

        return Pruned(start, steps, enough);
    }

    private static (SolutionStep Step, Facts Next)? FirstValid(Facts facts, Finder finder)
    {
        foreach (var step in finder(facts))
        {
            Work.Spend(StepCost);
            if (Derivation.Apply(facts, step) is { } next)
            {
                return (step, next);
            }
        }

        return null;
    }

    // Later steps go first, so that a step which only they needed can follow them.
    private static List<SolutionStep> Pruned(Facts start, List<SolutionStep> steps, Func<Facts, bool> enough)
    {
        for (var i = steps.Count - 2; i >= 0; i--)
        {
            List<SolutionStep> shorter = [.. steps[..i], .. steps[(i + 1)..]];
            steps = Derivation.Reaches(start, shorter, enough) ? shorter : steps;
        }

        return steps;
    }

    private static IEnumerable<SolutionStep> Survivals(Facts facts) =>
        from i in facts.Present.Indices
        where !facts.Persists(i) && facts.Limits[i] is not { IsZero: true }
        from step in new SolutionStep[] { new Consequence(facts.Goal.IsAlive(i)), new Rebounds(i) }
        select step;

    // Cheap and direct arguments come first.
    private List<Finder> Finders(int? invader)
    {
        static Finder InOrthant(Finder finder) => facts => facts.InOrthant ? finder(facts) : [];
        Finder InLongRun(Finder finder) => facts => facts.HasLimitSet && concernsLongRun ? finder(facts) : [];
        List<Finder> first = invader is { } species
            ? [facts => facts.HasLimitSet ? averages.Invasions(facts, species) : Boundedness(facts)]
            :
            [
                escapes.Outright,
                lines.Approaches,
                orbits.Signs,
                InOrthant(orbits.Repulsions),
                InOrthant(orbits.Barriers),
                InOrthant(Boundedness),
            ];
        return
        [
            .. first,
            InLongRun(descents.Rests),
            InLongRun(bounds.Starvations),
            InLongRun(lyapunov.Attractions),
            InOrthant(facts => concernsLongRun && invader is null ? descents.Descents(facts) : []),
            InLongRun(totals.UltimateBounds),
            InLongRun(comparisons.Extinctions),
            InLongRun(averages.Extinctions),
            InLongRun(facts => bounds.UltimateBounds(facts, refining: false)),
            InLongRun(Survivals),
            InLongRun(sums.UltimateBounds),
            InLongRun(descents.RestsOnLimitSet),
            InOrthant(lyapunov.Traps),
            InOrthant(lyapunov.Confinements),
            InOrthant(bounds.OtherLimitation),
            InLongRun(sums.Conservation),
            InLongRun(BoundaryInvasions),
            InLongRun(dulac.Planes),
            InLongRun(facts => invader is null ? bounds.UltimateBounds(facts, refining: true) : []),
            InOrthant(facts => invader is null ? orbits.BarriersNearStart(facts) : []),
            InLongRun(facts => facts.Converges ? [] : [new Monotone()]),
            InOrthant(facts => invader is null ? Growth(facts) : []),
        ];
    }

    private IEnumerable<SolutionStep> Boundedness(Facts facts) =>
        bounds
            .SelfLimitation(facts)
            .Concat(sums.Boundedness(facts))
            .Concat(totals.Boundedness(facts))
            .Concat(lines.SelfLimitation(facts))
            .Concat(facts.HasLimitSet ? [] : sums.Conservation(facts));

    private IEnumerable<SolutionStep> Growth(Facts facts) =>
        from suspects in escapes.Suspects(facts)
        from species in facts.Positive.Indices.Except(facts.Bounded.Indices)
        let steps = Plan(Escape.SupposedBounded(facts, suspects), end => end.Invaders.Contains(species), species)
        where steps is not null
        select new Outgrows(suspects, steps, escapes.Level);

    private IEnumerable<SolutionStep> BoundaryInvasions(Facts facts)
    {
        foreach (var species in facts.Unsettled.Where(i => !facts.Persists(i)))
        {
            var faces = Invasion.FacesWithout(facts, species).ToList();
            var arguments = faces
                .Take(MaxFaces)
                .Select(face =>
                    Plan(Invasion.OnFace(facts, face), end => end.Invaders.Contains(species), species) is { } steps
                        ? new FaceArgument(face, steps)
                        : null
                )
                .TakeWhile(argument => argument is not null)
                .ToList();
            if (arguments.Count == faces.Count)
            {
                yield return new InvadesBoundary(species, arguments!);
            }
        }
    }

    // A distinction of cases cannot help where the goal names one limit for all of them.
    private InCases? Split(Facts facts, Func<Facts, bool> enough, int? invader)
    {
        if (
            !facts.HasLimitSet
            || !concernsLongRun
            || facts.Cases.Count >= (invader is null ? 1 : MaxCaseDepth)
            || (invader is null && facts.Goal.Then.Conjuncts().Any(conjunct => conjunct is ConvergesTo))
            || targets.Thresholds(facts).FirstOrDefault() is not { } condition
        )
        {
            return null;
        }

        IReadOnlyList<SolutionStep>? Where(Formula side) =>
            Plan(facts with { Cases = facts.Cases.Add(side) }, enough, invader);
        return Where(condition.Not()) is { } ifFalse && Where(condition) is { } ifTrue
            ? new InCases(condition, ifTrue, ifFalse)
            : null;
    }
}
