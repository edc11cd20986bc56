using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Theorems that hold only on a line or in a plane.</summary>
/// <remarks>For those of the plane see Perko, "Differential Equations and Dynamical Systems", chapter 3.</remarks>
internal static class LowDimensions
{
    /// <summary>A bounded solution of one equation is monotone, so it converges, and to a zero of the rate.</summary>
    public static Facts? OnLine(Facts facts)
    {
        if (facts.Present.Indices is not [var species])
        {
            return null;
        }

        var rate = facts.Goal.System.Rates[species];
        if (!facts.LimitSet.IsRegular(rate))
        {
            return null;
        }

        var atRest = facts.With(new Comparison(rate, Relation.Equal, Expr.Zero));
        return atRest with { Converges = true };
    }

    /// <summary>
    /// The Bendixson-Dulac criterion: if B > 0 and div(B f) is negative on a box, then the box holds no closed orbit or
    /// loop. A box is convex, so it contains the inside of any loop in it, and Green's theorem applies.
    /// </summary>
    public static Facts? Apply(Facts facts, NoCycles step)
    {
        var system = facts.Goal.System;
        if (facts.Unsettled.Length != 2)
        {
            return null;
        }

        var box = PositiveBox(facts);
        var divergence = Divergence(facts, step.Multiplier);
        var multiplierIsPositive = step.Multiplier.All(factor => IsPositiveOn(box, facts, factor));
        if (!multiplierIsPositive)
        {
            return null;
        }

        var fieldIsSmooth = box.IsRegular([.. system.Rates, .. system.Jacobian.Entries, divergence]);
        if (!fieldIsSmooth)
        {
            return null;
        }

        return box.Implies(Formulas.IsNegative(divergence)) ? facts with { IsAcyclic = true } : null;
    }

    /// <summary>
    /// The Poincaré-Bendixson theorem. The limit set is a compact invariant set of the plane with at most one
    /// equilibrium. It is that point unless it holds a closed orbit or a loop.
    /// </summary>
    public static Facts? Apply(Facts facts, OnlyEquilibrium step)
    {
        var plane = facts.Unsettled;
        var staysInsidePlane = plane.Length == 2 && plane.All(facts.Persists);
        if (!facts.IsAcyclic || !staysInsidePlane || !facts.ArePerSpecies(step.Point))
        {
            return null;
        }

        var hasNoOtherEquilibrium = IsCountedAlone(facts, step.Point) || IsOnlyZeroOfGrowth(facts, step.Point);
        return hasNoOtherEquilibrium ? facts.WithLimits(plane, step.Point) : null;
    }

    /// <summary>
    /// A closed orbit moves in two species at least. In a regular field, a species that is positive somewhere on it is
    /// positive all round.
    /// </summary>
    public static bool ExcludesClosedOrbits(Facts facts)
    {
        if (!facts.HasLimitSet)
        {
            return false;
        }

        if (facts.Unsettled.Length < 2)
        {
            return true;
        }

        var closedOrbitsArePositive = facts.IsRegular || facts.Unsettled.All(facts.Persists);
        return facts.IsAcyclic && closedOrbitsArePositive;
    }

    /// <summary>div(B f)/B in the plane of the unsettled species.</summary>
    public static Expr Divergence(Facts facts, IReadOnlyList<DulacFactor> multiplier)
    {
        // ∂(B f)/∂x / B = ∂f/∂x + Σ exponent (∂base/∂x) f / base.
        Expr Term(int species)
        {
            var name = facts.Goal.State[species].Name;
            var rate = facts.Goal.System.Rates[species];
            var ofField = rate.Diff(name);
            var ofMultiplier = Expr.Sum(
                multiplier.Select(factor => factor.Exponent * factor.Base.Diff(name) * rate / factor.Base)
            );
            return ofField + ofMultiplier;
        }

        return Expr.Sum(facts.Unsettled.Select(Term));
    }

    // The states at which the unsettled species are positive and within their known constant bounds.
    private static Scope PositiveBox(Facts facts)
    {
        var bounds = facts.Region.RemoveAll(fact =>
            facts.Goal.BoundedBy(fact) is null || fact.Relation == Relation.NotEqual
        );
        var withinBounds = facts with { Region = bounds };
        return withinBounds.WithAllPersistent(facts.Unsettled).LimitSet;
    }

    private static bool IsPositiveOn(Scope box, Facts facts, DulacFactor factor) =>
        facts.AreConstants(factor.Exponent)
        && facts.Goal.IsOfState(factor.Base)
        && box.IsRegular(factor.Base)
        && box.Implies(Formulas.IsPositive(factor.Base));

    private static bool IsOnlyZeroOfGrowth(Facts facts, IReadOnlyList<Expr> point)
    {
        var goal = facts.Goal;
        var plane = facts.Unsettled;
        var atPoint = Formulas.And(plane.Select(i => Formulas.Compare(goal.State[i], Relation.Equal, point[i])));
        var withoutGrowth = plane.Select(i => Formulas.IsZero(goal.Growth(i)));
        return facts.LimitSet.Implies(atPoint, withoutGrowth);
    }

    // The hypotheses name the point as an equilibrium of the plane, and say that the plane has only one.
    private static bool IsCountedAlone(Facts facts, IReadOnlyList<Expr> point)
    {
        var algebra = facts.Goal.Algebra;
        var plane = Face.Of(facts.Unsettled);
        var othersDieOut = facts.Limits.All(limit => limit is null || limit.IsZero);
        var domainIsOrthant = algebra.System.Domains.All(domain => domain.Closure == Domain.Positive.Closure);
        var isNamed = algebra.Points.Any(named => named.Face == plane && named.Coordinates.SequenceEqual(point));
        if (!othersDieOut || !domainIsOrthant || !isNamed)
        {
            return false;
        }

        bool IsGivenAsOne(EquilibriumCount count) =>
            algebra.Given.Conjuncts().Contains(new Comparison(Expr.Symbol(count.Name), Relation.Equal, Expr.One));
        return algebra.Quantities.OfType<EquilibriumCount>().Any(count => count.Face == plane && IsGivenAsOne(count));
    }
}
