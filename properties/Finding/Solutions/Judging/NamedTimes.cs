using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>Finds how late a condition looks, as `t &lt; 99 or t > 101 or …` looks at the times up to 101.</summary>
internal static class NamedTimes
{
    // Times are tried at the powers of 2 up to this one. Sides that still approach beyond the next time never cease to.
    private const int LastDoubling = 70;
    private const double Endless = 1e15;

    /// <summary>
    /// A time after which the sides of each comparison of time alone only move apart; 0 if there is no such comparison.
    /// One whose sides never do, as with sin(t), names no time.
    /// </summary>
    public static double Last(Condition condition, Band[] slots) =>
        condition.OfTimeAlone.Select(comparison => LastApproach(condition, slots, comparison)).DefaultIfEmpty().Max();

    private static double LastApproach(Condition condition, Band[] slots, int comparison)
    {
        double GapAt(double time)
        {
            condition.Tape.Run(slots, Band.Of(time));
            return condition.Difference(slots, comparison).ToDouble();
        }

        var last = 0.0;
        var earlier = GapAt(0);
        for (var doubling = 0; doubling <= LastDoubling; doubling++)
        {
            var time = Math.ScaleB(1, doubling);
            var gap = GapAt(time);
            var approaches = Math.Abs(gap) < Math.Abs(earlier) || gap * earlier < 0;
            last = approaches ? 2 * time : last;
            earlier = gap;
        }

        return last > Endless ? 0 : last;
    }
}
