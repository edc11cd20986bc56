using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>Comparisons that hold at the start and stay true.</summary>
internal static class Invariance
{
    /// <summary>
    /// Let D be the difference of the two sides. Without a pivot, D' has the right sign everywhere. With one, it need
    /// only have it where D = 0: moving the pivot reaches that edge from any state nearby, so D' ≤ L |D| and Gronwall's
    /// lemma applies.
    /// </summary>
    public static Facts? Apply(Facts facts, Uncrossed step)
    {
        var (setting, kept, orbit) = (facts.Setting, step.Kept, facts.Orbit);
        var gap = kept.Difference;
        var slope = setting.System.RateOf(gap) + gap.Diff(Names.Time);
        var closed = kept.Relation | Relation.Equal;
        var start = setting.System.At(setting.Start);
        start[Names.Time] = Expr.Zero;

        // A solution on a face of the limit set does not begin at the goal's start.
        var valid =
            facts.Present == Face.Full(setting.State.Count)
            && kept.Relation
                is Relation.Less
                    or Relation.LessOrEqual
                    or Relation.Equal
                    or Relation.GreaterOrEqual
                    or Relation.Greater
            && setting.IsOfState(gap.Substitute(Names.Time, Expr.One))
            && orbit.IsRegular(kept.Left, kept.Right, slope)
            && facts.Holds(kept.Substitute(start))
            && Edge(facts, step) is { } edge
            && orbit.Implies(Formulas.Compare(slope, closed, Expr.Zero), edge);
        if (!valid)
        {
            return null;
        }

        var next = facts with { Invariants = facts.Invariants.Add(kept) };
        return setting.BoundedBy(kept) is null ? next : next.With(kept with { Relation = closed });
    }

    /// <summary>
    /// Whether no species can blow up: each is bounded, or stays below a continuous function of time.
    /// </summary>
    public static bool LastsForever(Facts facts)
    {
        var setting = facts.Setting;
        bool IsOfTime(Expr side) => setting.Moving(side).All(name => name == Names.Time);
        return facts.InOrthant
            && setting.Species.All(i =>
                facts.Bounded.Contains(i)
                || facts.Invariants.Any(kept =>
                    (kept.Left == setting.State[i] && IsOfTime(kept.Right) && !kept.Relation.Admits(1))
                    || (kept.Right == setting.State[i] && IsOfTime(kept.Left) && !kept.Relation.Admits(-1))
                )
            );
    }

    // What may be assumed of a state at which the sign of D' matters; null if the pivot cannot be moved freely.
    private static List<Formula>? Edge(Facts facts, Uncrossed step)
    {
        if (step.Pivot is not { } pivot)
        {
            return [.. facts.Invariants];
        }

        if (!facts.Setting.IsSpecies(pivot) || !facts.Positive.Contains(pivot))
        {
            return null;
        }

        var name = facts.Setting.State[pivot].Name;
        var lever = step.Kept.Difference.Diff(name);
        return facts.Orbit.IsRegular(lever) && facts.Orbit.Implies(Formulas.IsNonZero(lever))
            ?
            [
                .. facts.Invariants.Where(kept => !ExprWalk.Symbols(kept.Expressions()).Contains(name)),
                step.Kept with
                {
                    Relation = Relation.Equal,
                },
            ]
            : null;
    }
}
