using System.Numerics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>Operations on polynomials that follow from their arithmetic.</summary>
internal static class PolynomialAlgebra
{
    public static Polynomial Derivative(this Polynomial p, int variable) =>
        Polynomial.Sum(
            from term in p.Terms
            let power = term.Monomial[variable]
            where power > 0
            select new PolynomialTerm(term.Monomial.With(variable, power - 1), term.Coefficient * power)
        );

    public static Polynomial Substitute(this Polynomial p, int variable, Polynomial value) =>
        p.Substitute(variable, value, Polynomial.One);

    /// <summary>p(numerator/denominator) denominator^d, where d is the degree of p in the variable.</summary>
    public static Polynomial Substitute(this Polynomial p, int variable, Polynomial numerator, Polynomial denominator)
    {
        if (!p.Contains(variable))
        {
            return p;
        }

        var coefficients = p.Coefficients(variable);
        var sum = coefficients[^1];
        var scale = Polynomial.One;
        for (var power = coefficients.Length - 2; power >= 0; power--)
        {
            scale *= denominator;
            sum = (sum * numerator) + (coefficients[power] * scale);
        }

        return sum;
    }

    /// <summary>
    /// r with lead^Steps p = q divisor + r and a lower degree in the variable than the divisor, whose leading
    /// coefficient in it is lead.
    /// </summary>
    public static (Polynomial Remainder, int Steps) PseudoRemainder(this Polynomial p, Polynomial divisor, int variable)
    {
        var degree = divisor.Degree(variable);
        var lead = divisor.Coefficients(variable)[^1];
        var steps = 0;
        for (; !p.IsZero && p.Degree(variable) >= degree; steps++)
        {
            var shift = Polynomial.Of(Monomial.Of(variable, p.Degree(variable) - degree), Rational.One);
            p = (lead * p) - (p.Coefficients(variable)[^1] * shift * divisor);
        }

        return (p, steps);
    }

    /// <summary>The positive number that leaves coprime integer coefficients when divided out; 1 for zero.</summary>
    public static Rational Content(this Polynomial p)
    {
        var (top, bottom) = (BigInteger.Zero, BigInteger.One);
        foreach (var (_, coefficient) in p.Terms)
        {
            top = top.IsOne ? top : BigInteger.GreatestCommonDivisor(top, coefficient.Numerator);
            bottom = coefficient.IsInteger
                ? bottom
                : bottom / BigInteger.GreatestCommonDivisor(bottom, coefficient.Denominator) * coefficient.Denominator;
        }

        return p.IsZero ? Rational.One : new Rational(top, bottom);
    }

    /// <summary>The positive multiple with coprime integer coefficients.</summary>
    public static Polynomial Primitive(this Polynomial p) => p * (Rational.One / p.Content());

    /// <summary>The multiple with coprime integer coefficients of which the first is positive.</summary>
    public static Polynomial Normalized(this Polynomial p) =>
        p.IsZero ? p : p * (p.Terms[0].Coefficient.Sign / p.Content());

    /// <summary>The largest monomial that divides every term.</summary>
    public static Monomial CommonMonomial(this Polynomial p) =>
        p.Terms.Aggregate(p.Degrees, (common, term) => Monomial.Gcd(common, term.Monomial));

    public static Rational Evaluate(this Polynomial p, IReadOnlyList<Rational> values) =>
        p.Terms.Aggregate(Rational.Zero, (sum, term) =>
            sum
            + Monomial
                .VariablesOf(term.Monomial.Support)
                .Aggregate(term.Coefficient, (product, v) => product * values[v].Pow(term.Monomial[v]))
        );

    public static T Evaluate<T>(this Polynomial p, IReadOnlyList<T> values, int bits = 53)
        where T : struct, IReal<T> =>
        p.Terms.Aggregate(T.From(Rational.Zero, bits), (sum, term) =>
            sum
            + Monomial
                .VariablesOf(term.Monomial.Support)
                .Aggregate(T.From(term.Coefficient, bits), (product, v) => product * T.Pow(values[v], term.Monomial[v]))
        );
}
