using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The solution of a planar system is itself a closed orbit, because the system has a first integral.
/// </summary>
/// <param name="Factors">The integrating factor is the product of their absolute values, each to its exponent.</param>
/// <param name="Period">About the least period.</param>
internal sealed record NeutralCycleTrap(IReadOnlyList<(Expr Base, Rational Exponent)> Factors, double Period) : Trap;
