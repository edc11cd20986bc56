using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>
/// What a claim takes for granted without saying so: that its points exist and that its expressions are defined.
/// </summary>
/// <remarks>
/// The claim is bound afresh, because its goals have the formulas of points written in, and a reader knows `P.x`.
/// </remarks>
internal static class Presuppositions
{
    private const int MostConditions = 6;

    /// <summary>
    /// Clauses with formulas between backticks. What the domains or `given` plainly grant is left out.
    /// </summary>
    public static IReadOnlyList<string> Of(Statement statement)
    {
        var uses = ClaimBinder.Bind(statement).Uses;
        var points = uses.Presupposed.Where(name => !IsStated(statement, name)).Select(name => $"`{name}`").ToList();
        List<string> clauses = points switch
        {
            [] => [],
            [var only] => [$"{only} exists"],
            _ => [$"{string.Join(", ", points[..^1])} and {points[^1]} exist"],
        };

        var conditions = Conditions(statement, uses);
        var shown = conditions.OfType<string>().Take(MostConditions).ToList();
        clauses.AddRange(shown);
        if (shown.Count < conditions.Count)
        {
            clauses.Add(shown.Count == 0 ? "its expressions are defined" : "its other expressions are defined");
        }

        return clauses;
    }

    private static bool IsStated(Statement statement, string point) =>
        statement
            .Given.SelectMany(node => node is AndNode all ? all.Operands : [node])
            .Any(node => node is CallNode { Function: "exists", Arguments: [NameNode name] } && name.Name == point);

    // Null stands for conditions that have no short wording.
    private static List<string?> Conditions(Statement statement, PointUses uses)
    {
        var binder = new Binder(statement);
        List<string> points = [.. uses.Presupposed, .. uses.Optional];
        binder.Points.Present = points;
        points.ForEach(name => binder.Points.Resolve(name));

        var assumed = binder.InModel("", default, () => statement.Model.Assumptions.Select(binder.Formula).ToList());
        var given = Formulas.And([.. assumed, .. statement.Given.Select(binder.Formula)]);
        foreach (var node in statement.Iff.Concat(statement.Then))
        {
            binder.Formula(node);
        }

        var ranges = binder.Points.RangesWith(points);
        var stated = given.Conjuncts().OfType<Comparison>().ToList();
        var open = binder
            .Needs.Conditions.SelectMany(Formulas.Conjuncts)
            .SelectMany(condition => Remainder(condition, ranges))
            .ToList();
        if (open.Count == 0)
        {
            return [];
        }

        var text = new ConditionText(binder);
        var needed = open.Where(condition => !stated.Exists(comparison => Implies(comparison, condition)));
        return [.. needed.Select(text.Of).Distinct()];
    }

    // A condition that the ranges deny is shown whole: it is why the claim has no case.
    private static IReadOnlyList<Formula> Remainder(Formula condition, Ranges ranges)
    {
        var rest = condition.Within(ranges);
        return rest == Formulas.False ? [condition] : rest.Conjuncts();
    }

    private static bool Implies(Comparison stated, Formula condition)
    {
        bool Follows(Comparison needed, Expr difference, Relation relation) =>
            needed.Difference == difference && (needed.Relation & relation) == relation;

        return condition
            .Disjuncts()
            .OfType<Comparison>()
            .Any(needed =>
                Follows(needed, stated.Difference, stated.Relation)
                || Follows(needed, stated.Right - stated.Left, Mirrored(stated.Relation))
            );
    }

    private static Relation Mirrored(Relation relation) =>
        (relation & Relation.Equal)
        | (relation.Admits(1) ? Relation.Less : 0)
        | (relation.Admits(-1) ? Relation.Greater : 0);
}
