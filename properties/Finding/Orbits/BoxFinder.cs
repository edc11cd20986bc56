using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Widens a box around the end of a passage, side by side, until the field points into it.</summary>
internal static class BoxFinder
{
    // A side moves by a factor of 2, then 4, 16, …, so this many rounds reach past 2^10000.
    private const int MaxRounds = 15;

    public static BoxTrap? Around(Passage passage)
    {
        var box = Array.ConvertAll(passage.End, side => side);
        var domains = passage.Case.Goal.System.Domains;
        for (var round = 0; round < MaxRounds; round++)
        {
            var isInward = true;
            for (var i = 0; i < box.Length; i++)
            {
                var (low, high) = (box[i].Low, box[i].High);
                var keepsSign = domains[i].Low is { Sign: >= 0 };
                if (!InvariantBox.RateAt(passage, box, i, low).IsPositive)
                {
                    low = keepsSign && low.Sign > 0 ? low.Scale(-(1L << round)) : -Beyond(-low, round);
                    isInward = false;
                }

                if (!InvariantBox.RateAt(passage, box, i, high).IsNegative)
                {
                    high = Beyond(high, round);
                    isInward = false;
                }

                box[i] = Interval.Between(low, high, BoxValues.Bits);
            }

            if (isInward)
            {
                return new BoxTrap(box);
            }
        }

        return null;
    }

    private static BigFloat Beyond(BigFloat end, int round) => end.Sign > 0 ? end.Scale(1L << round) : BigFloat.One;
}
