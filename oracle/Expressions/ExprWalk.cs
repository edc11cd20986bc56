namespace FoodWebVerify.Oracle.Expressions;

/// <summary>Traversals of expressions. Each shared node is visited once, without recursion.</summary>
internal static class ExprWalk
{
    /// <summary>Every distinct node under the roots, operands before their users, in a repeatable order.</summary>
    public static List<Expr> Nodes(IEnumerable<Expr> roots)
    {
        var order = new List<Expr>();
        var done = new HashSet<Expr>();
        var pending = new Stack<Expr>();
        foreach (var root in roots)
        {
            pending.Push(root);
            while (pending.TryPeek(out var node))
            {
                if (node.Left is { } left && !done.Contains(left))
                {
                    pending.Push(left);
                }
                else if (node.Right is { } right && !done.Contains(right))
                {
                    pending.Push(right);
                }
                else if (done.Add(pending.Pop()))
                {
                    order.Add(node);
                }
            }
        }

        return order;
    }

    /// <summary>Computes a value for each node from those of its operands.</summary>
    public static T Fold<T>(this Expr root, Func<Expr, T?, T?, T> combine) => Fold([root], combine)[0];

    public static T[] Fold<T>(IReadOnlyList<Expr> roots, Func<Expr, T?, T?, T> combine)
    {
        var values = new Dictionary<Expr, T>();
        foreach (var node in Nodes(roots))
        {
            var left = node.Left is null ? default : values[node.Left];
            var right = node.Right is null ? default : values[node.Right];
            values[node] = combine(node, left, right);
        }

        return [.. roots.Select(root => values[root])];
    }

    /// <summary>The names of the symbols, in order of first use.</summary>
    public static List<string> Symbols(IEnumerable<Expr> roots) =>
        [.. Nodes(roots).Where(node => node.Op == Op.Symbol).Select(node => node.Name)];

    public static List<string> Symbols(this Expr root) => Symbols([root]);

    /// <summary>Replaces all the named symbols at once.</summary>
    public static Expr Substitute(this Expr root, IReadOnlyDictionary<string, Expr> values) =>
        Substitute([root], values)[0];

    public static Expr Substitute(this Expr root, string name, Expr value) =>
        root.Substitute(new Dictionary<string, Expr> { [name] = value });

    public static Expr[] Substitute(IReadOnlyList<Expr> roots, IReadOnlyDictionary<string, Expr> values) =>
        Fold<Expr>(roots, (node, left, right) =>
            node.Op == Op.Symbol ? values.GetValueOrDefault(node.Name, node) : node.With(left, right)
        );
}
