using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The solution from the start of an exact case up to a time, enclosed between the steps too.</summary>
internal sealed class Passage
{
    // A step is halved at most so often to show that something holds throughout it.
    private const int MaxHalvings = 24;

    private readonly List<EnclosedStep> steps;

    private Passage(ExactCase exact, Rational time, List<EnclosedStep> steps, IReadOnlyList<Stretch> moments)
    {
        Case = exact;
        Values = new BoxValues(exact);
        Time = time;
        Moments = moments;
        this.steps = steps;
    }

    public ExactCase Case { get; }

    public BoxValues Values { get; }

    public Rational Time { get; }

    /// <summary>The states at single times. The first is the start and the last the end.</summary>
    public IReadOnlyList<Stretch> Moments { get; }

    /// <summary>Holds the state at <see cref="Time"/>.</summary>
    public Interval[] End => Moments[^1].Box;

    public static Expr[] StartOf(Goal goal) =>
        [.. goal.System.Variables.Select(variable => Expr.Symbol(Names.Initial(variable)))];

    /// <summary>Null if the solution cannot be enclosed that far. The times must be doubles.</summary>
    public static Passage? Of(ExactCase exact, Rational time, IReadOnlyList<Rational> moments)
    {
        var start = new Stretch(default, Enclose(exact, StartOf(exact.Goal)));
        if (!start.Box.All(side => side.IsFinite) || !moments.Append(time).All(at => IsDoubleUpTo(at, time)))
        {
            return null;
        }

        if (time.IsZero)
        {
            return new Passage(exact, time, [], [start]);
        }

        var lohner = Integrator(exact);
        List<EnclosedStep> steps = [];
        while (lohner.Time < time.ToDouble())
        {
            if (lohner.Advance(time.ToDouble()) is not { } step)
            {
                return null;
            }

            steps.Add(step);
        }

        Stretch At(double at) => Stretch.Of(steps.First(step => step.Times.Contains(at)), Interval64.Point(at));
        List<Stretch> states = [start, .. moments.Append(time).Select(at => At(at.ToDouble()))];
        return states[^1].Box.All(side => side.IsFinite) ? new Passage(exact, time, steps, states) : null;
    }

    /// <summary>The validated integrator at the case's parameters and start.</summary>
    public static Lohner Integrator(ExactCase exact) => Integrator(exact, exact.Goal.System);

    /// <summary>The same for another field with the same variables and parameters.</summary>
    public static Lohner Integrator(ExactCase exact, OdeSystem system)
    {
        var parameters = Array.ConvertAll(Enclose(exact, system.Parameters.Select(Expr.Symbol)), Interval64.From);
        var start = Array.ConvertAll(Enclose(exact, StartOf(exact.Goal)), Interval64.From);
        return Lohner.From(ValidatedField.For(system, parameters, start), start);
    }

    /// <summary>Whether stretches that pass the test cover all times from 0 to <see cref="Time"/>.</summary>
    public bool IsCoveredBy(Predicate<Stretch> passes) =>
        steps.Count == 0 ? passes(Moments[0]) : steps.TrueForAll(step => Stretch.Cover(step, passes, MaxHalvings));

    private static Interval[] Enclose(ExactCase exact, IEnumerable<Expr> symbols) =>
        [
            .. symbols.Select(symbol =>
                exact.Point.Has(symbol.Name) ? exact.Point.Enclose(symbol, BoxValues.Bits) : Interval.Undefined
            ),
        ];

    private static bool IsDoubleUpTo(Rational time, Rational last) =>
        time.Sign >= 0
        && time <= last
        && double.IsFinite(time.ToDouble())
        && Rational.FromDouble(time.ToDouble()) == time;
}
