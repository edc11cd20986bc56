namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// The outline of a set in the unit square, by marching squares with each crossing found by bisection.
/// </summary>
internal static class Contours
{
    private const int Bisections = 4;

    /// <summary>Closed paths with the set on one side, so that a hole runs against the path around it.</summary>
    /// <param name="cells">How many cells lie along each side.</param>
    /// <param name="contains">Whether a point is in the set.</param>
    public static List<List<(double X, double Y)>> Of(int cells, Func<double, double, bool> contains)
    {
        bool IsOnGrid(GridNode node) => node.I >= 0 && node.I <= cells && node.J >= 0 && node.J <= cells;
        bool Inside(GridNode node) => IsOnGrid(node) && contains((double)node.I / cells, (double)node.J / cells);

        (double X, double Y) Locate(Crossing crossing)
        {
            (double X, double Y) At(double share) =>
                (
                    double.Lerp(crossing.In.I, crossing.Out.I, share) / cells,
                    double.Lerp(crossing.In.J, crossing.Out.J, share) / cells
                );
            var (low, high) = (0.0, IsOnGrid(crossing.Out) ? 1.0 : 0.0);
            for (var step = 0; step < Bisections && high > 0; step++)
            {
                var (x, y) = At((low + high) / 2);
                (low, high) = contains(x, y) ? ((low + high) / 2, high) : (low, (low + high) / 2);
            }

            return At((low + high) / 2);
        }

        // A ring of cells outside the square closes the paths that reach its edge.
        var links = new List<(Crossing From, Crossing To)>();
        for (var i = -1; i <= cells; i++)
        {
            for (var j = -1; j <= cells; j++)
            {
                links.AddRange(LinksIn([new(i, j), new(i + 1, j), new(i + 1, j + 1), new(i, j + 1)], Inside));
            }
        }

        var next = links.ToDictionary();
        List<List<(double X, double Y)>> paths = [];
        foreach (var (first, _) in links.Where(link => next.ContainsKey(link.From)))
        {
            paths.Add([]);
            for (var crossing = first; next.Remove(crossing, out var following); crossing = following)
            {
                paths[^1].Add(Locate(crossing));
            }
        }

        return paths;
    }

    // Going round the cell, each way out of the set is joined to the next way in.
    private static IEnumerable<(Crossing, Crossing)> LinksIn(GridNode[] corners, Func<GridNode, bool> contains)
    {
        var inside = Array.ConvertAll(corners, corner => contains(corner));
        for (var k = 0; k < 4; k++)
        {
            if (inside[k] && !inside[(k + 1) % 4])
            {
                var back = Enumerable.Range(k + 2, 3).First(corner => inside[corner % 4]);
                yield return (new(corners[k], corners[(k + 1) % 4]), new(corners[back % 4], corners[(back - 1) % 4]));
            }
        }
    }

    private readonly record struct GridNode(int I, int J);

    private readonly record struct Crossing(GridNode In, GridNode Out);
}
