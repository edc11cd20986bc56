using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>Vectors of <see cref="Interval64"/>, held as arrays that nobody changes once they are made.</summary>
internal static class Boxes
{
    public static Interval64[] Of(int size, Func<int, Interval64> component)
    {
        var box = new Interval64[size];
        for (var i = 0; i < size; i++)
        {
            box[i] = component(i);
        }

        return box;
    }

    public static Interval64[] At(double[] point) => Array.ConvertAll(point, Interval64.Point);

    public static Interval64[] Hull(Interval64[] left, Interval64[] right) =>
        Of(left.Length, i => Interval64.Hull(left[i], right[i]));

    /// <summary>The common part of two enclosures of the same points.</summary>
    public static Interval64[] Tighter(Interval64[] left, Interval64[] right) =>
        Of(left.Length, i => Interval64.Tighter(left[i], right[i]));

    public static bool IsFinite(this Interval64[] box) => Array.TrueForAll(box, side => side.IsFinite);

    /// <summary>One point of the box, near its centre.</summary>
    public static Interval64[] Middle(this Interval64[] box) =>
        Array.ConvertAll(box, side => Interval64.Point(side.Middle));

    public static Interval64[] Plus(this Interval64[] left, Interval64[] right) =>
        Of(left.Length, i => left[i] + right[i]);

    public static Interval64[] Minus(this Interval64[] left, Interval64[] right) =>
        Of(left.Length, i => left[i] - right[i]);

    public static Interval64[] Times(this Interval64[] box, Interval64 factor) => Of(box.Length, i => box[i] * factor);

    public static Interval64 Dot(this Interval64[] left, Interval64[] right)
    {
        var sum = Interval64.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Encloses the Euclidean length of every point.</summary>
    public static Interval64 Norm(this Interval64[] box) =>
        Interval64.Sqrt(box.Aggregate(Interval64.Zero, (sum, side) => sum + Interval64.Pow(side, 2)));

    public static bool Encloses(this Interval64[] outer, Interval64[] inner) =>
        outer.Zip(inner).All(pair => pair.First.Contains(pair.Second));

    public static bool EnclosesInInterior(this Interval64[] outer, Interval64[] inner) =>
        outer.Zip(inner).All(pair => pair.First.ContainsInInterior(pair.Second));
}
