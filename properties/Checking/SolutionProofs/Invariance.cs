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
    /// lemma (1919) applies. So a comparison that holds at the start holds as long as the solution exists.
    /// </summary>
    public static Facts? Apply(Facts facts, Uncrossed step)
    {
        var goal = facts.Goal;
        var kept = step.Kept;
        var orbit = facts.Orbit;
        var gap = kept.Difference;
        var slope = goal.System.RateOf(gap) + gap.Diff(Names.Time);
        var closed = kept.Relation | Relation.Equal;
        var start = goal.System.At(goal.Start);
        start[Names.Time] = Expr.Zero;

        // A solution on a face of the limit set does not begin at the goal's start.
        var beginsAtStart = facts.Present == Face.Full(goal.State.Count);
        if (!beginsAtStart || !IsOrderOrEquality(kept.Relation))
        {
            return null;
        }

        var isOfStateAndTime = goal.IsOfState(gap.Substitute(Names.Time, Expr.One));
        if (!isOfStateAndTime || !orbit.IsRegular(kept.Left, kept.Right, slope))
        {
            return null;
        }

        var holdsAtStart = facts.Holds(kept.Substitute(start));
        if (!holdsAtStart)
        {
            return null;
        }

        if (Edge(facts, step) is not { } edge)
        {
            return null;
        }

        var neverMovesOutward = orbit.Implies(Formulas.Compare(slope, closed, Expr.Zero), edge);
        if (!neverMovesOutward)
        {
            return null;
        }

        // A constant bound on a species passes to the limit set, where it need not be strict.
        var next = facts with { Invariants = facts.Invariants.Add(kept) };
        return goal.BoundedBy(kept) is null ? next : next.With(kept with { Relation = closed });
    }

    /// <summary>
    /// Whether no species can blow up: each is bounded, or stays below a continuous function of time.
    /// </summary>
    public static bool LastsForever(Facts facts)
    {
        var goal = facts.Goal;
        bool CannotBlowUp(int species) =>
            facts.Bounded.Contains(species) || facts.Invariants.Any(kept => IsBoundInTime(goal, kept, species));
        return facts.InOrthant && goal.Species.All(CannotBlowUp);
    }

    private static bool IsOrderOrEquality(Relation relation) =>
        relation
            is Relation.Less
                or Relation.LessOrEqual
                or Relation.Equal
                or Relation.GreaterOrEqual
                or Relation.Greater;

    // x ≤ g(t), written either way round.
    private static bool IsBoundInTime(SolutionGoal goal, Comparison kept, int species)
    {
        var x = goal.State[species];
        bool IsOfTime(Expr side) => goal.Moving(side).All(name => name == Names.Time);
        return (kept.Left == x && IsOfTime(kept.Right) && !kept.Relation.Admits(1))
            || (kept.Right == x && IsOfTime(kept.Left) && !kept.Relation.Admits(-1));
    }

    // What may be assumed of a state at which the sign of D' matters; null if the pivot cannot be moved freely.
    private static List<Formula>? Edge(Facts facts, Uncrossed step)
    {
        if (step.Pivot is not { } pivot)
        {
            return [.. facts.Invariants];
        }

        if (!facts.Goal.IsSpecies(pivot) || !facts.Positive.Contains(pivot))
        {
            return null;
        }

        var name = facts.Goal.State[pivot].Name;
        var derivative = step.Kept.Difference.Diff(name);
        var pivotMovesGap = facts.Orbit.IsRegular(derivative) && facts.Orbit.Implies(Formulas.IsNonZero(derivative));
        if (!pivotMovesGap)
        {
            return null;
        }

        // Moving the pivot may break an invariant that mentions it.
        var unaffected = facts.Invariants.Where(kept => !ExprWalk.Symbols(kept.Expressions()).Contains(name));
        var onEdge = step.Kept with { Relation = Relation.Equal };
        return [.. unaffected, onEdge];
    }
}
