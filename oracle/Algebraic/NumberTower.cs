using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Decides signs of polynomials in <see cref="Generator"/>s. Intervals show that a number is not zero; only algebra
/// shows that it is. What cannot be decided ends the enclosing <see cref="Work.Try"/>.
/// </summary>
internal static class NumberTower
{
    /// <summary>A sign that is still hidden at this precision is left undecided.</summary>
    public const int MaxBits = 16384;

    /// <summary>Algebra costs more than intervals of this precision, so it waits until they have failed.</summary>
    public const int BitsBeforeAlgebra = 256;

    // A step of Horner's rule costs so many units of work, and one more for so many pairs of bits in its product.
    private const int WorkPerStep = 8;
    private const long BitPairsPerUnit = 1 << 16;

    public static Interval Enclose(this IntPolynomial number, int bits)
    {
        if (number.Top is null)
        {
            return Interval.From(number.Constant, bits);
        }

        Interval[] coefficients = [.. number.Parts.Select(part => part.Enclose(bits))];
        var generator = (Generator)number.Top;
        return Horner(coefficients, generator.Enclose(bits));
    }

    public static Interval Horner(Interval[] coefficients, Interval point)
    {
        var bitPairs = (long)point.Bits * point.Bits;
        Work.Spend(coefficients.Length * (WorkPerStep + bitPairs / BitPairsPerUnit));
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
        var degree = Array.FindLastIndex(coefficients, coefficient => coefficient.Sign() != 0);
        return IntPolynomial.Of(variable, coefficients[..(degree + 1)]);
    }

    /// <summary>
    /// The gcd of two trimmed polynomials whose coefficients are numbers, the second of lower degree and not zero.
    /// </summary>
    public static IntPolynomial Gcd(IntPolynomial higher, IntPolynomial lower, Indeterminate variable)
    {
        var hasIntegerCoefficients = higher.Variables.Concat(lower.Variables).All(other => other == variable);
        if (hasIntegerCoefficients)
        {
            return IntPolynomialDivision.Gcd(higher, lower);
        }

        var subresultants = IntPolynomialDivision.Subresultants(higher, lower, variable);
        return subresultants.First(divisor => divisor.LeadIn(variable).Sign() != 0);
    }

    private static bool IsShownZero(IntPolynomial number)
    {
        if (number.IsConstant)
        {
            return number.IsZero;
        }

        if (number.Top is RootGenerator root)
        {
            return IsShownZeroAt(root, number);
        }

        // No equation is known for any other generator, so each of its coefficients must vanish.
        return number.Parts.All(part => part.Enclose(Generator.FirstBits).ContainsZero && IsShownZero(part));
    }

    private static bool IsShownZeroAt(RootGenerator root, IntPolynomial number)
    {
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
        if (common.Top != root)
        {
            return false;
        }

        var signAtLow = common.At(root, root.Low).Sign();
        var signAtHigh = common.At(root, root.High).Sign();
        return signAtLow != signAtHigh;
    }
}
