using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Expressions;

/// <summary>The interval of each symbol, and the signs that follow from those alone. Immutable.</summary>
/// <remarks>It is quick and crude: "not shown" says nothing. A symbol that is not listed may have any value.</remarks>
internal sealed class Ranges(IReadOnlyDictionary<string, Domain> domains)
{
    // Beyond these sizes only the sign of a range is kept, so that no fraction grows long.
    private const int MaxExactPower = 16;
    private const int MaxEndBits = 4096;

    private static readonly Domain UnitInterval = new(-1, true, 1, true);

    public static Ranges None { get; } = new(new Dictionary<string, Domain>());

    public Ranges With(IEnumerable<(string Name, Domain Domain)> more)
    {
        var all = new Dictionary<string, Domain>(domains);
        foreach (var (name, domain) in more)
        {
            // An empty domain has no cases, so any range is right for it.
            all[name] = domain.IsEmpty() ? Domain.Line : domain;
        }

        return new Ranges(all);
    }

    /// <summary>Holds every value that the expression takes where it is defined.</summary>
    public Domain Of(Expr expr) => expr.Fold<Domain>((node, left, right) => Shortened(OfNode(node, left, right)));

    /// <summary>
    /// Whether the guard holds wherever its operand is defined. A real power must have a positive base.
    /// </summary>
    public bool Shows(Guard guard)
    {
        var range = Of(guard.Operand);
        return guard.Op switch
        {
            Op.Divide => !range.Contains(0),
            Op.Sqrt => range.IsNonNegative(),
            _ => range.IsPositive(),
        };
    }

    private static Domain Shortened(Domain range) =>
        range.Low?.BitLength > MaxEndBits || range.High?.BitLength > MaxEndBits ? Signs(range) : range;

    // The smallest of the line, its halves and 0 that holds the range.
    private static Domain Signs(Domain range)
    {
        var attainsZero = range.Contains(0);
        Rational? low = range.IsNonNegative() ? Rational.Zero : (Rational?)null;
        Rational? high = range.Negated().IsNonNegative() ? Rational.Zero : (Rational?)null;
        return new Domain(low, attainsZero && low is not null, high, attainsZero && high is not null);
    }

    private static Domain Power(Domain range, int exponent)
    {
        var factor = exponent % 2 == 0 ? range.Absolute() : range;
        return exponent > MaxExactPower
            ? Signs(factor)
            : Enumerable.Repeat(factor, exponent).Aggregate(DomainArithmetic.Times);
    }

    private static Domain Larger(Domain left, Domain right) =>
        left.Hull(right).Intersect(left with { High = null }).Intersect(right with { High = null });

    private Domain OfNode(Expr node, Domain left, Domain right) =>
        node.Op switch
        {
            Op.Constant => DomainArithmetic.Point(node.Value),
            Op.Symbol => domains.GetValueOrDefault(node.Name, Domain.Line),
            Op.Add => left.Plus(right),
            Op.Subtract => left.Plus(right.Negated()),
            Op.Multiply => left.Times(right),
            Op.Divide => left.Times(right.Reciprocal()),
            Op.Negate => left.Negated(),
            Op.Power => Power(left, node.Exponent),
            Op.Sqrt => Signs(left.Absolute()),
            Op.Exp => Exponential(node, left),
            Op.Ln => Signs(left.Plus(DomainArithmetic.Point(-1))),
            Op.Tanh => Signs(left).Intersect(UnitInterval),
            Op.Sin or Op.Cos => UnitInterval,
            Op.Abs => left.Absolute(),
            Op.Max => Larger(left, right),
            _ => Larger(left.Negated(), right.Negated()).Negated(),
        };

    // A real power of a base that is not positive can be 0 or negative.
    private Domain Exponential(Expr node, Domain argument)
    {
        if (node.AsPower() is var (radix, _) && !Of(radix).IsPositive())
        {
            return Of(radix).IsNonNegative() ? Domain.Positive.Closure : Domain.Line;
        }

        // exp(u) - 1 has the sign of u.
        return Signs(argument).Plus(DomainArithmetic.Point(1)).Intersect(Domain.Positive);
    }
}
