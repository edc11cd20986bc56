using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models.Limits;

/// <summary>
/// Expands expressions as some variables tend to 0 from above, the other symbols staying in their ranges.
/// </summary>
/// <remarks>
/// An expansion also shows that the parts which depend on those variables are defined near the boundary. Null means
/// that no expansion was found.
/// </remarks>
internal sealed class Expander(IReadOnlyList<string> small, Ranges ranges)
{
    // Longer expansions are given up, which bounds the work.
    private const int MaxTerms = 48;
    private const int MaxPower = 12;

    // |ln w| = O(w^-e) for bounded w and any e > 0. A small e loses least.
    private static readonly Rational LogarithmOrder = new(-1, 1024);

    private readonly Dictionary<Expr, AsymptoticExpansion?> expansions = [];
    private readonly HashSet<Expr> moving = [];

    public OrderScale Scale { get; } = new(small.Count, ranges);

    public AsymptoticExpansion? Expand(Expr expr) => expansions.Fill(expr, node => Collected(ExpandNode(node)));

    /// <summary>
    /// Whether the guard is shown to hold near the boundary. An operation that can be expanded is defined.
    /// </summary>
    public bool Holds(Guard guard)
    {
        if (!guard.Operand.Symbols().Exists(small.Contains))
        {
            return ranges.Shows(guard);
        }

        return Expand(guard.Op == Op.Divide ? 1 / guard.Operand : Expr.Sqrt(guard.Operand)) is not null;
    }

    /// <summary>The limit of the expansion; null if it is not shown to have one.</summary>
    public Expr? LimitOf(AsymptoticExpansion expansion) =>
        WithoutConstant(expansion).Orders.All(Scale.Vanishes) ? ConstantOf(expansion) : null;

    /// <summary>The term that all others are small beside, if there is one and its sign is known.</summary>
    public ExpansionTerm? DominantTerm(AsymptoticExpansion expansion) =>
        expansion.Terms.FirstOrDefault(term =>
            SignOf(term) != 0 && Relative(expansion, term).Orders.All(Scale.Vanishes)
        );

    // The r of expansion = term (1 + r).
    private static AsymptoticExpansion Relative(AsymptoticExpansion expansion, ExpansionTerm term)
    {
        var rest = expansion with { Terms = [.. expansion.Terms.Where(other => !ReferenceEquals(other, term))] };
        return rest.Times(AsymptoticExpansion.Of(Expr.One / term.Coefficient, term.Order.Pow(-1)));
    }

    // Taylor's theorem: f(c + r) = f(c) + f'(c) r + f''(c) r²/2 + O(r³), for r that tends to 0.
    private static AsymptoticExpansion Taylor(Func<Expr, Expr> function, Expr centre, AsymptoticExpansion small)
    {
        const string Argument = "#argument";
        var value = function(Expr.Symbol(Argument));
        var slope = value.Diff(Argument);
        var curvature = slope.Diff(Argument) / 2;
        return AsymptoticExpansion
            .Constant(value.Substitute(Argument, centre))
            .Plus(small.Times(slope.Substitute(Argument, centre)))
            .Plus(small.Times(small).Times(curvature.Substitute(Argument, centre)))
            .Plus(AsymptoticExpansion.Bound(small.Orders.Select(order => order.Pow(3))));
    }

    private int SignOf(ExpansionTerm term)
    {
        var range = ranges.Of(term.Coefficient);
        if (range.Contains(0))
        {
            return 0;
        }

        return range.IsPositive() ? 1 : -1;
    }

    private Expr ConstantOf(AsymptoticExpansion expansion) =>
        Expr.Sum(expansion.Terms.Where(term => Scale.IsOne(term.Order)).Select(term => term.Coefficient));

    private AsymptoticExpansion WithoutConstant(AsymptoticExpansion expansion) =>
        expansion with
        {
            Terms = [.. expansion.Terms.Where(term => !Scale.IsOne(term.Order))],
        };

    private AsymptoticExpansion? ExpandNode(Expr node)
    {
        var variable = small.ToList().IndexOf(node.Name);
        var isMoving =
            variable >= 0
            || (node.Left is not null && (moving.Contains(node.Left) || moving.Contains(node.Right ?? node.Left)));
        if (!isMoving)
        {
            return AsymptoticExpansion.Constant(node);
        }

        moving.Add(node);
        if (variable >= 0)
        {
            return AsymptoticExpansion.Of(1, Order.Of(variable));
        }

        if (node.AsPower() is var (radix, exponent) && !moving.Contains(exponent))
        {
            return expansions[radix] is { } inner ? RealPower(inner, exponent) : null;
        }

        var left = expansions[node.Left!];
        var right = expansions[node.Right ?? node.Left!];
        return left is null || right is null ? null : Apply(node, left, right);
    }

    private AsymptoticExpansion? Apply(Expr node, AsymptoticExpansion left, AsymptoticExpansion right) =>
        node.Op switch
        {
            Op.Add => left.Plus(right),
            Op.Subtract => left.Plus(right.Negated()),
            Op.Negate => left.Negated(),
            Op.Multiply => left.Times(right),
            Op.Divide when !moving.Contains(node.Right!) => left.Times(Expr.One / node.Right!),
            Op.Divide => Collected(Reciprocal(right))?.Times(left),
            Op.Power => WholePower(left, node.Exponent),
            Op.Sqrt => RealPower(left, new Rational(1, 2)),
            Op.Ln => Logarithm(left),
            Op.Abs => Absolute(left),
            Op.Min => Extreme(left, right, side: -1),
            Op.Max => Extreme(left, right, side: 1),
            _ => EntireFunction(node, left),
        };

    // Adds up like terms, and drops the errors that another one covers.
    private AsymptoticExpansion? Collected(AsymptoticExpansion? expansion)
    {
        if (expansion is null || expansion.Orders.Count() > MaxTerms * MaxTerms)
        {
            return null;
        }

        var errors = new List<Order>();
        foreach (var error in expansion.Errors)
        {
            if (!errors.Exists(larger => Scale.IsBounded(error.Over(larger))))
            {
                errors.RemoveAll(smaller => Scale.IsBounded(smaller.Over(error)));
                errors.Add(error);
            }
        }

        var terms = new List<ExpansionTerm>();
        foreach (
            var term in expansion.Terms.Where(term => !errors.Exists(error => Scale.IsBounded(term.Order.Over(error))))
        )
        {
            var like = terms.FindIndex(other => Scale.IsOne(term.Order.Over(other.Order)));
            if (like < 0)
            {
                terms.Add(term);
            }
            else
            {
                terms[like] = term with { Coefficient = terms[like].Coefficient + term.Coefficient };
            }
        }

        terms.RemoveAll(term => term.Coefficient.IsZero);
        return terms.Count + errors.Count > MaxTerms ? null : new AsymptoticExpansion(terms, errors);
    }

    // The expansion as lead (1 + rest), where the lead has a known sign and the rest tends to 0.
    private (ExpansionTerm Lead, AsymptoticExpansion Remainder)? Factored(AsymptoticExpansion expansion)
    {
        if (DominantTerm(expansion) is { } dominant)
        {
            return (dominant, Relative(expansion, dominant));
        }

        // Terms of one sign cannot cancel. If all else is small beside one of them, the whole is a new quantity.
        foreach (var sign in (int[])[1, -1])
        {
            var bySign = expansion.Terms.ToLookup(term => SignOf(term) == sign, term => term.Order);
            List<Order> leading = [.. bySign[true]];
            bool IsNegligible(Order order) => leading.Exists(lead => Scale.Vanishes(order.Over(lead)));
            if (leading.Count > 0 && bySign[false].Concat(expansion.Errors).All(IsNegligible))
            {
                return (new ExpansionTerm(sign, Scale.NewSum(leading)), AsymptoticExpansion.Bound());
            }
        }

        return null;
    }

    private AsymptoticExpansion? Reciprocal(AsymptoticExpansion expansion)
    {
        if (Factored(expansion) is not var (lead, rest))
        {
            return null;
        }

        return Taylor(u => 1 / u, 1, rest)
            .Times(AsymptoticExpansion.Of(Expr.One / lead.Coefficient, lead.Order.Pow(-1)));
    }

    private AsymptoticExpansion? WholePower(AsymptoticExpansion expansion, int exponent)
    {
        if (expansion is { Terms: [var only], Errors: [] })
        {
            return AsymptoticExpansion.Of(only.Coefficient.Pow(exponent), only.Order.Pow(exponent));
        }

        var power = exponent > MaxPower ? null : expansion;
        for (var k = 1; k < exponent; k++)
        {
            power = Collected(power?.Times(expansion));
        }

        return power;
    }

    private AsymptoticExpansion? RealPower(AsymptoticExpansion expansion, Expr exponent)
    {
        if (Factored(expansion) is not var (lead, rest) || SignOf(lead) < 0)
        {
            return null;
        }

        var leadingPower = AsymptoticExpansion.Of(lead.Coefficient.Pow(exponent), lead.Order.Pow(exponent));
        return Taylor(u => u.Pow(exponent), 1, rest).Times(leadingPower);
    }

    // ln(c m (1 + r)) = ln c + ln m + ln(1 + r), where ln m is a sum over the quantities in m.
    private AsymptoticExpansion? Logarithm(AsymptoticExpansion expansion)
    {
        if (Factored(expansion) is not var (lead, rest) || SignOf(lead) < 0)
        {
            return null;
        }

        var sum = AsymptoticExpansion.Constant(Expr.Ln(lead.Coefficient)).Plus(Taylor(Expr.Ln, 1, rest));
        foreach (var (quantity, exponent) in lead.Order.Exponents)
        {
            if (Scale.IsVariable(quantity))
            {
                sum = sum.Plus(AsymptoticExpansion.Of(-exponent.ToExpr(), Scale.InverseLogarithm(quantity).Pow(-1)));
            }
            else if (Scale.IsBounded(Order.Of(quantity)))
            {
                sum = sum.Plus(AsymptoticExpansion.Bound(Order.Of(quantity).Pow(LogarithmOrder)));
            }
            else
            {
                return null;
            }
        }

        return sum;
    }

    private AsymptoticExpansion Absolute(AsymptoticExpansion expansion) =>
        Factored(expansion) is var (lead, _)
            ? expansion.Times(SignOf(lead))
            : AsymptoticExpansion.Bound(expansion.Orders);

    // max(u, v) = (u + v + |u - v|)/2, and min with the other sign.
    private AsymptoticExpansion? Extreme(AsymptoticExpansion left, AsymptoticExpansion right, int side)
    {
        var difference = Collected(left.Plus(right.Negated()));
        return difference is null
            ? null
            : left.Plus(right).Plus(Absolute(difference).Times(side)).Times(new Rational(1, 2));
    }

    // exp, sin, cos and tanh. Without a limit of the argument, only their bounds are known.
    private AsymptoticExpansion? EntireFunction(Expr node, AsymptoticExpansion argument)
    {
        if (LimitOf(argument) is { } centre)
        {
            return Taylor(u => node.With(u, null), centre, WithoutConstant(argument));
        }

        if (node.Op != Op.Exp || argument.Orders.All(Scale.IsBounded))
        {
            return AsymptoticExpansion.Bound(Order.One);
        }

        if (Factored(argument) is not var (lead, _) || SignOf(lead) > 0)
        {
            return null;
        }

        // For u > 0, exp(-u) is both O(1) and O(u^-3).
        var cube = lead.Order.Pow(-3);
        return AsymptoticExpansion.Bound(Scale.IsBounded(cube) ? cube : Order.One);
    }
}
