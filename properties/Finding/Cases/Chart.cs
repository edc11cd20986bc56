using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>An unknown that an equation gives by formula. The index is into the goal's unknowns.</summary>
internal sealed record Pivot(int Index, Expr Value);

/// <summary>
/// One way to lay free coordinates on the set that a goal's equalities cut out. Each unknown is fixed, free,
/// a pivot, or solved numerically together with the others of its kind.
/// </summary>
internal sealed class Chart
{
    public required int[] Free { get; init; }

    /// <summary>Each is a formula in the free and solved unknowns alone.</summary>
    public required IReadOnlyList<Pivot> Pivots { get; init; }

    /// <summary>Points whose coordinates come from the equilibrium finder.</summary>
    public IReadOnlyList<AlivePoint> Found { get; init; } = [];

    /// <summary>
    /// The unknowns that <see cref="Residuals"/> determine, the coordinates of <see cref="Found"/> among them.
    /// </summary>
    public int[] Solved { get; init; } = [];

    public IReadOnlyList<Expr> Residuals { get; init; } = [];

    /// <summary>The solved unknowns that no finder gives: Newton's method starts them from a drawn value.</summary>
    public int[] Guessed { get; init; } = [];

    /// <summary>
    /// Whether a position is only a start, which a <see cref="Projection"/> moves onto the equations.
    /// </summary>
    public bool IsProjected { get; init; }

    /// <summary>Whether rational free values make every unknown a formula in them.</summary>
    public bool IsExplicit => Solved.Length == 0;

    /// <summary>
    /// How many numbers a draw supplies: the free values, the guesses, and one to pick among each point's equilibria.
    /// </summary>
    public int Dimension => Free.Length + Guessed.Length + Found.Count;

    /// <summary>
    /// The same cases, reached by projection instead of the finder; null where the parameters cannot give way, or the
    /// equations are too many to have a regular solution.
    /// </summary>
    public Chart? Projected() =>
        Found.Count == 0 || Free.Length == 0 || Solved.Length == 0 || Residuals.Count != Solved.Length
            ? null
            : new Chart
            {
                Free = Free,
                Pivots = Pivots,
                Solved = Solved,
                Guessed = Solved,
                Residuals = Residuals,
                IsProjected = true,
            };
}
