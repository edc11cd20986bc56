using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>A claim that leaves nothing free is settled, either way, at its one case.</summary>
internal static class OnlyCase
{
    /// <summary>Every unknown is fixed, but for the coordinates of points without a formula.</summary>
    public static bool LeavesNothingFree(Goal goal) =>
        goal.Unknowns.All(unknown => unknown.Fixed is not null || unknown.Kind == UnknownKind.Coordinate);

    /// <summary>
    /// Whether the claim has no other case. It is one of the part in which all points exist, so the other parts have
    /// none.
    /// </summary>
    public static bool Is(ExactCase exact, BoundClaim claim)
    {
        var goal = claim.Parts[0].Goal;
        bool IsUnique(AlivePoint point) =>
            exact.Equilibria(point.Face) is { Status: SolutionStatus.Complete, Points.Count: 1 };

        return ReferenceEquals(exact.Goal, goal)
            && LeavesNothingFree(goal)
            && !goal.MayMissCases
            && goal.Points.All(IsUnique);
    }
}
