using System.Numerics;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Quotients, remainders, common divisors and subresultants. All are formal: they ignore what a generator stands for.
/// </summary>
internal static class IntPolynomialDivision
{
    /// <summary>The gcd of the integer coefficients, with the sign of the leading one.</summary>
    public static BigInteger Content(this IntPolynomial polynomial)
    {
        var (content, sign) = (BigInteger.Zero, 0);
        foreach (var integer in polynomial.Integers)
        {
            IntPolynomial.Charge(content, integer);
            content = content.IsOne ? content : BigInteger.GreatestCommonDivisor(content, integer);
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
            IntPolynomial.Charge(dividend.Constant, divisor.Constant);
            return
                divisor.IsConstant
                && BigInteger.DivRem(dividend.Constant, divisor.Constant) is (var whole, { IsZero: true })
                ? (IntPolynomial)whole
                : null;
        }

        if (divisor.Top?.Rank > top.Rank || divisor.DegreeIn(top) > dividend.DegreeIn(top))
        {
            return null;
        }

        var (rest, by) = (dividend.CoefficientsIn(top), divisor.CoefficientsIn(top));
        var quotient = new IntPolynomial[rest.Length - by.Length + 1];
        for (var i = quotient.Length - 1; i >= 0; i--)
        {
            if (rest[i + by.Length - 1].Quotient(by[^1]) is not { } part)
            {
                return null;
            }

            quotient[i] = part;
            for (var j = 0; j < by.Length - 1; j++)
            {
                rest[i + j] -= part * by[j];
            }
        }

        return rest.Take(by.Length - 1).All(part => part.IsZero) ? IntPolynomial.Of(top, quotient) : null;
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
        var (rest, by) = (dividend.CoefficientsIn(variable), divisor.CoefficientsIn(variable));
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
    public static List<IntPolynomial> Subresultants(IntPolynomial higher, IntPolynomial lower, Indeterminate variable)
    {
        List<IntPolynomial> chain = [lower];
        var (lead, scale) = (IntPolynomial.One, IntPolynomial.One);
        while (lower.DegreeIn(variable) > 0)
        {
            var gap = higher.DegreeIn(variable) - lower.DegreeIn(variable);
            var remainder = higher.PseudoRemainder(lower, variable);
            if (remainder.IsZero)
            {
                break;
            }

            (higher, lower) = (lower, remainder.DivideExactly(lead * scale.Pow(gap)));
            lead = higher.LeadIn(variable);
            scale = gap == 0 ? scale : lead.Pow(gap).DivideExactly(scale.Pow(gap - 1));
            var defect = higher.DegreeIn(variable) - lower.DegreeIn(variable) - 1;
            chain.Insert(0, (lower * lower.LeadIn(variable).Pow(defect)).DivideExactly(scale.Pow(defect)));
        }

        return chain;
    }

    /// <summary>
    /// The greatest common divisor, by the method of Char, Geddes and Gonnet: take the gcd of the values at a large
    /// integer and read its digits as coefficients. Beyond twice the smaller height, a result that divides both is the
    /// greatest.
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
            IntPolynomial.Charge(8 * left.Constant, right.Constant);
            return content;
        }

        var top = left.Top.Rank > right.Top.Rank ? left.Top : right.Top;
        (left, right) = (left.Primitive(), right.Primitive());
        for (
            var radix = 64 * BigInteger.Min(left.Integers.Max(BigInteger.Abs), right.Integers.Max(BigInteger.Abs)) + 29;
            ;
            radix = (radix << (int)(radix.GetBitLength() / 4 + 2)) + 1
        )
        {
            var candidate = FromDigits(Gcd(left.At(top, radix), right.At(top, radix)), radix, top).Primitive();
            if (!candidate.IsZero && left.Quotient(candidate) is not null && right.Quotient(candidate) is not null)
            {
                return candidate * content;
            }
        }
    }

    // Digits run from -radix/2 to radix/2.
    private static IntPolynomial FromDigits(IntPolynomial value, BigInteger radix, Indeterminate variable)
    {
        List<IntPolynomial> digits = [];
        while (!value.IsZero)
        {
            digits.Add(
                value.Map(integer => integer.Sign * ((BigInteger.Abs(integer) + radix / 2) % radix - radix / 2))
            );
            value = (value - digits[^1]).DivideExactly(radix);
        }

        return IntPolynomial.Of(variable, digits);
    }
}
