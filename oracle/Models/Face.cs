namespace FoodWebVerify.Oracle.Models;

/// <summary>A set of species, as one bit per variable of a system. The default is the empty set: the origin.</summary>
internal readonly record struct Face(int Mask)
{
    // The bits of the mask below its sign.
    private const int MaxSpecies = 31;

    public int Count => int.PopCount(Mask);

    /// <summary>The indices of the species that are present, ascending.</summary>
    public int[] Indices => [.. Enumerable.Range(0, MaxSpecies).Where(Contains)];

    public static Face Full(int dimension) => new((1 << dimension) - 1);

    public static Face Of(IEnumerable<int> indices)
    {
        var mask = 0;
        foreach (var index in indices)
        {
            mask |= 1 << index;
        }

        return new Face(mask);
    }

    public static IEnumerable<Face> All(int dimension) =>
        Enumerable.Range(0, 1 << dimension).Select(mask => new Face(mask));

    public bool Contains(int index) => (Mask >> index & 1) == 1;
}
