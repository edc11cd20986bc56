using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>Locates events: the Illinois variant of false position, with bisection whenever it is slow.</summary>
/// <remarks>
/// Dowell and Jarratt (1971), "A modified regula falsi method for computing the root of an equation".
/// </remarks>
internal static class Bracket
{
    // One round in so many bisects, so the bracket gains at least one bit in that many rounds.
    private const int RoundsPerBisection = 4;

    // The ends count as equal when they differ only in so many last bits.
    private const int UnresolvedBits = 2;

    private enum End
    {
        Neither,
        Before,
        After,
    }

    /// <summary>
    /// A point at or just past a zero between two arguments of different sign. If the signs agree, the end nearer to
    /// zero.
    /// </summary>
    public static T Root<T>(Func<T, T> function, T before, T after, int bits)
        where T : struct, IFloat<T>
    {
        var valueBefore = function(before);
        var valueAfter = function(after);
        var side = valueBefore.Sign;
        if (side * valueAfter.Sign >= 0)
        {
            return valueBefore.LogSize < valueAfter.LogSize ? before : after;
        }

        var half = T.FromDouble(0.5, bits);
        var logResolution = (UnresolvedBits - bits) * Math.Log(2);
        var lastMoved = End.Neither;
        for (var round = 1; round <= RoundsPerBisection * bits; round++)
        {
            var isWide = (after - before).LogSize > after.LogSize + logResolution;
            if (!isWide)
            {
                break;
            }

            var middle = before + (after - before) * (valueBefore / (valueBefore - valueAfter));
            if (round % RoundsPerBisection == 0 || !IsStrictlyBetween(before, middle, after))
            {
                middle = (before + after) * half;
            }

            var value = function(middle);
            if (value.Sign == 0)
            {
                return middle;
            }

            // The Illinois rule: an end that stays twice running has its value halved.
            if (value.Sign == side)
            {
                if (lastMoved == End.Before)
                {
                    valueAfter *= half;
                }

                before = middle;
                valueBefore = value;
                lastMoved = End.Before;
            }
            else
            {
                if (lastMoved == End.After)
                {
                    valueBefore *= half;
                }

                after = middle;
                valueAfter = value;
                lastMoved = End.After;
            }
        }

        return after;
    }

    private static bool IsStrictlyBetween<T>(T before, T middle, T after)
        where T : struct, IFloat<T> => (middle - before).Sign * (after - middle).Sign > 0;
}
