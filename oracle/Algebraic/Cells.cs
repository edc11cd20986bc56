using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>The open intervals into which exact numbers cut the line.</summary>
internal static class Cells
{
    // The first sample keeps this fraction of a cell's width from both ends: 1/8.
    private const int MarginDivisor = 8;

    // Each later sample lies about this many times nearer the lower end, so that samples differ in scale.
    private const int ApproachFactor = 16;

    // An unbounded cell is sampled as if it had this width.
    private const int UnboundedWidth = 4;

    /// <summary>The distinct numbers, ascending.</summary>
    public static List<Factored> Sorted(IEnumerable<Factored> numbers)
    {
        List<Factored> sorted = [];
        foreach (var number in numbers)
        {
            var place = sorted.TakeWhile(earlier => (number - earlier).Sign() > 0).Count();
            if (place == sorted.Count || (number - sorted[place]).Sign() != 0)
            {
                sorted.Insert(place, number);
            }
        }

        return sorted;
    }

    /// <summary>So many simple fractions strictly inside each cell of the sorted cuts.</summary>
    public static IEnumerable<Rational> Samples(List<Factored> cuts, int perCell)
    {
        for (var i = 0; i <= cuts.Count; i++)
        {
            var (low, high) = Gap(cuts.ElementAtOrDefault(i - 1), cuts.ElementAtOrDefault(i));
            var margin = (high - low) / MarginDivisor;
            for (var k = 0; k < perCell; k++)
            {
                var upper = k == 0 ? high - margin : low + 2 * margin;
                yield return Rational.SimplestBetween(low + margin, upper);
                margin /= ApproachFactor;
            }
        }
    }

    // Fractions low < high with nothing of either cut between them; a missing cut is infinite.
    private static (Rational Low, Rational High) Gap(Factored? below, Factored? above)
    {
        for (var bits = Generator.FirstBits; bits <= NumberTower.MaxBits; bits *= 2)
        {
            var low = below?.Enclose(bits).High ?? BigFloat.Zero;
            var high = above?.Enclose(bits).Low ?? BigFloat.Zero;
            var cutsOverlap = below is not null && above is not null && low >= high;
            if (!low.IsFinite || !high.IsFinite || cutsOverlap)
            {
                continue;
            }

            var start = low.ToRational();
            var end = high.ToRational();
            return (below is null ? end - UnboundedWidth : start, above is null ? start + UnboundedWidth : end);
        }

        throw new TooMuchWorkException();
    }
}
