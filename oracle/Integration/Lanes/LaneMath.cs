namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>
/// Elementary functions from basic operations, because the runtime's vector versions differ between processors in the
/// last bit.
/// </summary>
internal static class LaneMath
{
    /// <summary>The degree at which <see cref="Exp"/> is right to the last place or two.</summary>
    public const int FullDegree = 13;

    private const double LnTwo = 0.6931471805599453;
    private const double LnTwoRemainder = 2.3190468138462996e-17;
    private const int FractionBits = 52;
    private const double TwoToThe52 = 1L << FractionBits;
    private const int ExponentBias = 1023;

    // At these arguments the exponent field of 2^n is that of zero and of infinity. Beyond them it would wrap round.
    private const double LowestArgument = -709;
    private const double HighestArgument = 709.9;

    // Without so many last bits, the bits of a double fit into the fraction of another.
    private const int DroppedBits = 64 - FractionBits;

    // ln(1 + f) - f ln 2 lies between 0 and 0.06 for f in [0, 1]. This centres the error.
    private const double RoughLnOffset = 0.03;

    /// <summary>exp x = 2^n exp(x - n ln 2). It is 0 below -708.75 and infinite above 709.44.</summary>
    public static Lane Exp(Lane value, int degree = FullDegree)
    {
        var code = value.Code;
        var clamped = Lane.Min(Lane.Max(value, code.Constant(LowestArgument)), code.Constant(HighestArgument)).Keep();

        // Adding 1.5 * 2^52 rounds to an integer and leaves it in the lowest bits, from where it is shifted into the
        // exponent.
        var rounder = code.Constant(1.5 * TwoToThe52 + ExponentBias);
        var biased = Lane.Fma(clamped, code.Constant(1 / LnTwo), rounder).Keep();
        var doublings = (biased - rounder).Keep();

        // ln 2 is subtracted in two parts, so that the rest keeps its last bits (Cody and Waite).
        var roughRest = Lane.Fma(doublings, code.Constant(-LnTwo), clamped);
        var rest = Lane.Fma(doublings, code.Constant(-LnTwoRemainder), roughRest).Keep();

        // exp r - 1 = r + r^2 (even + r odd). The two chains run side by side.
        var square = (rest * rest).Keep();
        var odd = EverySecondTerm(square, 3, 1.0 / 6, degree);
        var even = EverySecondTerm(square, 2, 0.5, degree);
        var excess = Lane.Fma(Lane.Fma(odd, rest, even), square, rest);
        var powerOfTwo = biased << FractionBits;
        return ((excess + code.Constant(1)) * powerOfTwo).Keep();
    }

    /// <summary>ln x to within 0.03, for x >= 0, from reading the bits of x as a number. About -709 at zero.</summary>
    public static Lane RoughLn(Lane value)
    {
        const double Unit = LnTwo / (1L << (FractionBits - DroppedBits));
        var code = value.Code;
        var bits = ((value >>> DroppedBits) | code.Constant(TwoToThe52)) - code.Constant(TwoToThe52);
        return Lane.Fma(bits, code.Constant(Unit), code.Constant(RoughLnOffset - ExponentBias * LnTwo));
    }

    // 1/k! + r^2/(k + 2)! + ..., up to the degree, given r^2 and the coefficient 1/k!.
    private static Lane EverySecondTerm(Lane square, int k, double coefficient, int degree)
    {
        var first = square.Code.Constant(coefficient);
        if (k + 2 > degree)
        {
            return first;
        }

        var later = EverySecondTerm(square, k + 2, coefficient / ((k + 1) * (k + 2)), degree);
        return Lane.Fma(later, square, first);
    }
}
