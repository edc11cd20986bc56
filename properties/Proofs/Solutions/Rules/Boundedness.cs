using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Syntax;

namespace FoodWebVerify.Properties.Proofs.Solutions.Rules;

/// <summary>Bounds species one after another. A function of bounded species that is regular on the closed orthant is itself bounded.</summary>
internal static class Boundedness
{
    public static Facts? Apply(Facts facts, SelfLimited step)
    {
        var setting = facts.Setting;
        var valid = setting.IsSpecies(step.Species) && IsBounded(facts, step.Level) && facts.Orbit.Implies(
            Formulas.Compare(setting.Growth(step.Species), Relation.LessOrEqual, Expr.Zero),
            Formulas.Compare(setting.State[step.Species], Relation.Greater, step.Level));
        return valid ? WithBounded(facts, [step.Species]) : null;
    }

    /// <summary>The sum W obeys W' ≤ C - εW, and it exceeds a multiple of each drained species up to a constant.</summary>
    public static Facts? Apply(Facts facts, BoundedSum step)
    {
        var setting = facts.Setting;
        if (!facts.ArePerSpecies(step.Weights) || !facts.ArePerSpecies(step.Drains) || !IsBounded(facts, step.Supply))
        {
            return null;
        }

        var drained = setting.Species.Where(i => !step.Drains[i].IsZero).ToList();
        var balance = Expr.Sum(setting.Species.Select(i => (step.Weights[i] * setting.System.Rates[i]) + (step.Drains[i] * setting.State[i])));
        var valid = setting.Species.Except(drained).All(i => step.Weights[i].IsZero || facts.Bounded.Contains(i))
            && drained.All(i => facts.Holds(Formulas.IsPositive(step.Weights[i])) && facts.Holds(Formulas.IsPositive(step.Drains[i])))
            && facts.Orbit.Implies(Formulas.Compare(balance, Relation.LessOrEqual, step.Supply));
        return valid ? WithBounded(facts, drained) : null;
    }

    private static bool IsBounded(Facts facts, Expr function) => facts.Setting.DependsOnly(function, facts.Bounded) && facts.Orthant().IsRegular(function);

    private static Facts WithBounded(Facts facts, IEnumerable<int> species) => facts with { Bounded = Face.Of(facts.Bounded.Indices.Concat(species)) };
}
