using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>Functions and formulas of the state and of time, enclosed over boxes at one exact case.</summary>
internal sealed class BoxValues(ExactCase exact)
{
    /// <summary>The precision of the intervals. Too little can lose a truth, and never makes one.</summary>
    public const int Bits = 96;

    // An operation on intervals of long floats takes about so many units of work.
    private const int WorkPerOperation = 5;

    private readonly Dictionary<Expr, IntervalFunction?> functions = [];
    private readonly string[] arguments = [.. exact.Goal.System.Variables, Names.Time];

    /// <summary>All times from 0 on.</summary>
    public static Interval AnyTime => Interval.Over(Domain.Positive, Bits);

    /// <summary>The truth that the relation to 0 has for every value of the range.</summary>
    public static Truth Compare(Interval range, Relation relation)
    {
        if (!range.IsDefined)
        {
            return Truth.Unknown;
        }

        var signs = Enumerable.Range(range.Low.Sign, range.High.Sign - range.Low.Sign + 1).ToList();
        if (signs.TrueForAll(sign => relation.Admits(sign)))
        {
            return Truth.True;
        }

        return signs.Exists(sign => relation.Admits(sign)) ? Truth.Unknown : Truth.False;
    }

    public Interval RangeOf(Expr function, Interval[] state) => RangeOf(function, state, AnyTime);

    public Interval RangeOf(Expr function, Interval[] state, Interval time)
    {
        if (!functions.TryGetValue(function, out var compiled))
        {
            var isKnown = function.Symbols().Except(arguments).All(exact.Point.Has);
            compiled = isKnown ? new IntervalFunction(exact.Point, [function], arguments) : null;
            functions[function] = compiled;
        }

        if (compiled is null)
        {
            return Interval.Line(Bits, Definedness.PossiblyUndefined);
        }

        Work.Spend(WorkPerOperation * compiled.Cost);
        return compiled.Values([.. state, time], Bits)[0];
    }

    /// <summary>An expression in the case's unknowns and in values of the solution; null if one is not known.</summary>
    public Interval? RangeWith(Expr expr, Func<SolutionValue, Interval?> rangeOf)
    {
        var used = exact.Goal.ValuesIn(expr).ToList();
        List<string> names = [.. used.Select(value => value.Name)];
        Interval[] ranges = [.. used.Select(rangeOf).OfType<Interval>()];
        if (ranges.Length < used.Count || !expr.Symbols().Except(names).All(exact.Point.Has))
        {
            return null;
        }

        return new IntervalFunction(exact.Point, [expr], names).Values(ranges, Bits)[0];
    }

    /// <summary>The truth that the formula has at every state of the box, at each of the times.</summary>
    public Truth TruthOf(Formula body, Interval[] state, Interval time) =>
        body.Evaluate(atom => atom is Comparison comparison ? TruthOf(comparison, state, time) : Truth.Unknown);

    /// <summary>Whether the functions are defined and locally Lipschitz around each state of the bounded box.</summary>
    public bool IsRegular(IEnumerable<Expr> expressions, Interval[] state) =>
        Guard.In(expressions).All(guard => HoldsStrictly(guard, RangeOf(guard.Operand, state)));

    private static bool HoldsStrictly(Guard guard, Interval operand) =>
        operand.IsPositive || (guard.Op == Op.Divide && operand.IsNegative);

    // The sides are enclosed apart, since their difference may fold an undefined part away.
    private Truth TruthOf(Comparison comparison, Interval[] state, Interval time)
    {
        var left = RangeOf(comparison.Left, state, time);
        var right = RangeOf(comparison.Right, state, time);
        return Compare(left - right, comparison.Relation);
    }
}
