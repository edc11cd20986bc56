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
            if (steady.IsConstant)
            {
                return steady;
            }

            var symbol = Expr.Symbol($"#hoisted{inputs.Count}");
            if (standIns.TryAdd(steady, symbol))
            {
                inputs.Add(symbol.Name);
                hoisted.Add(steady);
            }

            return standIns[steady];
        }

        // Null marks a steady part.
        Expr? Rewrite(Expr node, Expr? left, Expr? right)
        {
            if (node.Op == Op.Symbol)
            {
                return changing.Contains(node.Name) ? node : null;
            }

            if (left is null && right is null)
            {
                return null;
            }

            left ??= StandIn(node.Left!);
            if (node.Right is not null)
            {
                right ??= StandIn(node.Right);
            }

            return node.With(left, right);
        }

        var rewritten = ExprWalk.Fold<Expr?>(outputs, Rewrite);
        var inner = new Expr[outputs.Count];
        for (var i = 0; i < inner.Length; i++)
        {
            inner[i] = rewritten[i] ?? StandIn(outputs[i]);
        }

        return (new Tape(inputs, inner), [.. hoisted]);
    }
}
