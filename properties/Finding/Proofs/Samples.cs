using System.Numerics;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// A floating-point value with the size of the terms that made it, which tells a sign from rounding noise.
/// </summary>
internal readonly record struct Rough(double Value, double Size)
    : IAdditionOperators<Rough, Rough, Rough>,
        IMultiplyOperators<Rough, Rough, Rough>
{
    private const double Noise = 1e-11;

    public bool IsNegative => Value < -Noise * Size;

    public bool IsPositive => Value > Noise * Size;

    public static Rough operator +(Rough left, Rough right) => new(left.Value + right.Value, left.Size + right.Size);

    public static Rough operator *(Rough left, Rough right) => new(left.Value * right.Value, left.Size * right.Size);

    public static Rough Of(double value) => new(value, Math.Abs(value));
}

/// <summary>
/// Points that meet some inequalities. They tell the search which signs are worth proving, and prove nothing.
/// </summary>
internal sealed class Samples(IReadOnlyList<double[]> points)
{
    private readonly Dictionary<Polynomial, Rough[]> known = [];

    public int Count => points.Count;

    public Rough[] Of(Polynomial p)
    {
        if (!known.TryGetValue(p, out var values))
        {
            Work.Spend((4 + p.Count) * (8L + Count) / 8);
            var compiled = new FloatPolynomial(p);
            known[p] = values = [.. points.Select(compiled.At)];
        }

        return values;
    }

    public bool NeverNegative(Polynomial p) => !Array.Exists(Of(p), value => value.IsNegative);

    /// <summary>1 if no sample is negative, else -1 if none is positive, else 0.</summary>
    public int SignOf(Polynomial p) =>
        NeverNegative(p) ? 1
        : Array.Exists(Of(p), value => value.IsPositive) ? 0
        : -1;
}

/// <summary>A polynomial laid out for evaluation in doubles.</summary>
internal sealed class FloatPolynomial(Polynomial p)
{
    // Each variable of a term is listed as often as its exponent says.
    private readonly (double Coefficient, byte[] Variables)[] terms =
    [
        .. p.Terms.Select(term => (term.Coefficient.ToDouble(), Spell(term.Monomial))),
    ];

    public Polynomial Exact => p;

    public Rough At(double[] point) => Along(point, -1)[0];

    /// <summary>The coefficients of the powers of one variable, with the others at the point.</summary>
    public Rough[] Along(double[] point, int variable)
    {
        var coefficients = new Rough[variable < 0 ? 1 : p.Degree(variable) + 1];
        foreach (var (coefficient, variables) in terms)
        {
            var (value, power) = (coefficient, 0);
            foreach (var v in variables)
            {
                (value, power) = v == variable ? (value, power + 1) : (value * point[v], power);
            }

            coefficients[power] += Rough.Of(value);
        }

        return coefficients;
    }

    private static byte[] Spell(Monomial monomial)
    {
        var letters = new byte[monomial.Degree];
        var next = 0;
        foreach (var v in Monomial.VariablesOf(monomial.Support))
        {
            letters.AsSpan(next, monomial[v]).Fill((byte)v);
            next += monomial[v];
        }

        return letters;
    }
}
