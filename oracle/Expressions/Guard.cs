namespace FoodWebVerify.Oracle.Expressions;

/// <summary>The condition under which one division, square root, logarithm or real power is defined.</summary>
/// <remarks>
/// Building an <see cref="Expr"/> folds 0/u and u - u, and their conditions with them. So the guards of written text
/// are collected as it is read, and travel beside the expression.
/// </remarks>
internal readonly record struct Guard
{
    /// <summary>For a division, a square root or a logarithm of the operand.</summary>
    public Guard(Op op, Expr operand)
    {
        // v^k vanishes exactly where v does, so a quotient and its derivatives share one guard.
        while (op == Op.Divide && operand.Op == Op.Power)
        {
            operand = operand.Left!;
        }

        Op = op;
        Operand = operand;
    }

    /// <summary>Divide, Sqrt, Ln, or Power for a real power.</summary>
    public Op Op { get; }

    /// <summary>The divisor, the argument or the base.</summary>
    public Expr Operand { get; }

    /// <summary>Null unless the guard is that of a real power.</summary>
    public Expr? Exponent { get; private init; }

    /// <summary>Where exp(v ln u), which stands for a real power, is defined itself.</summary>
    public Guard AsComputed => Op == Op.Power ? new Guard(Op.Ln, Operand) : this;

    /// <summary>u^v is defined for u > 0, for u = 0 if v > 0, and for u &lt; 0 if v is an integer.</summary>
    public static Guard OfPower(Expr radix, Expr exponent) => new(Op.Power, radix) { Exponent = exponent };

    /// <summary>The guards of the operations that are still in the expressions.</summary>
    public static IEnumerable<Guard> In(IEnumerable<Expr> expressions) =>
        ExprWalk
            .Nodes(expressions)
            .Where(node => node.Op is Op.Divide or Op.Sqrt or Op.Ln)
            .Select(node => new Guard(node.Op, node.Right ?? node.Left!));

    public bool Mentions(Predicate<string> isMeant) =>
        Operand.Symbols().Exists(isMeant) || Exponent?.Symbols().Exists(isMeant) == true;

    public Guard Map(Func<Expr, Expr> change) =>
        Exponent is null ? new Guard(Op, change(Operand)) : OfPower(change(Operand), change(Exponent));

    public Guard Substitute(IReadOnlyDictionary<string, Expr> values) => Map(part => part.Substitute(values));
}
