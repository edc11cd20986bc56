using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Writes an expression as a fraction in one variable. Coefficients stay unexpanded, so they are cheap to evaluate
/// however many parameters they have.
/// </summary>
internal sealed class Collector(string variable, Fingerprints fingerprints)
{
    private const int MaxDegree = 30;

    private static readonly Fraction Unit = new(Expr.One, []);

    private readonly Dictionary<Expr, Fraction?> known = [];

    /// <summary>
    /// The ascending coefficients of the numerator, each factor taken once; null if the expression is not rational in
    /// the variable.
    /// </summary>
    public Expr[]? Numerator(Expr expr) =>
        FractionOf(expr) is { } fraction
            ? Expand(
                fraction.Scale,
                fraction.Factors.Where(factor => factor.Power > 0).Select(factor => factor with { Power = 1 })
            )
            : null;

    /// <summary>Whether the variable can make the expression vanish.</summary>
    public bool Matters(Expr expr) => FractionOf(expr)?.Factors.Any(factor => factor.Power > 0) ?? true;

    private static Expr[] Expand(Expr scale, IEnumerable<Factor> factors) =>
        factors
            .SelectMany(factor => Enumerable.Repeat(factor.Coefficients, factor.Power))
            .Aggregate(new[] { scale }, Multiply);

    private static Expr[] Multiply(Expr[] left, Expr[] right)
    {
        var product = new Expr[left.Length + right.Length - 1];
        Array.Fill(product, Expr.Zero);
        for (var i = 0; i < left.Length; i++)
        {
            for (var j = 0; j < right.Length; j++)
            {
                product[i + j] += left[i] * right[j];
            }
        }

        return product;
    }

    private static Factor[] Merge(Factor[] left, Factor[] right, Func<int, int, int> combine)
    {
        static int PowerIn(Factor[] factors, Factor sought) =>
            Array.Find(factors, factor => factor.Print == sought.Print)?.Power ?? 0;

        return
        [
            .. left.Concat(right)
                .DistinctBy(factor => factor.Print)
                .Select(factor => factor with { Power = combine(PowerIn(left, factor), PowerIn(right, factor)) })
                .Where(factor => factor.Power != 0),
        ];
    }

    private static Factor[] Over(Factor[] top, Factor[] bottom) => Merge(top, bottom, (above, below) => above - below);

    private Expr Evaluate(Expr[] coefficients) =>
        coefficients.Reverse().Aggregate(Expr.Zero, (sum, coefficient) => sum * Expr.Symbol(variable) + coefficient);

    private Fraction? FractionOf(Expr expr) =>
        known.Fill(expr, node =>
            Convert(node, node.Left is null ? Unit : known[node.Left], node.Right is null ? Unit : known[node.Right])
        );

    private Fraction? Convert(Expr node, Fraction? left, Fraction? right)
    {
        if (left is null || right is null)
        {
            return null;
        }

        if (node.Name == variable || !(left.HasVariable || right.HasVariable))
        {
            return node.Name == variable
                ? Of([Expr.Zero, Expr.One]) with
                {
                    HasVariable = true,
                }
                : new Fraction(node, []);
        }

        var result = node.Op switch
        {
            Op.Add => Add(left, right),
            Op.Subtract => Add(left, right with { Scale = -right.Scale }),
            Op.Multiply => new Fraction(
                left.Scale * right.Scale,
                Merge(left.Factors, right.Factors, (first, second) => first + second)
            ),
            Op.Divide => new Fraction(left.Scale / right.Scale, Over(left.Factors, right.Factors)),
            Op.Negate => left with { Scale = -left.Scale },
            Op.Power => new Fraction(
                left.Scale.Pow(node.Exponent),
                Merge(left.Factors, [], (power, _) => power * Math.Min(node.Exponent, MaxDegree + 1))
            ),
            _ => null,
        };
        return
            result is null
            || result.Factors.Sum(factor => Math.Abs(factor.Power) * (factor.Coefficients.Length - 1)) > MaxDegree
            ? null
            : result with
            {
                HasVariable = true,
            };
    }

    private Fraction Add(Fraction left, Fraction right)
    {
        var common = Merge(left.Factors, right.Factors, Math.Min);
        var (first, second) = (
            Expand(left.Scale, Over(left.Factors, common)),
            Expand(right.Scale, Over(right.Factors, common))
        );
        var sum = Of([
            .. Enumerable
                .Range(0, Math.Max(first.Length, second.Length))
                .Select(i => (first.ElementAtOrDefault(i) ?? Expr.Zero) + (second.ElementAtOrDefault(i) ?? Expr.Zero)),
        ]);
        return sum.Scale.IsZero
            ? sum
            : sum with
            {
                Factors = Merge(common, sum.Factors, (shared, own) => shared + own),
            };
    }

    private Fraction Of(Expr[] coefficients)
    {
        coefficients = Array.ConvertAll(coefficients, coefficient =>
            fingerprints.IsZero(coefficient) ? Expr.Zero : coefficient
        );
        coefficients = coefficients[..(Array.FindLastIndex(coefficients, coefficient => !coefficient.IsZero) + 1)];
        return coefficients.Length <= 1
            ? new Fraction(coefficients.FirstOrDefault(Expr.Zero), [])
            : new Fraction(Expr.One, [new Factor(coefficients, fingerprints.Of(Evaluate(coefficients)), 1)]);
    }

    private sealed record Factor(Expr[] Coefficients, long Print, int Power);

    private sealed record Fraction(Expr Scale, Factor[] Factors, bool HasVariable = false);
}
