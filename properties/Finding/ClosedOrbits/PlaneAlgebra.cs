using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>Formulas for roots, equilibria and multipliers. Where the algebra grows too large there are none.</summary>
internal static class PlaneAlgebra
{
    private const long Effort = 100_000;
    private const int MostDenominators = 3;

    /// <summary>The expression as one fraction, with what cancels left out.</summary>
    public static Expr Simplify(Expr expr) => WithRing(ring => ring.ToExpr(ring.Convert(expr))) ?? expr;

    public static Expr DenominatorOf(Expr expr) =>
        WithRing(ring => ring.ToExpr(ring.Convert(expr).Denominator)) ?? Expr.One;

    /// <summary>The zeros, other than 0, of those factors that are of degree 1 or 2 in the variable.</summary>
    public static List<Expr> Roots(Expr expr, Expr variable) =>
        WithRing<List<Expr>>(ring =>
            [
                .. Factorization
                    .Of(ring.Convert(expr).Numerator)
                    .Factors.Select(factor => factor.Base.Coefficients(ring.VariableOf(variable)))
                    .SelectMany(coefficients => RootsOf(Array.ConvertAll(coefficients, ring.ToExpr)))
                    .Where(root => !root.IsZero && !root.Symbols().Contains(variable.Name)),
            ]
        ) ?? [];

    /// <summary>Equilibria of the two moving variables, as their values in that order.</summary>
    public static IEnumerable<Expr[]> Equilibria(OrbitFacts plane)
    {
        IEnumerable<Expr> Zeros(Expr rate, int k) =>
            Roots(rate, plane.Variable(plane.Moving[k]))
                .Concat(new Axis(plane.Box[plane.Moving[k]]).IsInside(0) ? [Expr.Zero] : []);

        var names = plane.Moving.Select(i => plane.System.Variables[i]).ToArray();
        var rates = plane.Moving.Select(i => plane.Rates[i]).ToArray();
        var points =
            from equation in Enumerable.Range(0, 2)
            from k in Enumerable.Range(0, 2)
            from first in Zeros(rates[1 - equation], k)
            from second in Zeros(rates[equation].Substitute(names[k], first), 1 - k)
            let solved = Simplify(first.Substitute(names[1 - k], second))
            select k == 0 ? (X: solved, Y: second) : (X: second, Y: solved);
        bool IsAtRest(Expr[] point) =>
            rates.All(rate =>
                Simplify(rate.Substitute(names[0], point[0]).Substitute(names[1], point[1])) is var value
                && (value.IsZero || ExprWalk.Nodes([value]).Exists(node => node.Op == Op.Sqrt))
            );
        return points.Distinct().Select(point => new[] { point.X, point.Y }).Where(IsAtRest);
    }

    /// <summary>1/(x y), 1, 1/x and 1/y, and the first times denominators of the rates.</summary>
    public static IEnumerable<IReadOnlyList<DulacFactor>> Multipliers(OrbitFacts plane)
    {
        List<DulacFactor> usual =
        [
            .. plane.Moving.Where(i => plane.Box[i].IsPositive()).Select(i => new DulacFactor(plane.Variable(i), -1)),
        ];
        List<DulacFactor> denominators =
        [
            .. Guard
                .In(plane.Moving.Select(i => plane.Rates[i]))
                .Where(guard => guard.Op == Op.Divide && !plane.DependsOnly(guard.Operand))
                .Select(guard => new DulacFactor(guard.Operand, 1))
                .Distinct()
                .Take(MostDenominators),
        ];
        IEnumerable<IReadOnlyList<DulacFactor>> all =
        [
            usual,
            [],
            .. usual.Select(factor => new[] { factor }),
            .. denominators.Select(IReadOnlyList<DulacFactor> (factor) => [factor, .. usual]),
            [.. denominators, .. usual],
        ];
        return all.DistinctBy(factors => Expr.Sum(factors.Select(factor => factor.Exponent * factor.Base)));
    }

    /// <summary>The system as one of Gause's type, for each way in which it seems to be one.</summary>
    public static IEnumerable<GauseForm> GauseForms(OrbitFacts facts)
    {
        for (var prey = 0; prey < 2 && facts.System.Dimension == 2; prey++)
        {
            var (x, y) = (facts.Variable(prey), facts.Variable(1 - prey));
            var growth = Simplify(facts.Rates[prey].Substitute(y.Name, Expr.Zero) / x);
            var response = Simplify(-facts.Rates[prey].Diff(y.Name));
            var gain = Simplify(facts.Rates[1 - prey] / y);
            if (!response.IsZero && facts.DependsOnly(response, prey) && facts.DependsOnly(gain, prey))
            {
                foreach (var capacity in Roots(growth, x))
                {
                    yield return new GauseForm(prey, growth, response, gain, capacity);
                }
            }
        }
    }

    private static IEnumerable<Expr> RootsOf(Expr[] coefficients) =>
        coefficients switch
        {
            [var c, var b] => [Simplify(-c / b)],
            [var c, { IsZero: true }, var a] => [Expr.Sqrt(Simplify(-c / a))],
            [var c, var b, var a] when Expr.Sqrt(Simplify(b * b - 4 * a * c)) is var root =>
            [
                (root - b) / (2 * a),
                (-root - b) / (2 * a),
            ],
            _ => [],
        };

    private static T? WithRing<T>(Func<PolynomialRing, T> compute)
        where T : class => Work.Try(Effort, () => compute(new PolynomialRing()));
}
