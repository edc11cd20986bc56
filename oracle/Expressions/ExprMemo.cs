namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// A value for each node that is kept between questions, so that each question costs only its new nodes.
/// </summary>
internal static class ExprMemo
{
    /// <summary>
    /// Computes what the memo lacks for the root, operands first and without recursion. The operands of a shortcut are
    /// not computed.
    /// </summary>
    public static T Fill<T>(
        this Dictionary<Expr, T> memo,
        Expr root,
        Func<Expr, T> compute,
        Predicate<Expr>? isShortcut = null
    )
    {
        if (memo.TryGetValue(root, out var known))
        {
            return known;
        }

        var pending = new Stack<Expr>([root]);
        while (pending.TryPeek(out var node))
        {
            var missing = MissingOperand(memo, node, isShortcut);
            if (missing is null)
            {
                pending.Pop();
                memo[node] = compute(node);
            }
            else
            {
                pending.Push(missing);
            }
        }

        return memo[root];
    }

    private static Expr? MissingOperand<T>(Dictionary<Expr, T> memo, Expr node, Predicate<Expr>? isShortcut)
    {
        if (node.Left is null || isShortcut?.Invoke(node) == true)
        {
            return null;
        }

        if (!memo.ContainsKey(node.Left))
        {
            return node.Left;
        }

        return node.Right is null || memo.ContainsKey(node.Right) ? null : node.Right;
    }
}
