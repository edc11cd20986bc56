using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// A triangular form of a system: each stage gives one unknown from the parameters and the unknowns before it.
/// It may yield false solutions besides the true ones. Every tape takes the parameters and then all the unknowns.
/// </summary>
/// <param name="Conditions">What must vanish, in the parameters alone, for there to be solutions.</param>
/// <param name="Stages">
/// Null if the solutions must be searched for: an unknown is left free, or elimination fails.
/// </param>
/// <param name="IsSide">
/// It covers the states at which a pivot of another cascade vanishes. Most of those are poles, not solutions.
/// </param>
internal sealed record Cascade(Tape Conditions, Stage[]? Stages, bool IsSide);

/// <summary>
/// The tape gives the ascending coefficients of a polynomial in the unknown, or else the value of a function of it.
/// </summary>
internal sealed record Stage(int Unknown, Tape Tape, bool IsPolynomial);
