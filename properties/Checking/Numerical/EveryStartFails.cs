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

    public static bool IsSuggestedBy(Goal goal, IReadOnlyList<JudgedSolution> trials, bool isStartFree) =>
        Concerns(goal)
        && trials.Count > 0
        && trials.All(trial => trial.Fails || trial.Given.Grade == Grade.False)
        && (
            !isStartFree
            || (trials.Count(trial => trial.Fails) >= FewestStarts && !MayDependFinelyOnStart(goal, trials))
        );

    public static EveryStartFails? Confirm(IReadOnlyList<JudgedSolution> trials, Proposal typical) =>
        IsSuggestedBy(typical.Goal, trials, typical.Chosen.Count > 0)
        && NumericalCounterexample.Confirm(typical) is { } confirmed
            ? new EveryStartFails(confirmed.Witness, trials.Count(trial => trial.Fails))
            : null;

    // Sampling meets each basin, but not each value of something that varies with the start: a transient, the start
    // itself, or the place reached on a continuum of equilibria or cycles.
    private static bool MayDependFinelyOnStart(Goal goal, IReadOnlyList<JudgedSolution> trials)
    {
        Formula[] atoms = [.. goal.Then.Atoms(), .. goal.Hypotheses.Atoms().Where(goal.NeedsSolution)];
        var functions = atoms
            .SelectMany(atom => (CompiledGoal.BodyOf(atom) ?? atom).Expressions())
            .Concat(goal.Quantities.OfType<LongRunValue>().Select(limit => limit.Function));
        if (
            atoms.OfType<Always>().Any()
            || ExprWalk.Symbols(functions).Intersect(goal.System.Variables.Select(Names.Initial)).Any()
        )
        {
            return true;
        }

        var limits = trials.Select(trial => Limits.StateAtInfinity(trial.Fate, goal.System.Dimension));
        var hasManyLimits =
            limits
                .Select(limit =>
                    string.Join(
                        ' ',
                        limit.Select(value => value.ToDouble().ToString("G2", CultureInfo.InvariantCulture))
                    )
                )
                .Distinct()
                .Count() > MostAttractors;
        var asksValue = atoms.Any(atom => atom is Eventually || (atom is Comparison && goal.NeedsSolution(atom)));
        return (hasManyLimits && (asksValue || atoms.OfType<ConvergesTo>().Any()))
            || (asksValue && trials.Any(trial => trial.Fate is Cycles { IsNeutral: true }));
    }
}
