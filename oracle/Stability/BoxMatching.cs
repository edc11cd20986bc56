namespace FoodWebVerify.Oracle.Stability;

/// <summary>Gives each of a few boxes, which may overlap, a point of its own from a multiset of points.</summary>
/// <remarks>
/// By Hall's theorem in its defect form, the boxes left without a point are as many as the largest excess of a set of
/// boxes over the points in its union. Those are counted by inclusion and exclusion, as boxes intersect in boxes.
/// </remarks>
internal sealed class BoxMatching
{
    private readonly int boxCount;

    // Each set of boxes, as a bit mask, that has a point in common.
    private readonly List<(int Set, ComplexBox Common)> overlaps = [];

    public BoxMatching(IReadOnlyList<ComplexBox> boxes)
    {
        boxCount = boxes.Count;
        for (var i = 0; i < boxes.Count; i++)
        {
            foreach (var (set, common) in overlaps.ToList())
            {
                if (common.Intersect(boxes[i]) is { } smaller)
                {
                    overlaps.Add((set | 1 << i, smaller));
                }
            }

            overlaps.Add((1 << i, boxes[i]));
        }
    }

    /// <summary>How many boxes can have a point; null if the number of points in some box is not known.</summary>
    public int? Size(Func<ComplexBox, int?> pointsIn)
    {
        var counts = overlaps.Select(overlap => overlap.Common).Distinct().ToDictionary(box => box, pointsIn);
        if (counts.ContainsValue(null))
        {
            return null;
        }

        var inUnion = new int[1 << boxCount];
        foreach (var (set, common) in overlaps)
        {
            var sign = int.PopCount(set) % 2 == 1 ? 1 : -1;
            inUnion[set] = sign * counts[common]!.Value;
        }

        // Each set gathers the terms of its subsets, one bit at a time.
        for (var bit = 1; bit < inUnion.Length; bit *= 2)
        {
            for (var set = bit; set < inUnion.Length; set = (set + 1) | bit)
            {
                inUnion[set] += inUnion[set ^ bit];
            }
        }

        return boxCount - inUnion.Select((points, set) => int.PopCount(set) - points).Max();
    }
}
