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
        while (!p.IsZero && p.Degree(variable) >= degree)
        {
            var shift = Polynomial.Of(Monomial.Of(variable, p.Degree(variable) - degree), Rational.One);
            p = (lead * p) - (p.Coefficients(variable)[^1] * shift * divisor);
            steps++;
        }

        return (p, steps);
    }

    /// <summary>The positive number that leaves coprime integer coefficients when divided out; 1 for zero.</summary>
    public static Rational Content(this Polynomial p)
    {
        var numeratorGcd = BigInteger.Zero;
        var denominatorLcm = BigInteger.One;
        foreach (var (_, coefficient) in p.Terms)
        {
            if (!numeratorGcd.IsOne)
            {
                numeratorGcd = BigInteger.GreatestCommonDivisor(numeratorGcd, coefficient.Numerator);
            }

            if (!coefficient.IsInteger)
            {
                var shared = BigInteger.GreatestCommonDivisor(denominatorLcm, coefficient.Denominator);
                denominatorLcm = denominatorLcm / shared * coefficient.Denominator;
            }
        }

        return p.IsZero ? Rational.One : new Rational(numeratorGcd, denominatorLcm);
    }

    /// <summary>The positive multiple with coprime integer coefficients.</summary>
    public static Polynomial Primitive(this Polynomial p) => p * (Rational.One / p.Content());

    /// <summary>The multiple with coprime integer coefficients of which the first is positive.</summary>
    public static Polynomial Normalized(this Polynomial p) =>
        p.IsZero ? p : p * (p.Terms[0].Coefficient.Sign / p.Content());

    /// <summary>The largest monomial that divides every term.</summary>
    public static Monomial CommonMonomial(this Polynomial p)
    {
        var common = p.Degrees;
        foreach (var term in p.Terms)
        {
            common = Monomial.Gcd(common, term.Monomial);
        }

        return common;
    }

    public static Rational Evaluate(this Polynomial p, IReadOnlyList<Rational> values)
    {
        var sum = Rational.Zero;
        foreach (var (monomial, coefficient) in p.Terms)
        {
            var product = coefficient;
            foreach (var v in Monomial.VariablesOf(monomial.Support))
            {
                product *= values[v].Pow(monomial[v]);
            }

            sum += product;
        }

        return sum;
    }

    public static T Evaluate<T>(this Polynomial p, IReadOnlyList<T> values, int bits = Real64.SignificandBits)
        where T : struct, IReal<T>
    {
        var sum = T.From(Rational.Zero, bits);
        foreach (var (monomial, coefficient) in p.Terms)
        {
            var product = T.From(coefficient, bits);
            foreach (var v in Monomial.VariablesOf(monomial.Support))
            {
                product *= T.Pow(values[v], monomial[v]);
            }

            sum += product;
        }

        return sum;
    }
}
