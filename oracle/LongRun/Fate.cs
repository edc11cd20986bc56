using System.Numerics;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// What a solution does in the long run. It is a guess from floating-point steps, for search to act on.
/// </summary>
internal abstract record Fate;

/// <summary>The solution converges to a point.</summary>
/// <param name="Point">A coordinate is exactly 0 where the species dies out.</param>
/// <param name="IsTrapped">
/// It has entered a basin of a linearly stable equilibrium. Otherwise the limit is extrapolated from a very long run.
/// </param>
internal sealed record Settles(Band[] Point, bool IsTrapped) : Fate;

/// <summary>The solution keeps moving within a bounded set.</summary>
/// <param name="Dying">The species that tend to 0.</param>
/// <param name="Orbit">A stretch of the limit set, computed when first asked for; null if that fails.</param>
internal abstract record Oscillates(Face Dying, Lazy<Orbit?> Orbit) : Fate;

/// <summary>The solution is or approaches a closed orbit.</summary>
/// <param name="Period">The least period.</param>
/// <param name="Multipliers">
/// All Floquet multipliers, largest first; that of a dying species is its growth over one period.
/// </param>
/// <param name="Section">Where the orbit was closed.</param>
/// <param name="Point">Its coordinates on the section.</param>
/// <param name="Swing">The least range of a living species, in its unit.</param>
/// <param name="IsNeutral">It closes without attracting its neighbours.</param>
/// <param name="Dying">The species whose invasion rate on the cycle is negative.</param>
/// <param name="Orbit">One period.</param>
internal sealed record Cycles(
    double Period,
    Complex[] Multipliers,
    PoincareSection Section,
    double[] Point,
    double Swing,
    bool IsNeutral,
    Face Dying,
    Lazy<Orbit?> Orbit
) : Oscillates(Dying, Orbit)
{
    /// <summary>The greatest range of a living species' logarithm.</summary>
    public double Depth { get; init; }
}

/// <summary>The solution approaches a heteroclinic loop on the boundary.</summary>
/// <param name="Ratio">How much longer each round takes than the one before.</param>
/// <param name="Vanishing">The species whose lower limit is 0.</param>
/// <param name="Dying">Those among them that do not return.</param>
/// <param name="Orbit">One late round.</param>
internal sealed record Loops(double Ratio, Face Vanishing, Face Dying, Lazy<Orbit?> Orbit) : Oscillates(Dying, Orbit);

/// <summary>
/// The solution is bounded and has a positive largest Lyapunov exponent, measured over a duration to within a standard
/// error.
/// </summary>
internal sealed record Chaotic(double Exponent, double Error, double Duration, Face Dying, Lazy<Orbit?> Orbit)
    : Oscillates(Dying, Orbit)
{
    /// <summary>A section that the solution keeps passing.</summary>
    public PoincareSection Section { get; init; }
}

/// <summary>The solution is unbounded.</summary>
/// <param name="Limits">Each variable's limit: infinite, finite or unknown.</param>
/// <param name="BlowUpTime">Null if it exists for all time.</param>
internal sealed record Escapes(Band[] Limits, double? BlowUpTime) : Fate;

/// <summary>
/// A variable reaches an end of its domain, and the solution cannot be continued from there to anything bounded.
/// </summary>
internal sealed record LeavesDomain(Exit Exit) : Fate;

/// <summary>The evidence does not decide. What it suggests can support a statement, never refute one.</summary>
internal sealed record Undetermined(UndeterminedReason Reason) : Fate
{
    /// <summary>Whether a longer run might tell.</summary>
    public bool IsOutOfSteps => Reason == UndeterminedReason.OutOfSteps;

    public bool LooksBounded { get; init; }

    public bool LooksUnbounded { get; init; }

    /// <summary>The species that have declined steadily to a negligible level.</summary>
    public Face Dying { get; init; }

    /// <summary>The species whose troughs have become deeper than any time scale of the problem explains.</summary>
    public Face Vanishing { get; init; }

    /// <summary>The species whose troughs are getting no deeper.</summary>
    public Face Lasting { get; init; }

    /// <summary>The next few laps of a solution whose swings are not growing.</summary>
    public Lazy<Orbit?>? Orbit { get; init; }
}

/// <summary>When a variable reaches a bound.</summary>
internal sealed record Exit(int Variable, double Bound, double Time);
