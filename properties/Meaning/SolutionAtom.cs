using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// A statement about the solution from the case's start. Inside one, a variable's symbol is its value at time
/// <see cref="Names.Time"/>, and <see cref="Names.Initial"/> names its value at the start.
/// </summary>
internal abstract record SolutionAtom : Formula;

/// <summary>A statement about each of some variables of the system, of which there is at least one.</summary>
internal abstract record SpeciesAtom(Face Species) : SolutionAtom;

/// <summary>They are positive for as long as the solution exists.</summary>
internal sealed record StaysPositive(Face Species) : SpeciesAtom(Species);

/// <summary>They are bounded for as long as the solution exists. Another variable may blow up.</summary>
internal sealed record StaysBounded(Face Species) : SpeciesAtom(Species);

/// <summary>Each has a positive lower limit.</summary>
internal sealed record Persists(Face Species) : SpeciesAtom(Species);

internal sealed record IsPeriodic : SolutionAtom;

internal sealed record IsChaotic : SolutionAtom;

/// <summary>
/// The solution converges to the point, which the goal's hypotheses make an equilibrium. One coordinate per variable of
/// the system.
/// </summary>
internal sealed record ConvergesTo(string Name, IReadOnlyList<Expr> Point) : SolutionAtom;

/// <summary>The function has a limit along the solution. It accompanies each comparison that uses the limit.</summary>
internal sealed record HasLimit(Expr Function) : SolutionAtom;

/// <summary>
/// The solution exists from time 0 to this one, which may be negative, and stays in the closure of the domain
/// meanwhile. It accompanies each comparison that uses a value at that time.
/// </summary>
internal sealed record Reaches(Expr Time) : SolutionAtom;

internal sealed record Always(Formula Body) : SolutionAtom;

internal sealed record Eventually(Formula Body) : SolutionAtom;
