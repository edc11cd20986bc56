using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>A species that depends on no other, and whose rate may be singular at 0.</summary>
internal static class PhaseLine
{
    /// <summary>
    /// Let the start and the level be positive, and the rate regular at positive values, 0 at the level, and directed
    /// towards the level everywhere between it and the start. By uniqueness the species never passes the level, so it
    /// is monotone and converges to the first zero of the rate, which is the level. A per-capita rate that falls has
    /// those signs.
    /// </summary>
    public static Facts? Apply(Facts facts, Approaches step)
    {
        var goal = facts.Goal;
        var (species, level, _) = step;

        // A solution on a face of the limit set does not begin at the goal's start.
        var beginsAtStart = facts.Present == Face.Full(goal.State.Count);
        var othersKeepSigns = facts.InOrthant || goal.State.Count == 1;
        if (!goal.IsSpecies(species) || !beginsAtStart || !othersKeepSigns || !facts.AreConstants(level))
        {
            return null;
        }

        var own = Face.Of([species]);
        var rate = goal.System.Rates[species];
        var positive = facts.Orthant(own);
        if (!goal.DependsOnly(rate, own) || !positive.IsRegular(rate))
        {
            return null;
        }

        var restsAtLevel =
            facts.Holds(Formulas.IsPositive(goal.Start[species]))
            && facts.Holds(Formulas.IsPositive(level))
            && facts.Holds(Formulas.IsZero(goal.Growth(species).Substitute(goal.State[species].Name, level)));
        if (!restsAtLevel || !PointsToLevel(goal, positive, step))
        {
            return null;
        }

        var next = facts with
        {
            InOrthant = true,
            Positive = Face.Of([.. facts.Positive.Indices, species]),
            Bounded = Face.Of([.. facts.Bounded.Indices, species]),
        };
        return next.WithPersistent(species).WithLimit(species, level);
    }

    private static bool PointsToLevel(SolutionGoal goal, Scope positive, Approaches step)
    {
        var x = goal.State[step.Species];
        if (step.IsCrowded)
        {
            var slope = goal.PerCapita(step.Species).Diff(x.Name);
            return positive.IsRegular(slope) && positive.Implies(Formulas.IsNegative(slope));
        }

        var growth = goal.Growth(step.Species);
        var start = goal.Start[step.Species];
        var below = positive.Where([new(x, Relation.GreaterOrEqual, start), new(x, Relation.Less, step.Level)]);
        var above = positive.Where([new(x, Relation.LessOrEqual, start), new(x, Relation.Greater, step.Level)]);
        return below.Implies(Formulas.IsPositive(growth)) && above.Implies(Formulas.IsNegative(growth));
    }
}
