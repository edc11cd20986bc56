using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// A function lies in x^Exponent times the range, all over a box of states in which the species x is positive and may
/// be arbitrarily small. Plain intervals would only say that it is near 0.
/// </summary>
internal readonly record struct LeadingPower(Rational Exponent, Interval Range)
{
    private static readonly Expr Logarithm = Expr.Symbol("#logarithm");

    /// <summary>Null unless the function is defined there, and is shown to have such a form.</summary>
    /// <param name="exact">The case.</param>
    /// <param name="function">Of the state.</param>
    /// <param name="species">The index of x.</param>
    /// <param name="box">Of the side of x only the upper end counts.</param>
    public static LeadingPower? Of(ExactCase exact, Expr function, int species, Interval[] box)
    {
        var values = new BoxValues(exact);
        var x = Expr.Symbol(exact.Goal.System.Variables[species]);
        var top = box[species].High;
        var known = new Dictionary<Expr, LeadingPower?>();

        LeadingPower? Of(Expr node)
        {
            if (!known.TryGetValue(node, out var form))
            {
                form = known[node] = Compute(node) is { Range: { IsFinite: true, IsDefined: true } } found
                    ? found
                    : null;
            }

            return form;
        }

        LeadingPower? Compute(Expr node) =>
            node.Op switch
            {
                _ when node == x => new(1, Exactly(1)),
                _ when !node.Symbols().Contains(x.Name) => new(0, values.RangeOf(node, box)),
                Op.Exp when AsPower(exact, node.Left!) is var (radix, exponent) => Of(radix)?.Pow(exponent),
                _ when Of(node.Left!) is { } left => Combine(
                    node,
                    left,
                    node.Right is null ? left : Of(node.Right),
                    top
                ),
                _ => null,
            };

        return top.Sign > 0 ? Of(function) : null;
    }

    /// <summary>The range of the function divided by a lower power of x, where x is at most the top.</summary>
    public Interval Over(Rational lower, BigFloat top)
    {
        if (lower >= Exponent)
        {
            return lower == Exponent ? Range : Interval.Undefined;
        }

        var greatest = Power(Interval.Between(top, top, BoxValues.Bits), Exponent - lower);
        return Range * Interval.Hull(Exactly(0), greatest);
    }

    public static Interval Power(Interval radix, Rational exponent) =>
        Interval.Exp(Exactly(exponent) * Interval.Ln(radix));

    private static Interval Exactly(Rational value) => Interval.From(value, BoxValues.Bits);

    private static LeadingPower? Combine(Expr node, LeadingPower left, LeadingPower? second, BigFloat top)
    {
        if (second is not { } right)
        {
            return null;
        }

        var least = left.Exponent < right.Exponent ? left.Exponent : right.Exponent;
        return node.Op switch
        {
            Op.Add => new(least, left.Over(least, top) + right.Over(least, top)),
            Op.Subtract => new(least, left.Over(least, top) - right.Over(least, top)),
            Op.Multiply => new(left.Exponent + right.Exponent, left.Range * right.Range),
            Op.Divide => new(left.Exponent - right.Exponent, left.Range / right.Range),
            Op.Negate => left with { Range = -left.Range },
            Op.Power => new(left.Exponent * node.Exponent, Interval.Pow(left.Range, node.Exponent)),
            Op.Sqrt => left.Pow(Rational.One / 2),
            Op.Exp => new(0, Interval.Exp(left.Over(0, top))),
            Op.Ln => new(0, Interval.Ln(left.Over(0, top))),
            _ => null,
        };
    }

    // A real power u^k is held as exp(k ln u). Null unless the argument is that, with k a fraction in this case.
    private static (Expr Radix, Rational Exponent)? AsPower(ExactCase exact, Expr argument)
    {
        if (ExprWalk.Nodes([argument]).FindLast(node => node.Op == Op.Ln) is not { } ln)
        {
            return null;
        }

        var linear = argument.Fold<Expr>((node, left, right) => node == ln ? Logarithm : node.With(left, right));
        var slope = linear.Diff(Logarithm.Name);
        var isMultiple =
            linear.Substitute(Logarithm.Name, Expr.Zero).IsZero
            && slope.Symbols().TrueForAll(exact.Goal.System.Parameters.Contains);
        return isMultiple && exact.Point.RationalOf(slope) is { } exponent ? (ln.Left!, exponent) : null;
    }

    private LeadingPower? Pow(Rational power) => Range.IsPositive ? new(Exponent * power, Power(Range, power)) : null;
}
