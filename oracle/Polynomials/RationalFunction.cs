namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// A polynomial over a product of powers of distinct normalised polynomials, which need not be irreducible.
/// Cancelling may enlarge the set where the value is defined: a factor is non-zero wherever the divisions that built
/// the function are defined.
/// </summary>
internal sealed class RationalFunction
{
    private RationalFunction(Polynomial numerator, IReadOnlyList<Factor> factors)
    {
        Numerator = numerator;
        Factors = factors;
    }

    public Polynomial Numerator { get; }

    /// <summary>The factors of the denominator.</summary>
    public IReadOnlyList<Factor> Factors { get; }

    public Polynomial Denominator => Expand(Factors);

    public bool IsZero => Numerator.IsZero;

    public static implicit operator RationalFunction(Polynomial value) => new(value, []);

    public static RationalFunction operator +(RationalFunction left, RationalFunction right)
    {
        var common = Combine(left.Factors, right.Factors, Math.Max);
        var sum = left.NumeratorOver(common) + right.NumeratorOver(common);
        return Cancel(sum, common, factor => left.PowerOf(factor) == right.PowerOf(factor));
    }

    public static RationalFunction operator -(RationalFunction left, RationalFunction right) => left + -right;

    public static RationalFunction operator -(RationalFunction value) => new(-value.Numerator, value.Factors);

    public static RationalFunction operator *(RationalFunction left, RationalFunction right)
    {
        var first = Cancel(left.Numerator, right.Factors, factor => left.PowerOf(factor) == 0);
        var second = Cancel(right.Numerator, left.Factors, factor => right.PowerOf(factor) == 0);
        var product = first.Numerator * second.Numerator;
        if (product.IsZero)
        {
            return product;
        }

        return new RationalFunction(product, Combine(second.Factors, first.Factors, (a, b) => a + b));
    }

    public static RationalFunction operator /(RationalFunction left, RationalFunction right) =>
        left * right.Reciprocal();

    public RationalFunction Pow(int exponent) =>
        exponent switch
        {
            < 0 => Reciprocal().Pow(-exponent),
            0 => Polynomial.One,
            _ => new RationalFunction(
                Numerator.Pow(exponent),
                [.. Factors.Select(factor => factor with { Power = checked(factor.Power * exponent) })]
            ),
        };

    /// <summary>
    /// One over the function. Each factor is confirmed by division, so the value does not rest on the factorisation.
    /// </summary>
    public RationalFunction Reciprocal()
    {
        if (IsZero)
        {
            throw new DivideByZeroException();
        }

        var rest = Numerator;
        var factors = new List<Factor>();
        foreach (var candidate in Factorization.Of(rest).Factors.Select(factor => factor.Base))
        {
            var power = DivideOut(ref rest, candidate, int.MaxValue);
            if (power > 0)
            {
                factors.Add(new Factor(candidate, power));
            }
        }

        var last = rest.Normalized();
        if (!last.IsConstant)
        {
            factors.Add(new Factor(last, 1));
        }

        var scale = last.Terms[0].Coefficient / rest.Terms[0].Coefficient;
        return Cancel(Denominator * scale, factors, _ => true);
    }

    private static Polynomial Expand(IEnumerable<Factor> factors) =>
        Polynomial.Product(factors.Select(factor => factor.Base.Pow(factor.Power)));

    // Divides as often as that is exact, up to the limit, and returns how often.
    private static int DivideOut(ref Polynomial value, Polynomial divisor, int limit)
    {
        if (divisor.IsConstant)
        {
            return 0;
        }

        var power = 0;
        while (power < limit && value.DivideExactly(divisor) is { } quotient)
        {
            value = quotient;
            power++;
        }

        return power;
    }

    private static RationalFunction Cancel(
        Polynomial numerator,
        IReadOnlyList<Factor> factors,
        Func<Polynomial, bool> mayCancel
    )
    {
        if (numerator.IsZero)
        {
            return numerator;
        }

        var kept = new List<Factor>();
        foreach (var factor in factors)
        {
            var cancelled = mayCancel(factor.Base) ? DivideOut(ref numerator, factor.Base, factor.Power) : 0;
            if (cancelled < factor.Power)
            {
                kept.Add(factor with { Power = factor.Power - cancelled });
            }
        }

        return new RationalFunction(numerator, kept);
    }

    private static List<Factor> Combine(
        IReadOnlyList<Factor> left,
        IReadOnlyList<Factor> right,
        Func<int, int, int> power
    )
    {
        var all = left.ToList();
        foreach (var factor in right)
        {
            var index = all.FindIndex(other => other.Base.Equals(factor.Base));
            if (index < 0)
            {
                all.Add(factor);
            }
            else
            {
                all[index] = factor with { Power = power(all[index].Power, factor.Power) };
            }
        }

        return all;
    }

    private int PowerOf(Polynomial factor) => Factors.FirstOrDefault(other => other.Base.Equals(factor)).Power;

    private Polynomial NumeratorOver(List<Factor> denominator) =>
        Numerator * Expand(denominator.Select(factor => factor with { Power = factor.Power - PowerOf(factor.Base) }));
}
