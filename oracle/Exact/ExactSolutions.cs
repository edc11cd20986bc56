using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>An unknown of a system of equations.</summary>
internal sealed record SoughtValue(string Name, Domain Domain);

/// <summary>
/// What is certain about the solutions that are not listed, ordered so that the status of a union is the largest.
/// </summary>
internal enum SolutionStatus
{
    /// <summary>There are none.</summary>
    Complete,

    /// <summary>There may be some.</summary>
    Incomplete,

    /// <summary>There are infinitely many.</summary>
    Continuum,
}

/// <summary>Whatever the status, every point is certainly a solution and no two are the same.</summary>
internal sealed record ExactSolutions(IReadOnlyList<ExactPoint> Points, SolutionStatus Status)
{
    public static ExactSolutions None { get; } = new([], SolutionStatus.Complete);

    public static ExactSolutions Undecided { get; } = new([], SolutionStatus.Incomplete);

    /// <summary>Joins the solutions in disjoint regions.</summary>
    public static ExactSolutions Union(IEnumerable<ExactSolutions> parts)
    {
        List<ExactPoint> points = [];
        var status = SolutionStatus.Complete;
        foreach (var part in parts)
        {
            points.AddRange(part.Points);
            status = status > part.Status ? status : part.Status;
        }

        return new ExactSolutions(points, status);
    }
}
