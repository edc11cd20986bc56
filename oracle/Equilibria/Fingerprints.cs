using System.Numerics;
using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// The value of an expression modulo a prime at one arbitrary point. Equal rational functions get equal fingerprints
/// and different ones almost never do, so cancellation is seen without expanding anything.
/// </summary>
internal sealed class Fingerprints
{
    private const long Prime = int.MaxValue;

    private readonly Dictionary<Expr, long> known = [];
    private ulong state;

    public bool IsZero(Expr expr) => Of(expr) == 0;

    public long Of(Expr expr) =>
        known.Fill(expr, node =>
            Compute(node, node.Left is null ? 0 : known[node.Left], node.Right is null ? 0 : known[node.Right])
        );

    private static long Inverse(long value) => (long)BigInteger.ModPow(value, Prime - 2, Prime);

    private static long Reduce(BigInteger value) => (long)((value % Prime + Prime) % Prime);

    private long Compute(Expr node, long left, long right) =>
        node.Op switch
        {
            Op.Constant => Reduce(node.Value.Numerator) * Inverse(Reduce(node.Value.Denominator)) % Prime,
            Op.Add => (left + right) % Prime,
            Op.Subtract => (left + Prime - right) % Prime,
            Op.Multiply => left * right % Prime,
            Op.Divide => left * Inverse(right) % Prime,
            Op.Negate => (Prime - left) % Prime,
            Op.Power => (long)BigInteger.ModPow(left, node.Exponent, Prime),
            _ => Arbitrary(),
        };

    // The high bits of Knuth's 64-bit linear congruential generator.
    private long Arbitrary()
    {
        state = state * 6364136223846793005 + 1442695040888963407;
        return (long)(state >> 33) % Prime;
    }
}
