using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// Rewrites the rates so that the name of each chosen species stands for its logarithm. Every part is also kept as
/// exp(exponent) * rest, so that ln x, x^a, y/x and x/(x + y) keep their values where the populations underflow.
/// </summary>
internal sealed class LogCoordinates
{
    private readonly HashSet<string> logarithms;

    public LogCoordinates(OdeSystem system, Func<int, bool> isLogarithmic)
    {
        logarithms = [.. system.Variables.Where((_, i) => isLogarithmic(i))];
        Expr[] rates =
        [
            .. system.Rates.Select(
                (rate, i) => isLogarithmic(i) ? system.PerCapita[i] ?? rate / Expr.Symbol(system.Variables[i]) : rate
            ),
        ];
        Rates = logarithms.Count == 0 ? rates : [.. ExprWalk.Fold<Part>(rates, Rewrite).Select(part => part.Whole)];

        var used = ExprWalk.Symbols(Rates);
        foreach (var (symbol, left, right) in Enumerable.Reverse(Gauges))
        {
            used.AddRange(used.Contains(symbol.Name) ? ExprWalk.Symbols([left, right]) : []);
        }

        Gauges.RemoveAll(gauge => !used.Contains(gauge.Symbol.Name));
    }

    public Expr[] Rates { get; }

    /// <summary>
    /// Symbols in the rates that each stand for the larger of two exponents, which may hold earlier ones. They only
    /// keep exponentials in range: the rates do not depend on them, so there is no kink where the two change places.
    /// </summary>
    public List<(Expr Symbol, Expr Left, Expr Right)> Gauges { get; } = [];

    private static Part Plain(Expr whole, bool varies) => new(whole, Expr.Zero, whole, varies);

    private static Part Scaled(Expr exponent, Expr rest) => new(Expr.Exp(exponent) * rest, exponent, rest, true);

    private Part Rewrite(Expr node, Part? left, Part? right)
    {
        if (left is null)
        {
            return node.Op == Op.Symbol && logarithms.Contains(node.Name) ? Scaled(node, Expr.One) : Plain(node, false);
        }

        var whole = node.With(left.Whole, right?.Whole);
        var varies = left.Varies || right is { Varies: true };
        return node.Op switch
        {
            Op.Exp when varies => Scaled(left.Whole, Expr.One),
            _ when !left.IsScaled && right is not { IsScaled: true } => Plain(whole, varies),
            Op.Add or Op.Subtract or Op.Min or Op.Max when left.IsScaled && right!.IsScaled => OnCommonScale(
                node,
                whole,
                left,
                right
            ),
            Op.Multiply => new(whole, left.Exponent + right!.Exponent, left.Rest * right.Rest, true),
            Op.Divide when right!.IsScaled => Scaled(left.Exponent - right.Exponent, left.Rest / right.Rest),
            Op.Divide => new(whole, left.Exponent, left.Rest / right!.Whole, true),
            Op.Negate or Op.Abs => new(whole, left.Exponent, node.With(left.Rest, null), true),
            Op.Power => new(whole, node.Exponent * left.Exponent, left.Rest.Pow(node.Exponent), true),
            Op.Sqrt => Scaled(left.Exponent / 2, Expr.Sqrt(left.Rest)),
            Op.Ln => Plain(left.Exponent + Expr.Ln(left.Rest), true),
            _ => Plain(whole, true),
        };
    }

    private Part OnCommonScale(Expr node, Expr whole, Part left, Part right)
    {
        var common = left.Exponent == right.Exponent ? left.Exponent : Gauge(left.Exponent, right.Exponent);
        return new(
            whole,
            common,
            node.With(Expr.Exp(left.Exponent - common) * left.Rest, Expr.Exp(right.Exponent - common) * right.Rest),
            true
        );
    }

    private Expr Gauge(Expr left, Expr right)
    {
        if (Gauges.Find(gauge => gauge.Left == left && gauge.Right == right).Symbol is not { } symbol)
        {
            symbol = Expr.Symbol($"#gauge{Gauges.Count}");
            Gauges.Add((symbol, left, right));
        }

        return symbol;
    }

    // Whole = exp(Exponent) * Rest. Varies: it depends on a logarithmic species.
    private sealed record Part(Expr Whole, Expr Exponent, Expr Rest, bool Varies)
    {
        public bool IsScaled => !Exponent.IsZero;
    }
}
