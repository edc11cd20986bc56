using System.Numerics;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Writes a polynomial in the slacks U and V of bounds on one of its variables. If M v = N0 U + N1 V and M = M0 U + M1
/// V, then M^d p is the sum of c(j) U^(d-j) V^j: Bernstein's form for two bounds, and a shift for one, with U = 1.
/// </summary>
internal readonly record struct Expansion(Polynomial N0, Polynomial N1, Polynomial M0, Polynomial M1)
{
    /// <summary>For the bound V = a v + b, where a has the given sign.</summary>
    public static Expansion From(Polynomial[] bound, int sign) =>
        new(-sign * bound[0], sign, sign * bound[1], Polynomial.Zero);

    /// <summary>For the lower bound V and the upper bound U.</summary>
    public static Expansion Between(Polynomial[] lower, Polynomial[] upper) =>
        new(-lower[0], upper[0], lower[1], -upper[1]);

    /// <summary>c(0), …, c(d), from the coefficients of p in the variable.</summary>
    public Polynomial[] Apply(Polynomial[] coefficients) => Apply(coefficients, N0, N1, M0, M1, Polynomial.One);

    /// <summary>Whether no c(j) is negative at a sample.</summary>
    public bool LooksNonNegative(Polynomial[] coefficients, Samples samples)
    {
        var values = Array.ConvertAll(coefficients, samples.Of);
        var (n0, n1, m0, m1) = (samples.Of(N0), samples.Of(N1), samples.Of(M0), samples.Of(M1));
        return Enumerable
            .Range(0, samples.Count)
            .All(i =>
            {
                Work.Spend(1 + (coefficients.Length * coefficients.Length / 4));
                return !Array.Exists(
                    Apply(Array.ConvertAll(values, value => value[i]), n0[i], n1[i], m0[i], m1[i], Rough.Of(1)),
                    c => c.IsNegative
                );
            });
    }

    private static T[] Apply<T>(T[] coefficients, T n0, T n1, T m0, T m1, T one)
        where T : IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    {
        static T[] Times(T[] form, T u, T v)
        {
            var product = new T[form.Length + 1];
            product[0] = form[0] * u;
            for (var j = 1; j <= form.Length; j++)
            {
                product[j] = j < form.Length ? (form[j] * u) + (form[j - 1] * v) : form[j - 1] * v;
            }

            return product;
        }

        T[] sum = [coefficients[^1]];
        T[] scale = [one];
        for (var power = coefficients.Length - 2; power >= 0; power--)
        {
            (sum, scale) = (Times(sum, n0, n1), Times(scale, m0, m1));
            for (var j = 0; j < sum.Length; j++)
            {
                sum[j] += coefficients[power] * scale[j];
            }
        }

        return sum;
    }
}
