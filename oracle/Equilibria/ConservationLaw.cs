using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>A weighted sum of the variables whose rate is identically 0.</summary>
/// <param name="Weights">One for each variable.</param>
/// <param name="Pivot">A variable that has the weight 1 in this law, and 0 in the system's other laws.</param>
internal sealed record ConservationLaw(Rational[] Weights, int Pivot)
{
    // Expanding the rates of a large model with many denominators is given up after this much work.
    private const long Budget = 20_000_000;

    /// <summary>
    /// Independent laws with constant weights, found in exact arithmetic. Each is certain. One that needs an identity
    /// between functions, such as exp(2x) = exp(x)^2, is not found.
    /// </summary>
    public static List<ConservationLaw> Of(OdeSystem system) => Work.Try(Budget, () => Dependencies(system)) ?? [];

    public Expr Total(IEnumerable<Expr> state) => Expr.Sum(Weights.Zip(state, (weight, value) => (Expr)weight * value));

    // Gaussian elimination on the numerators, by leading terms. A rate that reduces to 0 depends on the earlier ones.
    private static List<ConservationLaw> Dependencies(OdeSystem system)
    {
        var numerators = OverCommonDenominator(system.Rates);
        var independent = new List<(Polynomial Remainder, Rational[] Weights)>();
        var laws = new List<ConservationLaw>();

        // The rate of a pivot gives way to its law. Those with a per-capita form are the easiest to solve, and so stay.
        foreach (var index in Enumerable.Range(0, system.Dimension).OrderBy(i => system.PerCapita[i] is null))
        {
            var rest = numerators[index];
            var weights = new Rational[system.Dimension];
            weights[index] = Rational.One;
            while (
                !rest.IsZero && independent.FindIndex(other => LeadAlike(other.Remainder, rest)) is >= 0 and var found
            )
            {
                var earlier = independent[found];
                var factor = rest.Terms[0].Coefficient / earlier.Remainder.Terms[0].Coefficient;
                rest -= earlier.Remainder * factor;
                weights = [.. weights.Zip(earlier.Weights, (own, other) => own - factor * other)];
            }

            if (rest.IsZero)
            {
                laws.Add(new ConservationLaw(weights, index));
            }
            else
            {
                independent.Add((rest, weights));
            }
        }

        return laws;
    }

    private static bool LeadAlike(Polynomial left, Polynomial right) =>
        left.Terms[0].Monomial.Equals(right.Terms[0].Monomial);

    private static Polynomial[] OverCommonDenominator(IReadOnlyList<Expr> rates)
    {
        var ring = new PolynomialRing();
        var fractions = rates.Select(ring.Convert).ToList();
        var common = Polynomial.Product(
            fractions
                .SelectMany(fraction => fraction.Factors)
                .GroupBy(factor => factor.Base)
                .Select(group => group.Key.Pow(group.Max(factor => factor.Power)))
        );
        return [.. fractions.Select(fraction => fraction.Numerator * common.DivideExactly(fraction.Denominator)!)];
    }
}
