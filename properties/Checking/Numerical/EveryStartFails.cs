using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The evidence against a claim about some case in which only the start is free: every start tried clearly misses the
/// conclusion, none was left undecided, and one of them is confirmed as a counterexample. Only <see cref="Confirm"/>
/// makes one.
/// </summary>
internal sealed class EveryStartFails
{
    /// <summary>However few cases were asked for, fewer starts than this refute nothing.</summary>
    public const int FewestStarts = 200;

    // More different limits than this are taken for a continuum.
    private const int MostAttractors = 12;

    // Limits that agree to two significant digits count as one.
    private const string LimitFormat = "G2";

    private EveryStartFails(Confirmation witness, int starts)
    {
        Witness = witness;
        Starts = starts;
    }

    public Confirmation Witness { get; }

    /// <summary>How many starts were tried.</summary>
    public int Starts { get; }

    public static bool Concerns(Goal goal) =>
        goal.Unknowns.All(unknown =>
            unknown.Fixed is not null || unknown.Kind is UnknownKind.Start or UnknownKind.Coordinate
        );

    public static bool IsSuggestedBy(Goal goal, IReadOnlyList<JudgedSolution> trials, bool isStartFree)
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

        var enoughFail = trials.Count(trial => trial.Fails) >= FewestStarts;
        return enoughFail && !MayDependFinelyOnStart(goal, trials);
    }

    public static EveryStartFails? Confirm(IReadOnlyList<JudgedSolution> trials, Proposal typical)
    {
        if (!IsSuggestedBy(typical.Goal, trials, isStartFree: typical.Chosen.Count > 0))
        {
            return null;
        }

        if (NumericalCounterexample.Confirm(typical) is not { } confirmed)
        {
            return null;
        }

        return new EveryStartFails(confirmed.Witness, trials.Count(trial => trial.Fails));
    }

    // Sampling meets each basin, but not each value of something that varies with the start: a transient, the start
    // itself, or the place reached on a continuum of equilibria or cycles.
    private static bool MayDependFinelyOnStart(Goal goal, IReadOnlyList<JudgedSolution> trials)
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
        return ExprWalk.Symbols(inAtoms.Concat(inLimits)).Intersect(starts).Any();
    }

    private static string RoundedLimit(Goal goal, Fate fate)
    {
        var limit = Limits.StateAtInfinity(fate, goal.System.Dimension);
        var coordinates = limit.Select(value => value.ToDouble().ToString(LimitFormat, CultureInfo.InvariantCulture));
        return string.Join(' ', coordinates);
    }
}
