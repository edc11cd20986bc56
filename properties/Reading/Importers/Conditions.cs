using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>
/// Conditions as numbers, 1 for true and 0 for false. A step is (1 + u/|u|)/2: exact on both sides and undefined at the
/// jump, so that nothing can be concluded there.
/// </summary>
internal static class Conditions
{
    public static Tree Of(bool truth) => (truth ? Tree.One : Tree.Zero) with { IsCondition = true };

    public static Tree Sign(Tree value) =>
        value.Value is { } number ? Tree.Number(number.Sign) : (value / Tree.Call("abs", value)) with { Jumps = true };

    /// <param name="relation">One of &lt; &lt;= &gt; &gt;= == !=.</param>
    /// <param name="left">Its left side.</param>
    /// <param name="right">Its right side.</param>
    /// <param name="position">Its place in the source.</param>
    public static Tree Compare(string relation, Tree left, Tree right, SourcePosition position)
    {
        if (left.Value - right.Value is { } gap)
        {
            return Of(
                relation == "!="
                    ? !gap.IsZero
                    : relation.Contains(
                        gap.Sign switch
                        {
                            < 0 => '<',
                            > 0 => '>',
                            _ => '=',
                        },
                        StringComparison.Ordinal
                    )
            );
        }

        if (relation is "==" or "!=")
        {
            throw Refusal.Of(position, "A switch on an exact equality");
        }

        var (larger, smaller) = relation[0] == '>' ? (left, right) : (right, left);
        return ((1 + Sign(larger - smaller)) / 2) with { IsCondition = true, Comparison = (larger, smaller) };
    }

    public static Tree Not(Tree condition) => Result(1 - Checked(condition));

    public static Tree And(Tree left, Tree right) => Result(Checked(left) * Checked(right));

    public static Tree Or(Tree left, Tree right) => Not(And(Not(left), Not(right)));

    public static Tree Xor(Tree left, Tree right) => Result((Checked(left) - Checked(right)).Pow(2));

    /// <summary>
    /// Both branches are computed whichever is taken, unless the condition is constant or the choice is a min or max.
    /// </summary>
    public static Tree If(Tree condition, Tree then, Tree otherwise)
    {
        condition = Checked(condition);
        if (condition.Value is { } constant)
        {
            return constant.IsZero ? otherwise : then;
        }

        if (
            condition.Comparison is var (larger, smaller)
            && ((then, otherwise) == (larger, smaller) || (then, otherwise) == (smaller, larger))
        )
        {
            return Tree.Call(then == larger ? "max" : "min", then, otherwise);
        }

        var choice = Weighted(condition, then) + Weighted(1 - condition, otherwise);
        return choice with { IsCondition = then.IsCondition && otherwise.IsCondition };
    }

    private static Tree Weighted(Tree weight, Tree value) => value.Is(0) ? Tree.Zero : value * weight;

    private static Tree Result(Tree value) =>
        value.Value is { } constant ? Of(!constant.IsZero) : value with { IsCondition = true };

    private static Tree Checked(Tree value) =>
        value switch
        {
            { Value: { } constant } => Of(!constant.IsZero),
            { IsCondition: true } => value,
            _ => throw Refusal.Of(value.Position, "A switch on whether a number is exactly 0"),
        };
}
