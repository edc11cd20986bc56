using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>Which side of a box to cut, and where, for sides that may span many scales or be unbounded.</summary>
/// <remarks>Any cut is sound, as the two parts cover the box. The choice only decides how soon a search ends.</remarks>
/// <param name="size">The typical size of the values on this side. Depths are counted from it.</param>
internal sealed class Bisection(double size)
{
    // No side is cut once it is this many bits narrow, or this far towards 0 or infinity.
    private const int MaxDepthBits = 44;
    private const int MaxMagnitude = 256;

    // A side that reaches 0 or infinity starts as coarse as one whose ends have the ratio e^4.
    private const double OpenEndCoarseness = 4;

    private readonly int unitBits = double.IsNormal(size) ? Math.ILogB(size) : 0;

    /// <summary>
    /// How coarse a side is: the logarithm of the ratio of its ends, or 0 if it is not to be cut. One that reaches 0 or
    /// infinity gets finer as it is pushed out.
    /// </summary>
    public double Coarseness(Interval side)
    {
        if (side.Low.Sign < 0 && side.High.Sign > 0)
        {
            return double.PositiveInfinity;
        }

        var near = Interval.Abs(side).Low;
        var far = side.Size;
        if (near.IsZero || !far.IsFinite)
        {
            var depth = far.IsFinite ? -MagnitudeOf(far) : MagnitudeOf(near);
            return depth > MaxMagnitude ? 0 : OpenEndCoarseness / Math.Pow(Math.Max(1, depth / 2.0), 2);
        }

        return side.AccurateBits > MaxDepthBits ? 0 : Math.Log((far / near).ToDouble());
    }

    /// <summary>
    /// At 0 if the side spans it, and else at the geometric mean of the ends. Towards 0 or infinity the cut moves by a
    /// factor of at least 4, which grows with the depth.
    /// </summary>
    public BigFloat Cut(Interval side, int bits)
    {
        if (side.Low.Sign < 0)
        {
            return side.High.Sign > 0 ? BigFloat.Zero : -Cut(-side, bits);
        }

        if (!side.High.IsFinite)
        {
            return side.Low.IsZero
                ? BigFloat.One.Scale(unitBits)
                : side.Low.Scale(2 + Math.Max(0, MagnitudeOf(side.Low) / 2));
        }

        return side.Low.IsZero
            ? side.High.Scale(-2 + Math.Min(0, MagnitudeOf(side.High) / 2))
            : BigFloat.Sqrt(side.Low.WithBits(bits) * side.High);
    }

    private long MagnitudeOf(BigFloat end) => end.Magnitude - unitBits;
}
