namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// A variable of an <see cref="IntPolynomial"/>. Later ones rank higher, so each outranks all that it is defined by.
/// </summary>
internal class Indeterminate
{
    private static long created;

    public long Rank { get; } = Interlocked.Increment(ref created);
}
