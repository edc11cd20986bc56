using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>The open intervals into which exact numbers cut the line.</summary>
internal static class Cells
{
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
            var margin = (high - low) / 8;
            for (var k = 0; k < perCell; k++, margin /= 16)
            {
                high = Rational.SimplestBetween(low + margin, k == 0 ? high - margin : low + 2 * margin);
                yield return high;
            }
        }
    }

    // Fractions low < high with nothing of either cut between them; a missing cut is infinite.
    private static (Rational Low, Rational High) Gap(Factored? below, Factored? above)
    {
        for (var bits = Generator.FirstBits; bits <= NumberTower.MaxBits; bits *= 2)
        {
            var (low, high) = (below?.Enclose(bits).High ?? BigFloat.Zero, above?.Enclose(bits).Low ?? BigFloat.Zero);
            if (!low.IsFinite || !high.IsFinite || (below is not null && above is not null && low >= high))
            {
                continue;
            }

            var (start, end) = (low.ToRational(), high.ToRational());
            return (below is null ? end - 4 : start, above is null ? start + 4 : end);
        }

        throw new TooMuchWorkException();
    }
}
