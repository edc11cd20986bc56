using System.Numerics;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Quotients, remainders, common divisors and subresultants. All are formal: they ignore what a generator stands for.
/// </summary>
internal static class IntPolynomialDivision
{
    // The first radix is this multiple of the smaller height, plus the offset. Twice the height plus 2 would be sound;
    // more makes it likelier that the first attempt succeeds.
    private const int RadixPerHeight = 64;
    private const int RadixOffset = 29;

    // A gcd of integers is charged as a product with one of them this many times larger.
    private const int GcdChargeFactor = 8;

    /// <summary>The gcd of the integer coefficients, with the sign of the leading one.</summary>
    public static BigInteger Content(this IntPolynomial polynomial)
    {
        var content = BigInteger.Zero;
        var sign = 0;
        foreach (var integer in polynomial.Integers)
        {
            IntPolynomial.Charge(content, integer);
            if (!content.IsOne)
            {
                content = BigInteger.GreatestCommonDivisor(content, integer);
            }

            sign = integer.Sign;
        }

        return sign * content;
    }

    public static IntPolynomial Primitive(this IntPolynomial polynomial)
    {
        var content = polynomial.Content();
        return content.IsOne ? polynomial : polynomial.Map(integer => integer / content);
    }

    /// <summary>The quotient by a divisor that is not zero; null if there is a remainder.</summary>
    public static IntPolynomial? Quotient(this IntPolynomial dividend, IntPolynomial divisor)
    {
        if (dividend.IsZero || divisor.Constant.IsOne)
        {
            return dividend;
        }

        if (dividend.Top is not { } top)
        {
            return ConstantQuotient(dividend.Constant, divisor);
        }

        if (divisor.Top?.Rank > top.Rank || divisor.DegreeIn(top) > dividend.DegreeIn(top))
        {
            return null;
        }

        var rest = dividend.CoefficientsIn(top);
        var by = divisor.CoefficientsIn(top);
        var degree = by.Length - 1;
        var quotient = new IntPolynomial[rest.Length - degree];
        for (var i = quotient.Length - 1; i >= 0; i--)
        {
            if (rest[i + degree].Quotient(by[degree]) is not { } part)
            {
                return null;
            }

            quotient[i] = part;
            for (var j = 0; j < degree; j++)
            {
                rest[i + j] -= part * by[j];
            }
        }

        return rest.Take(degree).All(part => part.IsZero) ? IntPolynomial.Of(top, quotient) : null;
    }

    public static IntPolynomial DivideExactly(this IntPolynomial dividend, IntPolynomial divisor) =>
        dividend.Quotient(divisor) ?? throw new InvalidOperationException("The division leaves a remainder.");

    /// <summary>
    /// The remainder of lead^(m - n + 1) times the dividend, for degrees m and n in the variable; the dividend if m
    /// &lt; n.
    /// </summary>
    public static IntPolynomial PseudoRemainder(
        this IntPolynomial dividend,
        IntPolynomial divisor,
        Indeterminate variable
    )
    {
        var rest = dividend.CoefficientsIn(variable);
        var by = divisor.CoefficientsIn(variable);
        if (rest.Length < by.Length)
        {
            return dividend;
        }

        // Each coefficient takes the powers of the lead that it has missed when the divisor first reaches it.
        var missed = IntPolynomial.One;
        for (var i = rest.Length - by.Length; i >= 0; i--)
        {
            rest[i] *= missed;
            missed *= by[^1];
            var cancelled = -rest[i + by.Length - 1];
            for (var j = 0; j < by.Length - 1; j++)
            {
                rest[i + j] = rest[i + j] * by[^1] + cancelled * by[j];
            }
        }

        return IntPolynomial.Of(variable, rest[..(by.Length - 1)]);
    }

    /// <summary>
    /// The regular subresultants up to sign, by rising degree and ending with <paramref name="lower"/>, whose degree
    /// must not exceed the other's. Wherever the lead of <paramref name="lower"/> is not zero, the first of them whose
    /// own lead is not zero is the gcd of the two.
    /// </summary>
    /// <remarks>The subresultant remainder sequence of Collins (1967), and of Brown and Traub (1971).</remarks>
    public static List<IntPolynomial> Subresultants(IntPolynomial higher, IntPolynomial lower, Indeterminate variable)
    {
        List<IntPolynomial> chain = [lower];
        var lead = IntPolynomial.One;
        var scale = IntPolynomial.One;
        while (lower.DegreeIn(variable) > 0)
        {
            var gap = higher.DegreeIn(variable) - lower.DegreeIn(variable);
            var remainder = higher.PseudoRemainder(lower, variable);
            if (remainder.IsZero)
            {
                break;
            }

            higher = lower;
            lower = remainder.DivideExactly(lead * scale.Pow(gap));
            lead = higher.LeadIn(variable);
            if (gap != 0)
            {
                scale = lead.Pow(gap).DivideExactly(scale.Pow(gap - 1));
            }

            // Where the degree falls by more than 1, the regular subresultant is lower (its lead / scale)^defect.
            var defect = higher.DegreeIn(variable) - lower.DegreeIn(variable) - 1;
            var scaled = lower * lower.LeadIn(variable).Pow(defect);
            chain.Insert(0, scaled.DivideExactly(scale.Pow(defect)));
        }

        return chain;
    }

    /// <summary>
    /// The greatest common divisor, by the method of Char, Geddes and Gonnet (1989): take the gcd of the values at a
    /// large integer and read its digits as coefficients. Beyond twice the smaller height, a result that divides both
    /// is the greatest.
    /// </summary>
    public static IntPolynomial Gcd(IntPolynomial left, IntPolynomial right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left + right;
        }

        var content = BigInteger.GreatestCommonDivisor(left.Content(), right.Content());
        if (left.Top is null || right.Top is null)
        {
            IntPolynomial.Charge(GcdChargeFactor * left.Constant, right.Constant);
            return content;
        }

        var top = left.Top.Rank > right.Top.Rank ? left.Top : right.Top;
        left = left.Primitive();
        right = right.Primitive();
        var radix = RadixPerHeight * BigInteger.Min(Height(left), Height(right)) + RadixOffset;
        while (true)
        {
            var gcdOfValues = Gcd(left.At(top, radix), right.At(top, radix));
            var candidate = FromDigits(gcdOfValues, radix, top).Primitive();
            if (!candidate.IsZero && Divides(candidate, left) && Divides(candidate, right))
            {
                return candidate * content;
            }

            radix = NextRadix(radix);
        }
    }

    private static IntPolynomial? ConstantQuotient(BigInteger dividend, IntPolynomial divisor)
    {
        IntPolynomial.Charge(dividend, divisor.Constant);
        if (!divisor.IsConstant)
        {
            return null;
        }

        var (whole, remainder) = BigInteger.DivRem(dividend, divisor.Constant);
        return remainder.IsZero ? (IntPolynomial)whole : null;
    }

    private static bool Divides(IntPolynomial divisor, IntPolynomial multiple) =>
        multiple.Quotient(divisor) is not null;

    private static BigInteger Height(IntPolynomial polynomial) => polynomial.Integers.Max(BigInteger.Abs);

    // An odd number that is about a quarter longer.
    private static BigInteger NextRadix(BigInteger radix) => (radix << (int)(radix.GetBitLength() / 4 + 2)) + 1;

    private static IntPolynomial FromDigits(IntPolynomial value, BigInteger radix, Indeterminate variable)
    {
        List<IntPolynomial> digits = [];
        while (!value.IsZero)
        {
            var digit = value.Map(integer => LastDigit(integer, radix));
            digits.Add(digit);
            value = (value - digit).DivideExactly(radix);
        }

        return IntPolynomial.Of(variable, digits);
    }

    // Digits run from -radix/2 to radix/2.
    private static BigInteger LastDigit(BigInteger integer, BigInteger radix)
    {
        var half = radix / 2;
        return integer.Sign * ((BigInteger.Abs(integer) + half) % radix - half);
    }
}
