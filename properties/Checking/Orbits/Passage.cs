using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>A box that holds the solution at each of some times.</summary>
internal sealed record Stretch(Interval Times, Interval[] Box);

/// <summary>The solution from the start of an exact case up to a time, enclosed between the steps too.</summary>
internal sealed class Passage
{
    private Passage(ExactCase exact, Rational time, IReadOnlyList<Stretch> stretches, IReadOnlyList<Stretch> moments)
    {
        Case = exact;
        Values = new BoxValues(exact);
        Time = time;
        Stretches = stretches;
        Moments = moments;
    }

    public ExactCase Case { get; }

    public BoxValues Values { get; }

    public Rational Time { get; }

    /// <summary>In order; together they cover all times from 0 to <see cref="Time"/>.</summary>
    public IReadOnlyList<Stretch> Stretches { get; }

    /// <summary>The states at single times, in order. The first is the start and the last the end.</summary>
    public IReadOnlyList<Stretch> Moments { get; }

    /// <summary>Holds the state at <see cref="Time"/>.</summary>
    public Interval[] End => Moments[^1].Box;

    public static Expr[] StartOf(Goal goal) =>
        [.. goal.System.Variables.Select(variable => Expr.Symbol(Names.Initial(variable)))];

    /// <summary>Null if the solution cannot be enclosed that far.</summary>
    public static Passage? Of(ExactCase exact, Rational time, IReadOnlyList<Rational> moments)
    {
        var symbols = StartOf(exact.Goal);
        if (!symbols.All(symbol => exact.Point.Has(symbol.Name)))
        {
            return null;
        }

        var start = new Stretch(default, Array.ConvertAll(symbols, x => exact.Point.Enclose(x, BoxValues.Bits)));
        var isAtStart = time.IsZero && moments.All(moment => moment.IsZero);
        return isAtStart && start.Box.All(side => side.IsFinite) ? new Passage(exact, time, [start], [start]) : null;
    }
}
