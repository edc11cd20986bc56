using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A simple real root of a polynomial whose coefficients are numbers, the leading one not zero.
/// Unless the polynomial is linear, this is its only root from <see cref="Low"/> to <see cref="High"/>, and neither end
/// is a root.
/// </summary>
internal sealed class RootGenerator : Generator
{
    private readonly int signAtLow;

    public RootGenerator(IntPolynomial[] coefficients, Rational low, Rational high, int signAtLow)
    {
        Defining = IntPolynomial.Of(this, coefficients);
        Low = low;
        High = high;
        this.signAtLow = signAtLow;
    }

    public IntPolynomial Defining { get; }

    public Rational Low { get; }

    public Rational High { get; }

    protected override Interval Refine(Interval? previous, int bits)
    {
        var coefficients = Array.ConvertAll(Defining.CoefficientsIn(this), coefficient => coefficient.Enclose(bits));
        if (coefficients.Length == 2)
        {
            return (-coefficients[0] / coefficients[1]).KnownDefined();
        }

        Interval[] slopes =
        [
            .. coefficients.Skip(1).Select((coefficient, i) => coefficient * Interval.From(i + 1, bits)),
        ];
        var range = previous?.WithBits(bits) ?? Interval.Between(Low, High, bits);
        while (range.AccurateBits < bits - 4)
        {
            var next = Narrow(range, range.Middle, coefficients, slopes);
            if (!IsProgress(range, next))
            {
                // The middle may be too near the root for its sign to show.
                next = Narrow(next, Interval.Between(next.Low, next.Middle, bits).Middle, coefficients, slopes);
                if (!IsProgress(range, next))
                {
                    return next;
                }
            }

            range = next;
        }

        return range;
    }

    private static bool IsProgress(Interval before, Interval after) =>
        after.Width < before.Width - before.Width.Scale(-3);

    // One step of bisection and one of interval Newton, from the same point.
    private Interval Narrow(Interval range, BigFloat cut, Interval[] coefficients, Interval[] slopes)
    {
        var point = Interval.Between(cut, cut, range.Bits);
        var value = NumberTower.Horner(coefficients, point);
        if (value.Sign is { } sign && cut.ToRational() is var exact && Low < exact && exact < High)
        {
            range =
                sign == signAtLow
                    ? Interval.Between(cut, range.High, range.Bits)
                    : Interval.Between(range.Low, cut, range.Bits);
        }

        var newton = point - value / NumberTower.Horner(slopes, range);
        return newton.IsFinite ? range.Intersect(newton) ?? range : range;
    }
}
