using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A simple real root of a polynomial whose coefficients are numbers, the leading one not zero.
/// Unless the polynomial is linear, this is its only root from <see cref="Low"/> to <see cref="High"/>, and neither end
/// is a root.
/// </summary>
internal sealed class RootGenerator : Generator
{
    // Rounding blurs the last bits, so refinement stops this far short of the working precision.
    private const int SlackBits = 4;

    // A step is progress if it takes more than 2^-this of the width away.
    private const int ProgressBits = 3;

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
        while (range.AccurateBits < bits - SlackBits)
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
        after.Width < before.Width - before.Width.Scale(-ProgressBits);

    // One step of bisection and one of interval Newton (Moore, 1966), from the same point.
    private Interval Narrow(Interval range, BigFloat cut, Interval[] coefficients, Interval[] slopes)
    {
        var point = Interval.Between(cut, cut, range.Bits);
        var value = NumberTower.Horner(coefficients, point);
        if (value.Sign is not null && IsInIsolatingInterval(cut.ToRational()))
        {
            var rootIsAbove = value.Sign == signAtLow;
            range = rootIsAbove
                ? Interval.Between(cut, range.High, range.Bits)
                : Interval.Between(range.Low, cut, range.Bits);
        }

        var newton = point - value / NumberTower.Horner(slopes, range);
        if (!newton.IsFinite)
        {
            return range;
        }

        return range.Intersect(newton) ?? range;
    }

    // Outward rounding can take the range beyond this interval, where a sign says nothing about the root.
    private bool IsInIsolatingInterval(Rational point) => Low < point && point < High;
}
