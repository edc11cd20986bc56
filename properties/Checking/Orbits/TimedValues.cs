using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>What enclosures show of the statements with at_time, at one exact case.</summary>
internal sealed class TimedValues(Passage passage, IReadOnlyList<Destiny> destinies)
{
    // Units of work for the way to one time.
    private const long Budget = 60_000_000;

    // A snapshot depends on the case alone, and the search checks many certificates at one case.
    private static readonly ConditionalWeakTable<ExactCase, Dictionary<Expr, Snapshot?>> Known = [];

    private Goal Goal => passage.Case.Goal;

    /// <summary>Null if it takes too much work.</summary>
    public Snapshot? At(Expr time)
    {
        var known = Known.GetOrCreateValue(passage.Case);
        lock (known)
        {
            if (!known.TryGetValue(time, out var snapshot))
            {
                snapshot = known[time] = Work.Try(Budget, () => Snapshot.Of(passage, time));
            }

            return snapshot;
        }
    }

    public Truth TruthOf(Formula atom) =>
        atom switch
        {
            Reaches reaches => At(reaches.Time)?.Reaches ?? Truth.Unknown,
            Comparison comparison when Gap(comparison) is { } gap => BoxValues.Compare(gap, comparison.Relation),
            _ => Truth.Unknown,
        };

    /// <summary>
    /// A truth that the atom has in all cases close by. Over a finite time the solution of a locally Lipschitz field
    /// depends continuously on the start and the parameters, so a strict inequality between continuous sides lasts.
    /// </summary>
    public Truth TruthAround(Formula atom)
    {
        bool IsRobust(Expr time) =>
            At(time) is { IsRobust: true } && passage.Values.IsRegular([time], passage.Moments[0].Box);
        bool IsContinuous(SolutionValue value) =>
            value is ValueAtTime timed
            && IsRobust(timed.Time)
            && Guard
                .In([timed.Function])
                .All(guard => ValueOf(timed with { Function = guard.Operand })?.Sign is -1 or 1);

        var lasts = atom switch
        {
            Reaches reaches => IsRobust(reaches.Time),
            Comparison comparison => Gap(comparison)?.Sign is -1 or 1
                && Goal.ValuesIn(comparison).All(IsContinuous)
                && Guard.In(comparison.Expressions()).All(guard => ValueOf(guard.Operand)?.Sign is -1 or 1),
            _ => false,
        };
        return lasts ? TruthOf(atom) : Truth.Unknown;
    }

    /// <summary>An enclosure of an expression with at_time in it, and perhaps limits or the period.</summary>
    public Interval? ValueOf(Expr expr) => passage.Values.RangeWith(expr, ValueOf);

    private Interval? Gap(Comparison comparison) =>
        Goal.ValuesIn(comparison).OfType<ValueAtTime>().Any()
            ? ValueOf(comparison.Left) - ValueOf(comparison.Right)
            : null;

    private Interval? ValueOf(SolutionValue value)
    {
        if (value is not ValueAtTime timed)
        {
            return destinies
                .OfType<LimitSet>()
                .Select(set => set.ValueOf(value))
                .FirstOrDefault(range => range is not null);
        }

        var range = At(timed.Time)?.State is { } at
            ? passage.Values.RangeOf(timed.Function, at.Box, at.Times)
            : default(Interval?);
        return range is { IsFinite: true, IsDefined: true } ? range : null;
    }
}
