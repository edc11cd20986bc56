using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>One step of an alleged proof that there is no closed orbit. Variables go by their indices.</summary>
internal abstract record ExclusionStep;

/// <summary>
/// The orbits on which the species is 0 are excluded by the given steps. On the others it is positive.
/// </summary>
internal sealed record OffFace(int Species, IReadOnlyList<ExclusionStep> OnFace) : ExclusionStep;

/// <summary>The function never increases, so on a closed orbit its rate is 0.</summary>
internal sealed record NeverIncreases(Expr Function) : ExclusionStep;

/// <summary>The variable is constant: it obeys an equation of its own, or its rate is known to be 0.</summary>
internal sealed record Rests(int Variable) : ExclusionStep;

/// <summary>What is known gives the variable as a function of the others.</summary>
internal sealed record Replaced(int Variable, Expr Value) : ExclusionStep;

/// <summary>No state meets what is known.</summary>
internal sealed record NoSuchState : ExclusionStep;

/// <summary>Two variables obey a system of their own, which has no closed orbit. So they are constant.</summary>
internal abstract record InPlane(int First, int Second) : ExclusionStep;

/// <summary>
/// The divergence of the field times the multiplier has the sign, except where the curve's function is 0.
/// </summary>
internal sealed record ByDulac(int First, int Second, IReadOnlyList<DulacFactor> Multiplier, int Sign, Expr? Curve)
    : InPlane(First, Second);

/// <summary>Every equilibrium is a saddle, if there is any.</summary>
internal sealed record ByIndex(int First, int Second) : InPlane(First, Second);

/// <summary>The effects of the two on each other both have the sign, or are 0.</summary>
internal sealed record ByOrder(int First, int Second, int Sign) : InPlane(First, Second);
