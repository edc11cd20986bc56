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
        return Substituted(NonZero.Except(rest.NonZero))
            .Aggregate(rest, (system, factor) =>
                system with
                {
                    NonZero = [.. system.NonZero, system.Stripped(factor)],
                }
            );
    }

    /// <summary>
    /// Drops an unknown that only the pivot determines, and whose lead there is not zero. The walls are Collins's
    /// projection.
    /// </summary>
    public PolynomialSystem Project(Indeterminate unknown, IntPolynomial pivot)
    {
        // Adding the pivot changes nothing at its roots and makes the degree high enough.
        IEnumerable<IntPolynomial> Projected(IntPolynomial wall) =>
            wall.DegreeIn(unknown) == 0
                ? [wall]
                : IntPolynomialDivision
                    .Subresultants(
                        wall.DegreeIn(unknown) < pivot.DegreeIn(unknown) ? wall + pivot : wall,
                        pivot,
                        unknown
                    )
                    .Select(divisor => divisor.LeadIn(unknown));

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
