using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Theorems that hold only on a line or in a plane.</summary>
internal static class LowDimensions
{
    /// <summary>A bounded solution of one equation is monotone, so it converges, and to a zero of the rate.</summary>
    public static Facts? OnLine(Facts facts)
    {
        if (facts.Present.Indices is not [var species])
        {
            return null;
        }

        var rate = facts.Setting.System.Rates[species];
        return facts.LimitSet.IsRegular(rate)
            ? facts.With(new Comparison(rate, Relation.Equal, Expr.Zero)) with
            {
                Converges = true,
            }
            : null;
    }

    /// <summary>A box is convex, so it contains the inside of any loop in it, and Green's theorem applies.</summary>
    public static Facts? Apply(Facts facts, NoCycles step)
    {
        var setting = facts.Setting;
        if (facts.Unsettled.Length != 2)
        {
            return null;
        }

        var bounds = facts.Region.RemoveAll(fact =>
            setting.BoundedBy(fact) is null || fact.Relation == Relation.NotEqual
        );
        var box = facts
            .Unsettled.Aggregate(facts with { Region = bounds }, (sofar, i) => sofar.WithPersistent(i))
            .LimitSet;
        var divergence = Divergence(facts, step.Multiplier);
        var valid =
            step.Multiplier.All(factor =>
                facts.AreConstants(factor.Exponent)
                && setting.IsOfState(factor.Base)
                && box.IsRegular(factor.Base)
                && box.Implies(Formulas.IsPositive(factor.Base))
            )
            && box.IsRegular([.. setting.System.Rates, .. setting.System.Jacobian.Entries, divergence])
            && box.Implies(Formulas.IsNegative(divergence));
        return valid ? facts with { IsAcyclic = true } : null;
    }

    /// <summary>
    /// The limit set is a compact invariant set of the plane with at most one equilibrium. It is that point unless it
    /// holds a closed orbit or a loop.
    /// </summary>
    public static Facts? Apply(Facts facts, OnlyEquilibrium step)
    {
        var (setting, plane) = (facts.Setting, facts.Unsettled);
        var valid =
            facts.IsAcyclic
            && plane.Length == 2
            && plane.All(facts.Persists)
            && facts.ArePerSpecies(step.Point)
            && (
                IsCountedAlone(facts, step.Point)
                || facts.LimitSet.Implies(
                    Formulas.And(plane.Select(i => Formulas.Compare(setting.State[i], Relation.Equal, step.Point[i]))),
                    plane.Select(i => Formulas.IsZero(setting.Growth(i)))
                )
            );
        return valid ? plane.Aggregate(facts, (sofar, i) => sofar.WithLimit(i, step.Point[i])) : null;
    }

    /// <summary>
    /// A closed orbit moves in two species at least. In a regular field, a species that is positive somewhere on it is
    /// positive all round.
    /// </summary>
    public static bool ExcludesClosedOrbits(Facts facts) =>
        facts.HasLimitSet
        && (
            facts.Unsettled.Length < 2 || (facts.IsAcyclic && (facts.IsRegular || facts.Unsettled.All(facts.Persists)))
        );

    /// <summary>div(B f)/B in the plane of the unsettled species.</summary>
    public static Expr Divergence(Facts facts, IReadOnlyList<DulacFactor> multiplier) =>
        Expr.Sum(
            facts.Unsettled.Select(i =>
            {
                var (name, rate) = (facts.Setting.State[i].Name, facts.Setting.System.Rates[i]);
                return rate.Diff(name)
                    + Expr.Sum(
                        multiplier.Select(factor => factor.Exponent * factor.Base.Diff(name) * rate / factor.Base)
                    );
            })
        );

    // The hypotheses name the point as an equilibrium of the plane, and say that the plane has only one.
    private static bool IsCountedAlone(Facts facts, IReadOnlyList<Expr> point)
    {
        var (goal, plane) = (facts.Setting.Algebra, Face.Of(facts.Unsettled));
        return facts.Limits.All(limit => limit is null || limit.IsZero)
            && goal.System.Domains.All(domain => domain.Closure == Domain.Positive.Closure)
            && goal.Points.Any(named => named.Face == plane && named.Coordinates.SequenceEqual(point))
            && goal.Quantities.OfType<EquilibriumCount>()
                .Any(count =>
                    count.Face == plane
                    && goal.Given.Conjuncts()
                        .Contains(new Comparison(Expr.Symbol(count.Name), Relation.Equal, Expr.One))
                );
    }
}
