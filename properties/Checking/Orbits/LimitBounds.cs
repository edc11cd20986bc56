using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>Enclosures of the least and of the greatest value of a continuous function on a compact set.</summary>
internal readonly record struct LimitBounds(Interval Least, Interval Greatest)
{
    public Interval Range => Interval.Hull(Least, Greatest);

    /// <summary>The function certainly takes both signs.</summary>
    public bool ChangesSign => Least.IsNegative && Greatest.IsPositive;

    /// <summary>
    /// From the function's ranges over boxes that cover the set, and over boxes that each hold a point of it. Null
    /// unless all are finite.
    /// </summary>
    public static LimitBounds? Of(IReadOnlyList<Interval> overCover, IReadOnlyList<Interval> atPoints)
    {
        if (overCover.Count == 0 || !overCover.Concat(atPoints).All(range => range.IsFinite))
        {
            return null;
        }

        var whole = overCover.Aggregate(Interval.Hull);
        var leastAtMost = atPoints.Select(range => range.High).Aggregate(whole.High, BigFloat.Min);
        var greatestAtLeast = atPoints.Select(range => range.Low).Aggregate(whole.Low, BigFloat.Max);
        return new LimitBounds(
            Interval.Between(whole.Low, leastAtMost, whole.Bits),
            Interval.Between(greatestAtLeast, whole.High, whole.Bits)
        );
    }
}
