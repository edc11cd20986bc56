namespace FoodWebVerify.Oracle.Numbers;

/// <summary>
/// The work budget of the current thread. Polynomial arithmetic spends about one unit per term that it touches
/// (roughly 0.1 microseconds), so a budget bounds time and memory and runs out at the same place on every machine.
/// </summary>
internal static class Work
{
    // A larger budget is cut to this, so that adding it to what is spent cannot overflow.
    private const long MaxUnits = long.MaxValue / 2;

    [ThreadStatic]
    private static long spent;

    [ThreadStatic]
    private static long? limit;

    /// <summary>All that this thread has spent; differences measure a computation.</summary>
    public static long Spent => spent;

    /// <summary>
    /// The result of the attempt, or the default if it needs more than <paramref name="units"/> or more than an
    /// enclosing attempt has left.
    /// </summary>
    public static T? Try<T>(long units, Func<T?> attempt)
    {
        var outer = limit;
        limit = Math.Min(outer ?? long.MaxValue, spent + Math.Min(units, MaxUnits));
        try
        {
            return attempt();
        }
        catch (TooMuchWorkException)
        {
            return default;
        }
        finally
        {
            limit = outer;
        }
    }

    public static void Spend(long units)
    {
        if (limit is not null && spent + units > limit)
        {
            throw new TooMuchWorkException();
        }

        spent += units;
    }
}
