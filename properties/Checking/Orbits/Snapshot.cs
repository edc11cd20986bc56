using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The solution of an exact case at one time, which may be negative or irrational, and whether it gets there without
/// leaving the closure of the domain.
/// </summary>
/// <param name="Reaches">The truth of <see cref="Meaning.Reaches"/>.</param>
/// <param name="State">Holds the state at that time; null unless it is reached.</param>
internal sealed record Snapshot(Truth Reaches, Stretch? State = null)
{
    private const int MaxSteps = 20_000;

    // A step is halved at most so often to show that the solution stays in the domain throughout it.
    private const int MaxHalvings = 12;

    private static readonly Snapshot Unknown = new(Truth.Unknown);

    /// <summary>The solutions of all cases close by reach their times too.</summary>
    public bool IsRobust { get; init; }

    /// <summary>A time at which the solution is outside the closure of the domain, if one is known.</summary>
    public double? Outside { get; init; }

    /// <summary>A time by which the solution has blown up, if one is known.</summary>
    public double? BlownUp { get; init; }

    public static Snapshot Of(Passage passage, Expr time)
    {
        var point = passage.Case.Point;
        var sign = time.Symbols().TrueForAll(point.Has) ? point.SignOf(time).ToInt() : null;
        var system = passage.Case.Goal.System;
        var start = passage.Moments[0];
        if (sign is null or 0)
        {
            var startsInside = system.Domains.Zip(Passage.StartOf(passage.Case.Goal), (domain, x) =>
                point.IsIn(x, domain.Closure)
            );
            return sign == 0 && startsInside.All(truth => truth == Truth.True) ? new(Truth.True, start) : Unknown;
        }

        var when = point.Enclose(time, BoxValues.Bits);
        var duration = Interval64.Abs(Interval64.From(when));
        var found = duration.IsFinite ? Follow(passage, sign > 0 ? system : system.Reversed(), duration) : Unknown;
        return found with
        {
            State = found.State is { } state ? state with { Times = when } : null,
            Outside = sign * found.Outside,
            BlownUp = sign * found.BlownUp,
        };
    }

    private static Snapshot Follow(Passage passage, OdeSystem system, Interval64 duration)
    {
        var closure = new DomainClosure(system, passage.Values);
        var lohner = Passage.Integrator(passage.Case, system);
        var blowUp = new BlowUp(passage.Case, system);
        var stays = closure.HoldsStart(passage.Case);
        var isRobust = stays;
        Interval[]? state = null;
        for (var count = 1; lohner.Time < duration.High; count++)
        {
            if (count > MaxSteps || lohner.Advance(duration.High) is not { } step)
            {
                return Unknown;
            }

            isRobust = isRobust && Stretch.Cover(step, on => closure.KeepsNeighbours(on.Box), MaxHalvings);
            stays = stays && (isRobust || Stretch.Cover(step, on => closure.Keeps(on.Box), MaxHalvings));
            var last = Math.Min(step.End, duration.Low);
            if (!stays && last > step.Start && closure.TimeOutside(step, last) is { } outside)
            {
                return new Snapshot(Truth.False) { Outside = outside };
            }

            if (blowUp.Deadline(step) is { } deadline && deadline <= duration.Low)
            {
                return new Snapshot(Truth.False) { BlownUp = deadline };
            }

            if (step.End >= duration.Low)
            {
                var box = Stretch.Of(step, Interval64.Between(Math.Max(step.Start, duration.Low), step.End)).Box;
                state = state is null ? box : [.. state.Zip(box, Interval.Hull)];
            }
        }

        var isReached = stays && state is not null && state.All(side => side.IsFinite);
        return isReached ? new Snapshot(Truth.True, new Stretch(default, state!)) { IsRobust = isRobust } : Unknown;
    }
}
