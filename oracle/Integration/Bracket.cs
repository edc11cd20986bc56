using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>Locates events: the Illinois variant of false position, with bisection whenever it is slow.</summary>
internal static class Bracket
{
    /// <summary>
    /// A point at or just past a zero between two arguments of different sign. If the signs agree, the end nearer to
    /// zero.
    /// </summary>
    public static T Root<T>(Func<T, T> function, T before, T after, int bits)
        where T : struct, IFloat<T>
    {
        var (valueBefore, valueAfter) = (function(before), function(after));
        var side = valueBefore.Sign;
        if (side * valueAfter.Sign >= 0)
        {
            return valueBefore.LogSize < valueAfter.LogSize ? before : after;
        }

        var half = T.FromDouble(0.5, bits);
        var resolution = (2 - bits) * Math.Log(2);
        var lastMoved = 0;
        for (var round = 1; round <= 4 * bits && (after - before).LogSize > after.LogSize + resolution; round++)
        {
            var middle = before + (after - before) * (valueBefore / (valueBefore - valueAfter));
            if (round % 4 == 0 || (middle - before).Sign * (after - middle).Sign <= 0)
            {
                middle = (before + after) * half;
            }

            var value = function(middle);
            if (value.Sign == 0)
            {
                return middle;
            }

            if (value.Sign == side)
            {
                (before, valueBefore, valueAfter, lastMoved) = (
                    middle,
                    value,
                    lastMoved < 0 ? valueAfter * half : valueAfter,
                    -1
                );
            }
            else
            {
                (after, valueAfter, valueBefore, lastMoved) = (
                    middle,
                    value,
                    lastMoved > 0 ? valueBefore * half : valueBefore,
                    1
                );
            }
        }

        return after;
    }
}
