using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Lyapunov functions for species with an inflow, and for saturating responses: see <see cref="Descent"/>.
/// </summary>
/// <remarks>
/// A response h is locally Lipschitz from 0 on, is 0 at 0, and rises. So 1 - h(p)/h has the sign of x - p, is below
/// 1 - c/x near 0, and is above a positive constant far out. Its integral is least at p and tends to ∞ at both ends.
/// Hsu (1978), "On global stability of a predator-prey system"; Harrison (1979), "Global stability of predator-prey
/// interactions"; Korobeinikov (2004), "Global properties of basic virus dynamics models".
/// </remarks>
internal static class IntegralLyapunov
{
    /// <summary>
    /// If the function never rises while its living species are positive, as they are at the start, then its species
    /// stay in a compact sublevel set. So they are bounded, and the living ones persist.
    /// </summary>
    public static Facts? Apply(Facts facts, Descends step)
    {
        var descent = step.Descent;
        if (!IsWellFormed(facts, descent) || !descent.Alive.All(facts.Positive.Contains))
        {
            return null;
        }

        if (!NeverRises(facts, WhileAlive(facts, descent.Alive), descent))
        {
            return null;
        }

        var next = facts with
        {
            Bounded = Face.Of(facts.Bounded.Indices.Concat(descent.Weighted)),
            Descents = facts.Descents.Add(descent),
        };
        return next.WithAllPersistent(descent.Alive);
    }

    /// <summary>
    /// LaSalle's principle. The living species persist and the field is regular on the limit set, so V is continuous
    /// there and the set is invariant. V never rises on it, so V is constant on the solution that leads, within the
    /// set, to where V is greatest. If that forces each species to the point, then V is 0 on the whole set.
    /// </summary>
    public static Facts? Apply(Facts facts, ComesToRest step)
    {
        var goal = facts.Goal;
        var descent = step.Descent;
        if (!IsWellFormed(facts, descent) || !descent.Alive.All(facts.Persists) || !step.Order.All(goal.IsSpecies))
        {
            return null;
        }

        var neverRises = facts.Descents.Contains(descent) || NeverRises(facts, facts.LimitSet, descent);
        if (!neverRises || !facts.LimitSet.IsRegular(goal.System.Rates))
        {
            return null;
        }

        var pinned = descent.Pinned.ToList();
        foreach (var next in step.Order)
        {
            var x = goal.State[next];
            var wherePinned = facts.WithLimits(pinned, descent.Point).LimitSet;
            var equations = ZeroAtRest(goal, descent, pinned)
                .Where(zero => goal.Moving(wherePinned.Value(zero)).Contains(x.Name))
                .Select(Formulas.IsZero);
            if (!wherePinned.Implies(Formulas.Compare(x, Relation.Equal, descent.Point[next]), equations))
            {
                return null;
            }

            pinned.Add(next);
        }

        return descent.Weighted.All(pinned.Contains) ? facts.WithLimits(descent.Weighted, descent.Point) : null;
    }

    /// <summary>What is 0 along a solution on which V and the pinned species are constant.</summary>
    public static IEnumerable<Expr> ZeroAtRest(SolutionGoal goal, Descent descent, IEnumerable<int> pinned)
    {
        var ratios = descent.Means.Where(term => term.IsStrict).Select(term => descent.Ratio(term) - 1);
        return ratios.Concat(pinned.Select(i => goal.System.Rates[i]));
    }

    /// <summary>The states at which these species are positive: the solution's, and those of its limit set.</summary>
    public static Scope WhileAlive(Facts facts, IEnumerable<int> alive) =>
        (facts with { Positive = Face.Of(alive) }).Orbit;

    public static Formula HasSign(Expr factor, bool isStrict) =>
        Formulas.Compare(factor, isStrict ? Relation.Greater : Relation.GreaterOrEqual, Expr.Zero);

    private static bool IsWellFormed(Facts facts, Descent descent)
    {
        var goal = facts.Goal;
        return facts.ArePerSpecies(descent.Point)
            && facts.ArePerSpecies(descent.Weights)
            && descent.Responses.Count == goal.State.Count
            && descent.Bases.All(goal.IsOfState)
            && descent.Means.All(term => term.Exponents.Count == descent.Bases.Count && facts.AreConstants(term.Weight))
            && descent.Pulls.All(pull => goal.IsSpecies(pull.Species) && goal.IsOfState(pull.Coefficient));
    }

    private static bool NeverRises(Facts facts, Scope scope, Descent descent)
    {
        var goal = facts.Goal;
        var isProper =
            descent.Weighted.All(i => facts.Holds(Formulas.IsPositive(descent.Weights[i])))
            && descent.Alive.All(i => facts.Holds(Formulas.IsPositive(descent.Point[i])))
            && descent.Alive.All(i => IsResponse(facts, descent.Responses[i], i));
        if (!isProper || !scope.IsRegular(goal.System.Rates))
        {
            return false;
        }

        var pullsAreNotNegative = descent.Pulls.All(pull =>
            scope.IsRegular(pull.Coefficient) && scope.Implies(HasSign(pull.Coefficient, pull.IsStrict))
        );
        if (!pullsAreNotNegative || !MeansAreNotNegative(facts, scope, descent))
        {
            return false;
        }

        return scope.Implies(Formulas.IsZero(descent.Rate(goal) + descent.SumOfMeans() + descent.SumOfPulls(goal)));
    }

    private static bool IsResponse(Facts facts, Expr response, int species)
    {
        var own = Face.Of([species]);
        var name = facts.Goal.State[species].Name;
        if (!facts.Goal.DependsOnly(response, own) || !facts.Orthant().IsRegular(response))
        {
            return false;
        }

        var slope = response.Diff(name);
        var positive = facts.Orthant(own);
        return facts.Holds(Formulas.IsZero(response.Substitute(name, Expr.Zero)))
            && positive.IsRegular(slope)
            && positive.Implies(Formulas.IsPositive(slope));
    }

    // The weighted inequality of the means. If Σ w ln m = 0, then Σ w (m - 1) = Σ w (m - 1 - ln m). No term of that is
    // negative, and one with w > 0 is 0 only where m = 1.
    private static bool MeansAreNotNegative(Facts facts, Scope scope, Descent descent)
    {
        bool Cancels(int radix) =>
            facts.Holds(Formulas.IsZero(Expr.Sum(descent.Means.Select(term => term.Exponents[radix] * term.Weight))));

        return descent.Means.All(term => facts.Holds(HasSign(term.Weight, term.IsStrict)))
            && descent.Bases.All(radix => scope.IsRegular(radix) && scope.Implies(Formulas.IsPositive(radix)))
            && Enumerable.Range(0, descent.Bases.Count).All(Cancels);
    }
}
