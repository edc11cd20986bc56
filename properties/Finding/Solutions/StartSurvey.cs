using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// For a claim about some case in which only the start is free: whether every start fails, and where they end.
/// </summary>
internal static class StartSurvey
{
    // More different limits than this are taken for a continuum.
    private const int MostAttractors = 12;

    // Limits that agree to two significant digits count as one.
    private const string LimitFormat = "G2";

    private static readonly int[] Bounds = [10, 100, 1_000, 10_000, 1_000_000];

    public static bool Concerns(Goal goal) =>
        goal.Unknowns.All(unknown =>
            unknown.Fixed is not null || unknown.Kind is UnknownKind.Start or UnknownKind.Coordinate
        );

    public static bool IsSuggestedBy(Goal goal, IReadOnlyList<Trial> trials, bool isStartFree)
    {
        if (!Concerns(goal) || trials.Count == 0)
        {
            return false;
        }

        var eachFailsOrMissesHypotheses = trials.All(trial => trial.Fails || trial.Given.Grade == Grade.False);
        if (!eachFailsOrMissesHypotheses)
        {
            return false;
        }

        if (!isStartFree)
        {
            return true;
        }

        var enoughFail = trials.Count(trial => trial.Fails) >= EveryStartFails.FewestStarts;
        return enoughFail && !MayDependFinelyOnStart(goal, trials);
    }

    /// <summary>Has one case of each ending confirmed, and then every start followed to one of them.</summary>
    public static EveryStartFails? Confirm(Goal goal, IReadOnlyList<Trial> trials, WitnessSearch witnesses)
    {
        var groups = trials.GroupBy(trial => EndingOf(goal, trial)).OrderByDescending(group => group.Count()).ToList();
        if (!EveryStartFails.Concerns(goal) || !trials.All(trial => trial.Fails) || groups.Count > MostAttractors)
        {
            return null;
        }

        var endings = new List<Ending>();
        foreach (var group in groups)
        {
            var ending = witnesses
                .WitnessesFor(group.MinBy(TrialShrinker.Awkwardness)!)
                .Where(witness => EndingOf(goal, witness.Trial) == group.Key)
                .Select(Confirmed)
                .FirstOrDefault(found => found is not null);

            // Its starts may still reach another ending, if the classifier has told one attractor for two.
            if (ending is not null)
            {
                endings.Add(ending);
            }
        }

        return endings.Count > 0 && BoxAt(endings[0].Flow.Case) is { } box
            ? EveryStartFails.Confirm(goal, endings, box, [.. trials.Select(trial => trial.Case.Values)])
            : null;
    }

    public static AbsorbingBox? BoxAt(ExactCase exact) =>
        Bounds
            .Select(bound => AbsorbingBox.Check(exact, bound, goal => SolutionProver.Find(goal)))
            .FirstOrDefault(box => box is not null);

    private static Ending? Confirmed(ProposedWitness witness)
    {
        if (OrbitCertifier.Refute(witness.Proposal, witness.Trial.Fate) is { } found && Ending.Of(found) is { } trap)
        {
            return trap;
        }

        return witness.Trial.Guess is { } guess ? Ending.Confirm(witness.Proposal, guess) : null;
    }

    // The same for trials that end alike and mean the same equilibria by the goal's points.
    private static string EndingOf(Goal goal, Trial trial)
    {
        var points = trial.Case.Values.Where((_, i) => goal.Unknowns[i].Kind == UnknownKind.Coordinate);
        var period = (trial.Fate as Cycles)?.Period ?? 0;
        var numbers = points.Append(period).Select(value => value.ToString(LimitFormat, CultureInfo.InvariantCulture));
        return $"{trial.Fate.GetType().Name} {RoundedLimit(goal, trial.Fate)} {string.Join(' ', numbers)}";
    }

    // Sampling meets each basin, but not each value of something that varies with the start: a transient, the start
    // itself, or the place reached on a continuum of equilibria or cycles.
    private static bool MayDependFinelyOnStart(Goal goal, IReadOnlyList<Trial> trials)
    {
        Formula[] atoms = [.. goal.Then.Atoms(), .. goal.Hypotheses.Atoms().Where(goal.NeedsSolution)];
        var asksOfTransient = atoms.OfType<Always>().Any();
        if (asksOfTransient || MentionsStart(goal, atoms))
        {
            return true;
        }

        var hasManyLimits = trials.Select(trial => RoundedLimit(goal, trial.Fate)).Distinct().Count() > MostAttractors;
        var hasNeutralCycle = trials.Any(trial => trial.Fate is Cycles { IsNeutral: true });
        var asksValue = atoms.Any(atom => atom is Eventually || (atom is Comparison && goal.NeedsSolution(atom)));
        var asksPlace = asksValue || atoms.OfType<ConvergesTo>().Any();
        return (hasManyLimits && asksPlace) || (hasNeutralCycle && asksValue);
    }

    private static bool MentionsStart(Goal goal, Formula[] atoms)
    {
        var inAtoms = atoms.SelectMany(atom => (CompiledGoal.BodyOf(atom) ?? atom).Expressions());
        var inLimits = goal.Quantities.OfType<LongRunValue>().Select(limit => limit.Function);
        var starts = goal.System.Variables.Select(Names.Initial);
        return atoms.OfType<Reaches>().Any() || ExprWalk.Symbols(inAtoms.Concat(inLimits)).Intersect(starts).Any();
    }

    private static string RoundedLimit(Goal goal, Fate fate)
    {
        var limit = Limits.StateAtInfinity(fate, goal.System.Dimension);
        var coordinates = limit.Select(value => value.ToDouble().ToString(LimitFormat, CultureInfo.InvariantCulture));
        return string.Join(' ', coordinates);
    }
}
