using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// Splits an inequality about a sum into one about each group of terms and one about their bounds. Each is far smaller
/// than the whole.
/// </summary>
internal static class TermByTerm
{
    /// <summary>
    /// What the conclusion says is not negative, as sums of the terms that depend on the same species. Null unless it
    /// is an inequality.
    /// </summary>
    public static List<Expr>? Groups(Obligation obligation, SolutionGoal goal)
    {
        if (obligation.Then is not Comparison then || !IsInequality(then.Relation))
        {
            return null;
        }

        var (larger, smaller) = then.Relation.Admits(1) ? (then.Left, then.Right) : (then.Right, then.Left);
        var terms = Summands(larger, goal).Concat(Negated(Summands(smaller, goal)));
        string SpeciesIn(Expr term) => string.Join(' ', goal.Moving(term).Order(StringComparer.Ordinal));
        List<Expr> groups = [.. terms.GroupBy(SpeciesIn).Select(Expr.Sum)];

        // The parts show that their own terms are defined; none may have cancelled unseen.
        var losesGuard = Guard.In(then.Expressions()).Except(Guard.In(groups)).Any();
        return losesGuard ? null : groups;
    }

    /// <summary>
    /// Each group is at least its floor, and the floors add up to at least 0. A strict inequality needs one of these to
    /// be strict: that of the group named, or the last.
    /// </summary>
    public static List<Obligation>? Split(
        Obligation obligation,
        SolutionGoal goal,
        IReadOnlyList<Expr> floors,
        int? strict
    )
    {
        var groups = Groups(obligation, goal);
        if (groups is null || groups.Count != floors.Count)
        {
            return null;
        }

        if (strict < 0 || strict >= groups.Count)
        {
            return null;
        }

        var isStrict = !((Comparison)obligation.Then).Relation.Admits(0);
        Obligation Part(Expr larger, Expr smaller, bool strictly)
        {
            var relevant = obligation.Given.Conjuncts().Where(given => MovesOnlyWith(given, larger, goal));
            var relation = isStrict && strictly ? Relation.Greater : Relation.GreaterOrEqual;
            return obligation with { Given = Formulas.And(relevant), Then = new Comparison(larger, relation, smaller) };
        }

        return
        [
            .. groups.Select((group, i) => Part(group, floors[i], i == strict)),
            Part(Expr.Sum(floors), Expr.Zero, strict is null),
        ];
    }

    private static bool IsInequality(Relation relation) =>
        relation is Relation.Less or Relation.LessOrEqual or Relation.Greater or Relation.GreaterOrEqual;

    private static bool MovesOnlyWith(Formula hypothesis, Expr group, SolutionGoal goal) =>
        !hypothesis.Expressions().SelectMany(goal.Moving).Except(goal.Moving(group)).Any();

    // The terms of a sum, with constant factors and divisors distributed over them.
    private static IEnumerable<Expr> Summands(Expr node, SolutionGoal goal) =>
        node.Op switch
        {
            _ when goal.IsSteady(node) => [node],
            Op.Add => Summands(node.Left!, goal).Concat(Summands(node.Right!, goal)),
            Op.Subtract => Summands(node.Left!, goal).Concat(Negated(Summands(node.Right!, goal))),
            Op.Negate => Negated(Summands(node.Left!, goal)),
            Op.Multiply or Op.Divide when goal.IsSteady(node.Right!) => Summands(node.Left!, goal)
                .Select(term => node.With(term, node.Right)),
            Op.Multiply when goal.IsSteady(node.Left!) => Summands(node.Right!, goal).Select(term => node.Left! * term),
            _ => [node],
        };

    private static IEnumerable<Expr> Negated(IEnumerable<Expr> terms) => terms.Select(term => -term);
}
