using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// An indeterminate that stands for one real number. A polynomial in generators alone is therefore a number.
/// </summary>
internal abstract class Generator : Indeterminate
{
    /// <summary>
    /// The lowest working precision; the others double it, so that enclosures are shared between callers.
    /// </summary>
    public const int FirstBits = 128;

    private readonly List<Interval> enclosures = [];

    /// <summary>
    /// An enclosure computed at this working precision or more. Cancellation may make it less accurate.
    /// </summary>
    public Interval Enclose(int bits)
    {
        lock (enclosures)
        {
            for (var level = 0; ; level++)
            {
                if (level == enclosures.Count)
                {
                    enclosures.Add(Refine(level == 0 ? null : enclosures[^1], FirstBits << level));
                }

                if (FirstBits << level >= bits)
                {
                    return enclosures[level];
                }
            }
        }
    }

    protected abstract Interval Refine(Interval? previous, int bits);
}
