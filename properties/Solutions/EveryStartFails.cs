using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Solutions;

/// <summary>
/// The evidence against a claim about some case in which only the start is free: every start tried clearly misses the conclusion,
/// none was left undecided, and one of them is confirmed as a counterexample. Only <see cref="Confirm"/> makes one.
/// </summary>
internal sealed class EveryStartFails
{
    /// <summary>However few cases were asked for, fewer starts than this refute nothing.</summary>
    public const int FewestStarts = 200;

    private EveryStartFails(Confirmation witness, int starts)
    {
        Witness = witness;
        Starts = starts;
    }

    public Confirmation Witness { get; }

    /// <summary>How many starts were tried.</summary>
    public int Starts { get; }

    public static bool Concerns(Goal goal) => goal.Unknowns.All(unknown => unknown.Fixed is not null || unknown.Kind is UnknownKind.Start or UnknownKind.Coordinate);

    public static EveryStartFails? Confirm(IReadOnlyList<Trial> trials, Proposal typical)
    {
        var starts = trials.Count(trial => trial.Fails);
        var isComplete = trials.All(trial => trial.Fails || trial.Given.Grade == Grade.False) && (starts >= FewestStarts || typical.Free.Length == 0);
        return isComplete && Concerns(typical.Space.Goal) && NumericalCounterexample.Confirm(typical) is { } confirmed ? new EveryStartFails(confirmed.Witness, starts) : null;
    }
}
