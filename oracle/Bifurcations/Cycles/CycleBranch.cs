using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>How multipliers cross the unit circle.</summary>
internal enum CycleChange
{
    None,

    /// <summary>At 1, and the branch turns back.</summary>
    Fold,

    /// <summary>At -1.</summary>
    PeriodDoubling,

    /// <summary>As a complex pair.</summary>
    Torus,

    /// <summary>At 1, in the direction of an absent species.</summary>
    Invasion,

    /// <summary>At 1 within the face, and the branch goes on.</summary>
    BranchPoint,
}

internal enum CycleEnd
{
    /// <summary>The cycle shrinks to an equilibrium.</summary>
    Hopf,

    /// <summary>The period grows while the parameter and the extent of the cycle stand still.</summary>
    LongPeriod,

    /// <summary>A species dies out along the branch, which meets a cycle of a smaller face.</summary>
    Face,
    Range,
    Domain,
    Unbounded,

    /// <summary>The steps run out, or the cycle is too intricate for the largest mesh.</summary>
    Budget,

    /// <summary>Newton's method fails, however short the step.</summary>
    Lost,
}

/// <summary>A cycle at one value of the parameter.</summary>
/// <param name="StateAt">The state at a fraction of the period.</param>
/// <param name="Mesh">Fractions of the period between which the state varies little.</param>
internal sealed record BranchCycle(double Value, double Period, Func<double, double[]> StateAt, double[] Mesh)
{
    private const int RefiningSteps = 24;

    public bool IsStable { get; init; }

    /// <summary>How many multipliers lie outside the unit circle.</summary>
    public int UnstableCount { get; init; }

    public CycleChange Change { get; init; }

    /// <summary>The least and greatest value of a function of the state.</summary>
    public (double Low, double High) RangeOf(Func<double[], double> quantity)
    {
        var heights = Array.ConvertAll(Mesh[..^1], time => quantity(StateAt(time)));
        double Least(int sign)
        {
            var best = Enumerable.Range(0, heights.Length).MinBy(node => sign * heights[node]);
            var from = best == 0 ? Mesh[^2] - 1 : Mesh[best - 1];
            var refined = GoldenSection.Least(
                time => sign * quantity(StateAt(time)),
                from,
                Mesh[best + 1],
                RefiningSteps
            );
            return Math.Min(refined, sign * heights[best]);
        }

        return (Least(1), -Least(-1));
    }
}

/// <summary>
/// The cycles that grow from a Hopf point, in order along their branch. The first is the point itself, and so is the
/// last where the branch ends in another. Nothing here is certified.
/// </summary>
internal sealed record CycleBranch(Bifurcation Start, IReadOnlyList<BranchCycle> Cycles, CycleEnd End)
{
    /// <summary>The Hopf point in which it ends, if that is one of the diagram's.</summary>
    public Bifurcation? Finish { get; init; }

    /// <summary>The variable that dies out or leaves its domain at the end.</summary>
    public int? Variable { get; init; }

    /// <summary>The branch of each Hopf point of the diagram. One that joins two is listed once.</summary>
    public static List<CycleBranch> From(OdeSystem system, Sweep sweep, BifurcationDiagram diagram)
    {
        List<Bifurcation> points = [.. diagram.Bifurcations.Where(found => found.Kind == BifurcationKind.Hopf)];
        List<CycleBranch> branches = [];
        foreach (var point in points.Where(point => !branches.Exists(branch => branch.Finish == point)))
        {
            branches.Add(
                HopfMode.At(system, sweep.Parameters(point.Value), point.State) is { } mode
                    ? new CycleTracer(system, sweep, point, mode).Trace(points)
                    : new CycleBranch(point, [], CycleEnd.Lost)
            );
        }

        return branches;
    }
}
