namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>Values of unknowns that solve a system; on a continuum, infinitely many others lie beside them.</summary>
internal sealed record Assignment(Dictionary<Indeterminate, Factored> Values, bool IsOnContinuum)
{
    public Assignment With(Indeterminate unknown, Factored value) =>
        this with
        {
            Values = new(Values) { [unknown] = value },
        };

    /// <summary>The polynomial at these values, times powers of their denominators.</summary>
    public IntPolynomial Apply(IntPolynomial polynomial)
    {
        foreach (var (unknown, value) in Values)
        {
            if (polynomial.DegreeIn(unknown) > 0)
            {
                polynomial = polynomial.At(unknown, value.Numerator, value.Denominator);
            }
        }

        return polynomial;
    }
}
