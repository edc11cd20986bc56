using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Bounds species one after another. A function of bounded species that is regular on the closed orthant is itself
/// bounded.
/// </summary>
internal static class Boundedness
{
    public static Facts? Apply(Facts facts, SelfLimited step)
    {
        var setting = facts.Setting;
        var valid =
            setting.IsSpecies(step.Species)
            && IsBounded(facts, step.Level)
            && facts.Orbit.Implies(
                Formulas.Compare(setting.Growth(step.Species), Relation.LessOrEqual, Expr.Zero),
                Formulas.Compare(setting.State[step.Species], Relation.Greater, step.Level)
            );
        return valid ? WithBounded(facts, [step.Species]) : null;
    }

    /// <summary>
    /// The sum W obeys W' ≤ C - εW, and it exceeds a multiple of each drained species up to a constant.
    /// </summary>
    public static Facts? Apply(Facts facts, BoundedSum step)
    {
        var setting = facts.Setting;
        if (!facts.ArePerSpecies(step.Weights) || !facts.ArePerSpecies(step.Drains) || !IsBounded(facts, step.Supply))
        {
            return null;
        }

        var drained = setting.Species.Where(i => !step.Drains[i].IsZero).ToList();
        var balance = Expr.Sum(
            setting.Species.Select(i =>
                (step.Weights[i] * setting.System.Rates[i]) + (step.Drains[i] * setting.State[i])
            )
        );
        var valid =
            setting.Species.Except(drained).All(i => step.Weights[i].IsZero || facts.Bounded.Contains(i))
            && drained.All(i =>
                facts.Holds(Formulas.IsPositive(step.Weights[i])) && facts.Holds(Formulas.IsPositive(step.Drains[i]))
            )
            && facts.Orbit.Implies(Formulas.Compare(balance, Relation.LessOrEqual, step.Supply));
        return valid ? WithBounded(facts, drained) : null;
    }

    /// <summary>The sum falls to a limit, so it is constant on the limit set and its rate is 0 there.</summary>
    public static Facts? Apply(Facts facts, FallingSum step)
    {
        if (!facts.IsRegular || !facts.ArePerSpecies(step.Weights))
        {
            return null;
        }

        var weighted = facts.Setting.Species.Where(i => !step.Weights[i].IsZero).ToList();
        var rate = Expr.Sum(weighted.Select(i => step.Weights[i] * facts.Setting.System.Rates[i]));
        var valid =
            weighted.All(i => facts.Holds(Formulas.IsPositive(step.Weights[i])))
            && facts.Orbit.Implies(Formulas.Compare(rate, Relation.LessOrEqual, Expr.Zero));
        return valid ? WithBounded(facts, weighted).With(new Comparison(rate, Relation.Equal, Expr.Zero)) : null;
    }

    private static bool IsBounded(Facts facts, Expr function) =>
        facts.Setting.DependsOnly(function, facts.Bounded) && facts.Orthant().IsRegular(function);

    private static Facts WithBounded(Facts facts, IEnumerable<int> species) =>
        facts with
        {
            Bounded = Face.Of(facts.Bounded.Indices.Concat(species)),
        };
}
