using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Decides signs of polynomials in <see cref="Generator"/>s. Intervals show that a number is not zero; only algebra
/// shows that it is. What cannot be decided ends the enclosing <see cref="Work.Try"/>.
/// </summary>
internal static class NumberTower
{
    public const int MaxBits = 16384;

    /// <summary>Algebra costs more than intervals of this precision, so it waits until they have failed.</summary>
    public const int BitsBeforeAlgebra = 256;

    public static Interval Enclose(this IntPolynomial number, int bits) =>
        number.Top is null
            ? Interval.From(number.Constant, bits)
            : Horner([.. number.Parts.Select(part => part.Enclose(bits))], ((Generator)number.Top).Enclose(bits));

    public static Interval Horner(Interval[] coefficients, Interval point)
    {
        Work.Spend(coefficients.Length * (8 + ((long)point.Bits * point.Bits >> 16)));
        var sum = coefficients[^1];
        for (var i = coefficients.Length - 2; i >= 0; i--)
        {
            sum = sum * point + coefficients[i];
        }

        return sum;
    }

    public static int Sign(this IntPolynomial number)
    {
        if (number.IsConstant)
        {
            return number.Constant.Sign;
        }

        for (var bits = Generator.FirstBits; bits <= MaxBits; bits *= 2)
        {
            if (number.Enclose(bits).Sign is { } sign)
            {
                return sign;
            }

            if (bits == BitsBeforeAlgebra && IsShownZero(number))
            {
                return 0;
            }
        }

        throw new TooMuchWorkException();
    }

    /// <summary>Drops the leading terms whose coefficients are zero in value.</summary>
    public static IntPolynomial Trim(this IntPolynomial polynomial, Indeterminate variable)
    {
        var coefficients = polynomial.CoefficientsIn(variable);
        return IntPolynomial.Of(
            variable,
            coefficients[..(Array.FindLastIndex(coefficients, coefficient => coefficient.Sign() != 0) + 1)]
        );
    }

    /// <summary>
    /// The gcd of two trimmed polynomials whose coefficients are numbers, the second of lower degree and not zero.
    /// </summary>
    public static IntPolynomial Gcd(IntPolynomial higher, IntPolynomial lower, Indeterminate variable) =>
        higher.Variables.Concat(lower.Variables).All(other => other == variable)
            ? IntPolynomialDivision.Gcd(higher, lower)
            : IntPolynomialDivision
                .Subresultants(higher, lower, variable)
                .First(divisor => divisor.LeadIn(variable).Sign() != 0);

    private static bool IsShownZero(IntPolynomial number)
    {
        if (number.Top is not RootGenerator root)
        {
            return number.IsConstant
                ? number.IsZero
                : number.Parts.All(part => part.Enclose(Generator.FirstBits).ContainsZero && IsShownZero(part));
        }

        var rest = number.PseudoRemainder(root.Defining, root).Primitive();
        if (rest.Top != root)
        {
            return IsShownZero(rest);
        }

        rest = rest.Trim(root);
        if (rest.Top != root)
        {
            return rest.IsZero;
        }

        // The defining polynomial may be reducible. A divisor of it has the root exactly if it changes sign where the
        // root is isolated.
        var common = Gcd(root.Defining, rest, root);
        return common.Top == root && common.At(root, root.Low).Sign() != common.At(root, root.High).Sign();
    }
}
