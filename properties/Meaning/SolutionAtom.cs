using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// A statement about the solution from the case's start. Inside one, a variable's symbol is its value at time
/// <see cref="Names.Time"/>, and <see cref="Names.Initial"/> names its value at the start.
/// </summary>
internal abstract record SolutionAtom : Formula;

internal sealed record StaysPositive : SolutionAtom;

internal sealed record StaysBounded : SolutionAtom;

internal sealed record Persists : SolutionAtom;

internal sealed record IsPeriodic : SolutionAtom;

internal sealed record IsChaotic : SolutionAtom;

/// <summary>
/// The solution converges to the point, which the goal's hypotheses make an equilibrium. One coordinate per variable of
/// the system.
/// </summary>
internal sealed record ConvergesTo(string Name, IReadOnlyList<Expr> Point) : SolutionAtom;

/// <summary>The function has a limit along the solution. It accompanies each comparison that uses the limit.</summary>
internal sealed record HasLimit(Expr Function) : SolutionAtom;

internal sealed record Always(Formula Body) : SolutionAtom;

internal sealed record Eventually(Formula Body) : SolutionAtom;
