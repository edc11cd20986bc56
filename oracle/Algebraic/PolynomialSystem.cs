namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>Polynomials in the open unknowns and in generators: some must vanish and some must not.</summary>
/// <param name="Walls">
/// Wherever all of these keep their signs, the unknowns that were eliminated keep their number of admissible values.
/// They are needed only when an unknown is left free.
/// </param>
internal sealed record PolynomialSystem(
    Indeterminate[] Open,
    IntPolynomial[] Zero,
    IntPolynomial[] NonZero,
    Lazy<IntPolynomial[]> Walls
)
{
    public Indeterminate[] UnknownsOf(IntPolynomial polynomial) =>
        [.. Open.Where(unknown => polynomial.DegreeIn(unknown) > 0)];

    /// <summary>No open unknown occurs in the polynomial.</summary>
    public bool IsNumber(IntPolynomial polynomial) => UnknownsOf(polynomial).Length == 0;

    public PolynomialSystem Assuming(IntPolynomial nonZero) =>
        this with
        {
            NonZero = [.. NonZero, Stripped(nonZero)],
            Walls = new(() => [.. Walls.Value, nonZero]),
        };

    /// <summary>Puts numerator/denominator for an unknown; the denominator must not be zero.</summary>
    public PolynomialSystem Substitute(Indeterminate unknown, IntPolynomial numerator, IntPolynomial denominator)
    {
        IntPolynomial[] Substituted(IEnumerable<IntPolynomial> polynomials) =>
            [.. polynomials.Select(polynomial => polynomial.At(unknown, numerator, denominator))];

        var rest = new PolynomialSystem(
            [.. Open.Except([unknown])],
            Substituted(Zero),
            [.. NonZero.Where(factor => factor.DegreeIn(unknown) == 0)],
            new(() => Substituted(Walls.Value))
        );
        var changedFactors = Substituted(NonZero.Except(rest.NonZero));
        foreach (var factor in changedFactors)
        {
            rest = rest with { NonZero = [.. rest.NonZero, rest.Stripped(factor)] };
        }

        return rest;
    }

    /// <summary>
    /// Drops an unknown that only the pivot determines, and whose lead there is not zero. The walls are Collins's
    /// projection (1975).
    /// </summary>
    public PolynomialSystem Project(Indeterminate unknown, IntPolynomial pivot)
    {
        IEnumerable<IntPolynomial> Projected(IntPolynomial wall)
        {
            if (wall.DegreeIn(unknown) == 0)
            {
                return [wall];
            }

            // Adding the pivot changes nothing at its roots and makes the degree high enough.
            var higher = wall.DegreeIn(unknown) < pivot.DegreeIn(unknown) ? wall + pivot : wall;
            var subresultants = IntPolynomialDivision.Subresultants(higher, pivot, unknown);
            return subresultants.Select(divisor => divisor.LeadIn(unknown));
        }

        return new PolynomialSystem(
            [.. Open.Except([unknown])],
            Zero,
            [.. NonZero.Where(factor => factor.DegreeIn(unknown) == 0)],
            new(() => [.. Walls.Value.Append(pivot.Derivative(unknown)).SelectMany(Projected)])
        );
    }

    /// <summary>Divides out factors that are known not to vanish.</summary>
    public IntPolynomial Stripped(IntPolynomial polynomial)
    {
        polynomial = polynomial.Primitive();
        foreach (var factor in NonZero.Where(factor => !factor.IsConstant))
        {
            while (!polynomial.IsConstant && polynomial.Quotient(factor) is { } quotient)
            {
                polynomial = quotient;
            }
        }

        return polynomial;
    }
}
