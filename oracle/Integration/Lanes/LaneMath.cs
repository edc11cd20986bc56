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
    private const double TwoToThe52 = 1L << 52;
    private const int ExponentBias = 1023;

    /// <summary>exp x = 2^n exp(x - n ln 2). It is 0 below -708.75 and infinite above 709.44.</summary>
    public static Lane Exp(Lane value, int degree = FullDegree)
    {
        var code = value.Code;
        var clamped = Lane.Min(Lane.Max(value, code.Constant(-709)), code.Constant(709.9)).Keep();

        // Adding 1.5 * 2^52 rounds to an integer and leaves it in the lowest bits, from where it is shifted into the
        // exponent.
        var rounder = code.Constant(1.5 * TwoToThe52 + ExponentBias);
        var biased = Lane.Fma(clamped, code.Constant(1 / LnTwo), rounder).Keep();
        var doublings = (biased - rounder).Keep();
        var rest = Lane.Fma(
                doublings,
                code.Constant(-LnTwoRemainder),
                Lane.Fma(doublings, code.Constant(-LnTwo), clamped)
            )
            .Keep();

        // The even and the odd terms beyond the first form two chains that run side by side.
        var square = (rest * rest).Keep();
        Lane Chain(int k, double coefficient) =>
            k + 2 > degree
                ? code.Constant(coefficient)
                : Lane.Fma(Chain(k + 2, coefficient / ((k + 1) * (k + 2))), square, code.Constant(coefficient));
        var excess = Lane.Fma(Lane.Fma(Chain(3, 1.0 / 6), rest, Chain(2, 0.5)), square, rest);
        return ((excess + code.Constant(1)) * (biased << 52)).Keep();
    }

    /// <summary>ln x to within 0.03, for x >= 0, from reading the bits of x as a number. About -709 at zero.</summary>
    public static Lane RoughLn(Lane value)
    {
        const double Unit = LnTwo / (1L << 40);
        var code = value.Code;
        var bits = ((value >>> 12) | code.Constant(TwoToThe52)) - code.Constant(TwoToThe52);
        return Lane.Fma(bits, code.Constant(Unit), code.Constant(0.03 - ExponentBias * LnTwo));
    }
}
