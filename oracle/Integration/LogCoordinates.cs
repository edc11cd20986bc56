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
        Expr[] rates = [.. system.Rates.Select((rate, i) => isLogarithmic(i) ? RateOfLogarithm(system, i) : rate)];
        Rates = logarithms.Count == 0 ? rates : [.. ExprWalk.Fold<Part>(rates, Rewrite).Select(part => part.Whole)];
        RemoveUnusedCommonExponents();
    }

    public Expr[] Rates { get; }

    /// <summary>
    /// Symbols in the rates that each stand for the larger of two exponents, which may hold earlier ones. They only
    /// keep exponentials in range: the rates do not depend on them, so there is no kink where the two change places.
    /// </summary>
    public List<(Expr Symbol, Expr Left, Expr Right)> CommonExponents { get; } = [];

    // (ln x)' = x' / x.
    private static Expr RateOfLogarithm(OdeSystem system, int species) =>
        system.PerCapita[species] ?? system.Rates[species] / Expr.Symbol(system.Variables[species]);

    private static Part Plain(Expr whole, bool varies) => new(whole, Expr.Zero, whole, varies);

    private static Part Scaled(Expr exponent, Expr rest) =>
        new(Expr.Exp(exponent) * rest, exponent, rest, Varies: true);

    // From last to first, since each may use earlier ones.
    private void RemoveUnusedCommonExponents()
    {
        var used = ExprWalk.Symbols(Rates);
        foreach (var (symbol, left, right) in Enumerable.Reverse(CommonExponents))
        {
            if (used.Contains(symbol.Name))
            {
                used.AddRange(ExprWalk.Symbols([left, right]));
            }
        }

        CommonExponents.RemoveAll(common => !used.Contains(common.Symbol.Name));
    }

    private Part Rewrite(Expr node, Part? left, Part? right)
    {
        if (left is null)
        {
            var isLogarithm = node.Op == Op.Symbol && logarithms.Contains(node.Name);
            return isLogarithm ? Scaled(node, Expr.One) : Plain(node, varies: false);
        }

        var whole = node.With(left.Whole, right?.Whole);
        var varies = left.Varies || right is { Varies: true };
        if (node.Op == Op.Exp && varies)
        {
            return Scaled(left.Whole, Expr.One);
        }

        var isRightScaled = right is { IsScaled: true };
        if (!left.IsScaled && !isRightScaled)
        {
            return Plain(whole, varies);
        }

        var areBothScaled = left.IsScaled && isRightScaled;
        return node.Op switch
        {
            Op.Add or Op.Subtract or Op.Min or Op.Max when areBothScaled => OnCommonScale(node, whole, left, right!),
            Op.Multiply => new(whole, left.Exponent + right!.Exponent, left.Rest * right.Rest, Varies: true),
            Op.Divide when isRightScaled => Scaled(left.Exponent - right!.Exponent, left.Rest / right.Rest),
            Op.Divide => new(whole, left.Exponent, left.Rest / right!.Whole, Varies: true),
            Op.Negate or Op.Abs => new(whole, left.Exponent, node.With(left.Rest, null), Varies: true),
            Op.Power => new(whole, node.Exponent * left.Exponent, left.Rest.Pow(node.Exponent), Varies: true),
            Op.Sqrt => Scaled(left.Exponent / 2, Expr.Sqrt(left.Rest)),
            Op.Ln => Plain(left.Exponent + Expr.Ln(left.Rest), varies: true),
            _ => Plain(whole, varies: true),
        };
    }

    // e^a r + e^b s = e^c (e^(a - c) r + e^(b - c) s) with c = max(a, b), and likewise for -, min and max.
    private Part OnCommonScale(Expr node, Expr whole, Part left, Part right)
    {
        var common = CommonExponent(left.Exponent, right.Exponent);
        var leftRest = Expr.Exp(left.Exponent - common) * left.Rest;
        var rightRest = Expr.Exp(right.Exponent - common) * right.Rest;
        return new(whole, common, node.With(leftRest, rightRest), Varies: true);
    }

    private Expr CommonExponent(Expr left, Expr right)
    {
        if (left == right)
        {
            return left;
        }

        var known = CommonExponents.FindIndex(common => common.Left == left && common.Right == right);
        if (known >= 0)
        {
            return CommonExponents[known].Symbol;
        }

        var symbol = Expr.Symbol($"#gauge{CommonExponents.Count}");
        CommonExponents.Add((symbol, left, right));
        return symbol;
    }

    // Whole = exp(Exponent) * Rest. Varies: it depends on a logarithmic species.
    private sealed record Part(Expr Whole, Expr Exponent, Expr Rest, bool Varies)
    {
        public bool IsScaled => !Exponent.IsZero;
    }
}
