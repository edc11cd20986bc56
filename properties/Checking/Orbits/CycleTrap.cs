using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>The basin of an attracting cycle, which may lie on a face.</summary>
/// <param name="Guess">The cycle, and the ball on a section that is the trap.</param>
/// <param name="Delay">About how long after the end of the passage the solution meets the ball.</param>
internal sealed record CycleTrap(CycleGuess Guess, double Delay) : Trap;
