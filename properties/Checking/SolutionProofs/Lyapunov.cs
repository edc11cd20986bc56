using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Volterra-type Lyapunov functions. Each term is least at the point and tends to ∞ at both ends of its species' range.
/// </summary>
/// <remarks>
/// Goh (1977), "Global stability in many-species systems"; LaSalle (1960), "Some extensions of Liapunov's second
/// method".
/// </remarks>
internal static class Lyapunov
{
    /// <summary>
    /// If a function of all present species never rises, then the solution stays in a compact sublevel set. So every
    /// species is bounded, and those that are positive at the point persist.
    /// </summary>
    public static Facts? Apply(Facts facts, Trapped step)
    {
        if (!Declines(facts, facts.Orbit, step.Function, step.Decline))
        {
            return null;
        }

        var weighsEverySpecies = Weighted(step.Function).SequenceEqual(facts.Present.Indices);
        if (!weighsEverySpecies)
        {
            return null;
        }

        var bounded = facts with { Bounded = facts.Present };
        return bounded.WithAllPersistent(Alive(step.Function));
    }

    /// <summary>The same for the species that a function has: they stay in one of its compact sublevel sets.</summary>
    public static Facts? Apply(Facts facts, Confined step)
    {
        if (!Declines(facts, facts.Orbit, step.Function, step.Decline))
        {
            return null;
        }

        var bounded = facts with { Bounded = Face.Of(facts.Bounded.Indices.Concat(Weighted(step.Function))) };
        return bounded.WithAllPersistent(Alive(step.Function));
    }

    /// <summary>
    /// LaSalle's invariance principle. The rate of the function is continuous and not positive on the limit set, and it
    /// stays 0 along a solution there only at the point. By compactness the function then loses a fixed amount in a
    /// fixed time for as long as it keeps above its minimum. So each weighted species tends to its coordinate of the
    /// point.
    /// </summary>
    public static Facts? Apply(Facts facts, Attracted step)
    {
        var goal = facts.Goal;
        var limitSet = facts.LimitSet;
        var point = step.Function.Point;
        if (!Declines(facts, limitSet, step.Function, step.Decline))
        {
            return null;
        }

        if (!limitSet.IsRegular(goal.System.Rates) || !step.Order.All(goal.IsSpecies))
        {
            return null;
        }

        if (!RestsOnlyAtPoint(facts, step))
        {
            return null;
        }

        var next = facts;
        foreach (var i in Weighted(step.Function))
        {
            if (!point[i].IsZero)
            {
                next = next.WithPersistent(i);
            }

            next = next.WithLimit(i, point[i]);
        }

        return next;
    }

    /// <summary>The species that are at the point wherever the decline is 0.</summary>
    public static IEnumerable<int> Pinned(Decline decline)
    {
        var inForms = decline.Forms.SelectMany(form => form.Species);
        var inStrictSinks = decline.Sinks.Where(sink => sink.IsStrict).Select(sink => sink.Species);
        return inForms.Union(inStrictSinks);
    }

    public static IEnumerable<int> Weighted(VolterraFunction function) =>
        Enumerable.Range(0, function.Weights.Count).Where(i => !function.Weights[i].IsZero);

    /// <summary>The derivative of the function along solutions.</summary>
    public static Expr Rate(SolutionGoal goal, VolterraFunction function)
    {
        Expr Term(int i) =>
            function.Point[i].IsZero
                ? function.Weights[i] * goal.System.Rates[i]
                : SlopeInLogarithm(goal, function, i) * goal.PerCapita(i);
        return Expr.Sum(Weighted(function).Select(Term));
    }

    /// <summary>The sum of the decline's forms and sinks.</summary>
    public static Expr Total(SolutionGoal goal, IReadOnlyList<Expr> point, Decline decline) =>
        Expr.Sum([
            .. decline.Forms.Select(form => QuadraticForms.Value(goal, point, form)),
            .. decline.Sinks.Select(sink => sink.Coefficient * goal.State[sink.Species]),
        ]);

    /// <summary>Whether the species is positive at the point and has no growth there.</summary>
    public static bool IsAtRest(Facts facts, IReadOnlyList<Expr> point, int species)
    {
        var there = facts.At(point);
        var growth = facts.Goal.Growth(species);
        return facts.Holds(Formulas.IsPositive(point[species]))
            && there.IsRegular(growth)
            && there.Implies(Formulas.IsZero(growth));
    }

    private static IEnumerable<int> Alive(VolterraFunction function) =>
        Weighted(function).Where(i => !function.Point[i].IsZero);

    // x times the derivative of the function by x.
    private static Expr SlopeInLogarithm(SolutionGoal goal, VolterraFunction function, int i) =>
        function.Weights[i]
        * (goal.State[i] - function.Point[i])
        / (function.Reciprocal.Contains(i) ? goal.State[i] : Expr.One);

    // Whether every weighted species is at the point along a solution on which the decline stays 0.
    private static bool RestsOnlyAtPoint(Facts facts, Attracted step)
    {
        var goal = facts.Goal;
        var point = step.Function.Point;
        var pinned = Pinned(step.Decline).ToList();
        foreach (var next in step.Order)
        {
            // A species that stays at a positive level has no growth.
            var wherePinned = facts.WithLimits(pinned, point).LimitSet;
            var withoutGrowth = pinned.Intersect(Alive(step.Function)).Select(i => Formulas.IsZero(goal.Growth(i)));
            var nextIsAtPoint = Formulas.Compare(goal.State[next], Relation.Equal, point[next]);
            if (!wherePinned.Implies(nextIsAtPoint, withoutGrowth))
            {
                return false;
            }

            pinned.Add(next);
        }

        return Weighted(step.Function).All(pinned.Contains);
    }

    // Whether, on the scope, the function is of Volterra's type and its rate is minus the decline, which is not
    // negative.
    private static bool Declines(Facts facts, Scope scope, VolterraFunction function, Decline decline)
    {
        var goal = facts.Goal;
        var point = function.Point;
        if (!facts.ArePerSpecies(point) || !facts.ArePerSpecies(function.Weights))
        {
            return false;
        }

        var declineIsNotNegative =
            decline.Forms.All(form => QuadraticForms.IsDefinite(goal, scope, form))
            && decline.Sinks.All(sink => IsSink(goal, scope, point, sink));
        if (!declineIsNotNegative)
        {
            return false;
        }

        var weightsArePositive = Weighted(function).All(i => facts.Holds(Formulas.IsPositive(function.Weights[i])));
        if (!weightsArePositive)
        {
            return false;
        }

        var pointIsAtRest = Alive(function).All(i => facts.Positive.Contains(i) && IsAtRest(facts, point, i));
        if (!pointIsAtRest || !scope.IsRegular(Rate(goal, function)))
        {
            return false;
        }

        // The per-capita rates at the point are 0; subtracting them leaves an identity even where the point has no
        // formula.
        var zero = Expr.Sum(
            Alive(function).Select(i => SlopeInLogarithm(goal, function, i) * facts.At(point).Value(goal.PerCapita(i)))
        );
        var residual = scope.Value(Rate(goal, function) - zero + Total(goal, point, decline));
        return new PolynomialRing().Convert(residual).IsZero;
    }

    private static bool IsSink(SolutionGoal goal, Scope scope, IReadOnlyList<Expr> point, Sink sink)
    {
        var isAbsentFromPoint = goal.IsSpecies(sink.Species) && point[sink.Species].IsZero;
        if (!isAbsentFromPoint)
        {
            return false;
        }

        var sign = sink.IsStrict ? Relation.Greater : Relation.GreaterOrEqual;
        return goal.IsOfState(sink.Coefficient)
            && scope.IsRegular(sink.Coefficient)
            && scope.Implies(Formulas.Compare(sink.Coefficient, sign, Expr.Zero));
    }
}
