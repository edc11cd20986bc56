using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A number known only by enclosures, such as ln 2. It cancels against itself but obeys no other known equation.
/// </summary>
internal sealed class EnclosedGenerator(Func<int, Interval> enclose) : Generator
{
    /// <summary>
    /// Series get slow beyond this, and a difference still hidden here is almost surely an identity that cannot be
    /// shown.
    /// </summary>
    public const int MaxBits = 1024;

    protected override Interval Refine(Interval? previous, int bits)
    {
        if (bits > MaxBits && previous is not null)
        {
            return previous.Value;
        }

        return enclose(bits).KnownDefined();
    }
}
