using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// One use of a theorem about solutions, with the functions and constants that the theorem needs. A step is plain data
/// and is trusted with nothing. Species are indices into the system's variables; lists of weights have one entry per
/// species.
/// </summary>
internal abstract record SolutionStep;

/// <summary>
/// The field is regular on the closed orthant and never points out of it. <paramref name="Positive"/> start above 0.
/// </summary>
internal sealed record KeepsOrthant(Face Positive) : SolutionStep;

/// <summary>For a field that is singular on the boundary: each species in turn falls at most exponentially.</summary>
internal sealed record KeepsInterior(IReadOnlyList<Loss> Losses) : SolutionStep;

/// <summary>x' >= -Rate x.</summary>
internal sealed record Loss(int Species, Expr Rate);

/// <summary>The species does not grow above a level that depends on bounded species only.</summary>
internal sealed record SelfLimited(int Species, Expr Level) : SolutionStep;

/// <summary>(Σ weight x)' + Σ drain x is at most a supply that depends on bounded species only.</summary>
internal sealed record BoundedSum(IReadOnlyList<Expr> Weights, IReadOnlyList<Expr> Drains, Expr Supply) : SolutionStep;

/// <summary>Σ weight x never increases, as where matter is conserved.</summary>
internal sealed record FallingSum(IReadOnlyList<Expr> Weights) : SolutionStep;

/// <summary>
/// The comparison holds at the start and cannot be crossed. With a pivot, only the motion on its edge matters.
/// </summary>
internal sealed record Uncrossed(Comparison Kept, int? Pivot) : SolutionStep;

/// <summary>The species is absent from the point and grows near it.</summary>
internal sealed record Repels(IReadOnlyList<Expr> Point, int Species) : SolutionStep;

/// <summary>The function falls while above the level; with a decay, at least that fast.</summary>
internal sealed record Ceiling(Expr Function, Expr Level, Expr? Decay = null) : SolutionStep;

/// <summary>The function rises while below the level.</summary>
internal sealed record Floor(Expr Function, Expr Level) : SolutionStep;

/// <summary>The comparison follows from what is already known of the limit set.</summary>
internal sealed record Consequence(Comparison Fact) : SolutionStep;

/// <summary>
/// The species' per-capita rate plus the weighted per-capita rates of others is negative in the long run.
/// </summary>
internal sealed record DiesOut(int Species, IReadOnlyList<Expr> Weights) : SolutionStep;

/// <summary>The same combination is positive in the long run, so that the species could invade this solution.</summary>
internal sealed record Invades(int Species, IReadOnlyList<Expr> Weights) : SolutionStep;

/// <summary>The species grows at every point of the limit set from which it is absent.</summary>
internal sealed record Rebounds(int Species) : SolutionStep;

/// <summary>The species invades every solution of the limit set from which it is absent, face by face.</summary>
internal sealed record InvadesBoundary(int Species, IReadOnlyList<FaceArgument> Faces) : SolutionStep;

internal sealed record FaceArgument(Face Face, IReadOnlyList<SolutionStep> Steps);

/// <summary>A bounded solution of a single equation is monotone.</summary>
internal sealed record Monotone : SolutionStep;

/// <summary>The function never increases, so the solution stays in one of its compact sublevel sets.</summary>
internal sealed record Trapped(VolterraFunction Function, Decline Decline) : SolutionStep;

/// <summary>The same for a function of some of the species, which says nothing of the others.</summary>
internal sealed record Confined(VolterraFunction Function, Decline Decline) : SolutionStep;

/// <summary>
/// If the suspects were bounded, the steps would show that a positive species can invade the solution. So one of the
/// suspects passes the level, like any other.
/// </summary>
internal sealed record Outgrows(Face Suspects, IReadOnlyList<SolutionStep> IfBounded, Expr Level) : SolutionStep;

/// <summary>A single species falls at every level from its start down to 0.</summary>
internal sealed record Collapses : SolutionStep;

/// <summary>The box, given by comparisons of species with constants, holds no equilibrium.</summary>
internal sealed record NoRestIn(IReadOnlyList<Comparison> Sides) : SolutionStep;

/// <summary>
/// LaSalle's principle. Where the function rests, the species that its decline leaves free are pinned in the given
/// order.
/// </summary>
internal sealed record Attracted(VolterraFunction Function, Decline Decline, IReadOnlyList<int> Order) : SolutionStep;

/// <summary>
/// Dulac's criterion with the multiplier Π Base^Exponent, in the plane of the two species that have no limit yet.
/// </summary>
internal sealed record NoCycles(IReadOnlyList<DulacFactor> Multiplier) : SolutionStep;

/// <summary>
/// The Poincaré-Bendixson theorem, in a plane without cycles whose only equilibrium within reach is the point.
/// </summary>
internal sealed record OnlyEquilibrium(IReadOnlyList<Expr> Point) : SolutionStep;

/// <summary>The function never increases, so its species stay in one of its compact sublevel sets.</summary>
internal sealed record Descends(Descent Descent) : SolutionStep;

/// <summary>LaSalle's principle for such a function. The species that it leaves free are pinned in order.</summary>
internal sealed record ComesToRest(Descent Descent, IReadOnlyList<int> Order) : SolutionStep;

/// <summary>
/// A species that depends on no other moves towards the level. It is crowded if its per-capita rate falls.
/// </summary>
internal sealed record Approaches(int Species, Expr Level, bool IsCrowded) : SolutionStep;

internal sealed record DulacFactor(Expr Base, Expr Exponent);

/// <summary>
/// The rest of the argument, once where a condition on the parameters holds and once where it does not.
/// </summary>
internal sealed record InCases(
    Comparison Condition,
    IReadOnlyList<SolutionStep> IfTrue,
    IReadOnlyList<SolutionStep> IfFalse
) : SolutionStep;

/// <summary>
/// Σ weight φ(x), where φ is x if the point's coordinate p is 0, ln x + p/x for a reciprocal species, and x - p ln x
/// otherwise.
/// </summary>
internal sealed record VolterraFunction(IReadOnlyList<Expr> Point, IReadOnlyList<Expr> Weights, Face Reciprocal);

/// <summary>Minus the rate of a <see cref="VolterraFunction"/>, as a sum of parts that are not negative.</summary>
internal sealed record Decline(IReadOnlyList<DefiniteForm> Forms, IReadOnlyList<Sink> Sinks);

/// <summary>
/// A positive definite form in the deviations of the species from the point. A minorant is a positive definite matrix
/// whose diagonal is at most the form's, and whose other entries are at most minus the size of the form's.
/// </summary>
internal sealed record DefiniteForm(IReadOnlyList<int> Species, ExprMatrix Matrix, ExprMatrix? Minorant);

/// <summary>Coefficient times a species that is absent from the point.</summary>
internal sealed record Sink(int Species, Expr Coefficient, bool IsStrict);
