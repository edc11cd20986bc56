using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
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
    public static List<Expr>? Groups(Obligation obligation, SolutionGoal setting)
    {
        if (
            obligation.Then
            is not Comparison
            {
                Relation: Relation.Less or Relation.LessOrEqual or Relation.Greater or Relation.GreaterOrEqual
            } then
        )
        {
            return null;
        }

        var (larger, smaller) = then.Relation.Admits(1) ? (then.Left, then.Right) : (then.Right, then.Left);
        var terms = Summands(larger, setting).Concat(Summands(smaller, setting).Select(term => -term));
        List<Expr> groups =
        [
            .. terms
                .GroupBy(term => string.Join(' ', setting.Moving(term).Order(StringComparer.Ordinal)))
                .Select(Expr.Sum),
        ];

        // The parts show that their own terms are defined; none may have cancelled unseen.
        return Guard.In(then.Expressions()).Except(Guard.In(groups)).Any() ? null : groups;
    }

    /// <summary>
    /// Each group is at least its floor, and the floors add up to at least 0. A strict inequality needs one of these to
    /// be strict: that of the group named, or the last.
    /// </summary>
    public static List<Obligation>? Split(
        Obligation obligation,
        SolutionGoal setting,
        IReadOnlyList<Expr> floors,
        int? strict
    )
    {
        if (
            Groups(obligation, setting) is not { } groups
            || groups.Count != floors.Count
            || strict < 0
            || strict >= groups.Count
        )
        {
            return null;
        }

        var isStrict = !((Comparison)obligation.Then).Relation.Admits(0);
        Obligation Part(Expr larger, Expr smaller, bool strictly) =>
            obligation with
            {
                Given = Formulas.And(
                    obligation
                        .Given.Conjuncts()
                        .Where(given =>
                            !given.Expressions().SelectMany(setting.Moving).Except(setting.Moving(larger)).Any()
                        )
                ),
                Then = new Comparison(
                    larger,
                    isStrict && strictly ? Relation.Greater : Relation.GreaterOrEqual,
                    smaller
                ),
            };
        return
        [
            .. groups.Select((group, i) => Part(group, floors[i], i == strict)),
            Part(Expr.Sum(floors), Expr.Zero, strict is null),
        ];
    }

    private static IEnumerable<Expr> Summands(Expr node, SolutionGoal setting) =>
        node.Op switch
        {
            _ when setting.IsSteady(node) => [node],
            Op.Add => Summands(node.Left!, setting).Concat(Summands(node.Right!, setting)),
            Op.Subtract => Summands(node.Left!, setting).Concat(Summands(node.Right!, setting).Select(term => -term)),
            Op.Negate => Summands(node.Left!, setting).Select(term => -term),
            Op.Multiply or Op.Divide when setting.IsSteady(node.Right!) => Summands(node.Left!, setting)
                .Select(term => node.With(term, node.Right)),
            Op.Multiply when setting.IsSteady(node.Left!) => Summands(node.Right!, setting)
                .Select(term => node.Left! * term),
            _ => [node],
        };
}
