using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>Solves an equation for a symbol in which it is linear once its denominators are cleared.</summary>
internal static class LinearSolver
{
    private const int MaxDegree = 6;

    /// <summary>The value of the symbol at which the equation vanishes, or null.</summary>
    public static Expr? Solve(Expr equation, string name, IdentityTest identities)
    {
        // Below, a factor that is a power of the symbol is divided out, which would leave nothing of p = 0.
        if (equation == Expr.Symbol(name) || -equation == Expr.Symbol(name))
        {
            return Expr.Zero;
        }

        if (AsQuotient(equation, Expr.Symbol(name)) is not var (numerator, _))
        {
            return null;
        }

        var top = Array.FindLastIndex(numerator, coefficient => !identities.Vanishes(coefficient));
        var bottom = Array.FindIndex(numerator, coefficient => !identities.Vanishes(coefficient));
        return top == bottom + 1 ? -numerator[bottom] / numerator[top] : null;
    }

    /// <summary>
    /// Turns a + b sqrt(r) = 0 into a² - b² r = 0. That adds false solutions, which the hypotheses then reject.
    /// </summary>
    public static Expr? WithoutRoot(Expr equation) =>
        ExprWalk.Nodes([equation]).FindLast(node => node.Op == Op.Sqrt) is { } root
        && AsQuotient(equation, root) is ([var a, var b], _)
            ? a.Pow(2) - b.Pow(2) * root.Left!
            : null;

    // Numerator and denominator as polynomials in the unknown, lowest power first.
    private static (Expr[] Numerator, Expr[] Denominator)? AsQuotient(Expr expr, Expr unknown) =>
        expr.Fold<(Expr[] Top, Expr[] Bottom)?>(
            (node, left, right) =>
            {
                if (node == unknown)
                {
                    return ([0, 1], [1]);
                }

                if ((node.Left is not null && left is null) || (node.Right is not null && right is null))
                {
                    return null;
                }

                var (a, b) = left ?? ([0], [1]);
                var (c, d) = right ?? ([0], [1]);
                if (a.Length + b.Length + c.Length + d.Length == 4)
                {
                    return ([node], [1]);
                }

                (Expr[] Top, Expr[] Bottom)? result = node.Op switch
                {
                    Op.Add or Op.Subtract when b.SequenceEqual(d) => (Combine(node, a, c), b),
                    Op.Add or Op.Subtract => (Combine(node, Times(a, d), Times(c, b)), Times(b, d)),
                    Op.Negate => (Array.ConvertAll(a, coefficient => -coefficient), b),
                    Op.Multiply => (Times(a, c), Times(b, d)),
                    Op.Divide when c.Length + d.Length == 2 => (
                        Array.ConvertAll(a, coefficient => coefficient / c[0]),
                        b
                    ),
                    Op.Divide => (Times(a, d), Times(b, c)),
                    Op.Power when node.Exponent <= MaxDegree => (
                        Enumerable.Repeat(a, node.Exponent).Aggregate(Times),
                        Enumerable.Repeat(b, node.Exponent).Aggregate(Times)
                    ),
                    _ => null,
                };
                return result is var (top, bottom) && Math.Max(top.Length, bottom.Length) <= MaxDegree + 1
                    ? result
                    : null;
            }
        );

    private static Expr[] Combine(Expr operation, Expr[] left, Expr[] right) =>
        [
            .. Enumerable
                .Range(0, Math.Max(left.Length, right.Length))
                .Select(k => operation.With(left.ElementAtOrDefault(k) ?? 0, right.ElementAtOrDefault(k) ?? 0)),
        ];

    private static Expr[] Times(Expr[] left, Expr[] right) =>
        [
            .. Enumerable
                .Range(0, left.Length + right.Length - 1)
                .Select(k =>
                    Expr.Sum(left.Select((coefficient, i) => coefficient * (right.ElementAtOrDefault(k - i) ?? 0)))
                ),
        ];
}
