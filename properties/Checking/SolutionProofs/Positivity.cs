using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>The first step of every argument: the solution keeps its signs, and can end only by blowing up.</summary>
internal static class Positivity
{
    /// <summary>
    /// If the field is regular on the closed orthant and x' ≥ 0 where x = 0, then the orthant is invariant: a case of
    /// Nagumo's theorem (1942). Such a rate is at least -L x on bounded sets, so a positive species stays positive.
    /// </summary>
    public static Facts? Apply(Facts facts, KeepsOrthant step)
    {
        var goal = facts.Goal;
        var orthant = facts.Orthant();
        if (!StartsIn(facts, step.Positive) || !orthant.IsRegular(goal.System.Rates))
        {
            return null;
        }

        foreach (var i in goal.Species)
        {
            var rateAtZero = goal.System.Rates[i].Substitute(goal.State[i].Name, Expr.Zero);
            var neverPointsOut = orthant.Implies(Formulas.Compare(rateAtZero, Relation.GreaterOrEqual, Expr.Zero));
            if (!neverPointsOut)
            {
                return null;
            }
        }

        return facts with
        {
            InOrthant = true,
            IsRegular = true,
            Positive = step.Positive,
        };
    }

    /// <summary>
    /// If each species in turn obeys x'/x ≥ -loss, then all stay positive, by Gronwall's inequality. While the solution
    /// is bounded, each loss rate is bounded once the species before it are known to keep away from 0.
    /// </summary>
    public static Facts? Apply(Facts facts, KeepsInterior step)
    {
        var goal = facts.Goal;
        var all = facts.Present;
        var interior = facts.Orthant(all);
        var listsEachSpeciesOnce = step.Losses.Select(loss => loss.Species).Order().SequenceEqual(goal.Species);
        if (!listsEachSpeciesOnce || !StartsIn(facts, all) || !interior.IsRegular(goal.System.Rates))
        {
            return null;
        }

        List<int> awayFromZero = [];
        foreach (var (species, loss) in step.Losses)
        {
            var lossIsBounded = goal.IsOfState(loss) && facts.Orthant(Face.Of(awayFromZero)).IsRegular(loss);
            if (!lossIsBounded)
            {
                return null;
            }

            var fallsNoFaster = Formulas.Compare(goal.PerCapita(species), Relation.GreaterOrEqual, -loss);
            if (!interior.Implies(fallsNoFaster))
            {
                return null;
            }

            awayFromZero.Add(species);
        }

        return facts with
        {
            InOrthant = true,
            Positive = all,
        };
    }

    private static bool StartsIn(Facts facts, Face positive)
    {
        Formula HasItsSign(Expr start, int i) =>
            Formulas.Compare(start, positive.Contains(i) ? Relation.Greater : Relation.GreaterOrEqual, Expr.Zero);
        return facts.Holds(Formulas.And(facts.Goal.Start.Select(HasItsSign)));
    }
}
