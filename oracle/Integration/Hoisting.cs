using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>Moves what does not change in a loop out of it.</summary>
internal static class Hoisting
{
    /// <summary>
    /// A tape for the outputs whose inputs are the changing names and then the hoisted values:
    /// the largest parts of the outputs in which no changing name occurs.
    /// </summary>
    public static (Tape Inner, Expr[] Hoisted) Split(IReadOnlyList<string> changing, IReadOnlyList<Expr> outputs)
    {
        var inputs = changing.ToList();
        var hoisted = new List<Expr>();
        var standIns = new Dictionary<Expr, Expr>();

        Expr StandIn(Expr steady)
        {
            if (!steady.IsConstant && standIns.TryAdd(steady, Expr.Symbol($"#hoisted{inputs.Count}")))
            {
                inputs.Add(standIns[steady].Name);
                hoisted.Add(steady);
            }

            return standIns.GetValueOrDefault(steady, steady);
        }

        // Null marks a steady part.
        var rewritten = ExprWalk.Fold<Expr?>(outputs, (node, left, right) => (left, right) switch
            {
                _ when node.Op == Op.Symbol => changing.Contains(node.Name) ? node : null,
                (null, null) => null,
                _ => node.With(left ?? StandIn(node.Left!), right ?? (node.Right is null ? null : StandIn(node.Right))),
            });
        Expr[] inner = [.. rewritten.Select((output, i) => output ?? StandIn(outputs[i]))];
        return (new Tape(inputs, inner), [.. hoisted]);
    }
}
