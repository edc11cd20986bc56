namespace FoodWebVerify.Oracle.Expressions;

/// <summary>Symbolic differentiation. At a kink of abs, min or max the derivative is undefined.</summary>
internal static class Calculus
{
    public static Expr Diff(this Expr expr, string name) =>
        expr.DiffAlong(new Dictionary<string, Expr> { [name] = Expr.One });

    /// <summary>The derivative when each named symbol moves at the given speed and the others rest.</summary>
    public static Expr DiffAlong(this Expr expr, IReadOnlyDictionary<string, Expr> speeds) =>
        expr.Fold<Expr>(
            (node, left, right) =>
                node.Op == Op.Symbol
                    ? speeds.GetValueOrDefault(node.Name, Expr.Zero)
                    : ChainRule(node, left ?? Expr.Zero, right ?? Expr.Zero)
        );

    private static Expr ChainRule(Expr node, Expr du, Expr dv)
    {
        if (du.IsZero && dv.IsZero)
        {
            return Expr.Zero;
        }

        var u = node.Left!;
        var v = node.Right ?? Expr.Zero;
        return node.Op switch
        {
            Op.Add => du + dv,
            Op.Subtract => du - dv,
            Op.Multiply => du * v + u * dv,
            Op.Divide => dv.IsZero ? du / v : du / v - u * dv / v.Pow(2),
            Op.Negate => -du,
            Op.Power => node.Exponent * u.Pow(node.Exponent - 1) * du,
            Op.Sqrt => du / (2 * node),
            Op.Exp => node * du,
            Op.Ln => du / u,
            Op.Sin => Expr.Cos(u) * du,
            Op.Cos => -(Expr.Sin(u) * du),
            Op.Tanh => (1 - node.Pow(2)) * du,
            Op.Abs => u / node * du,
            // min and max are (u + v - |u - v|)/2 and (u + v + |u - v|)/2.
            Op.Min => (du + dv - (u - v) / Expr.Abs(u - v) * (du - dv)) / 2,
            Op.Max => (du + dv + (u - v) / Expr.Abs(u - v) * (du - dv)) / 2,
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
    }
}
