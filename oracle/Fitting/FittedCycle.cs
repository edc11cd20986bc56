using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Oracle.Fitting;

/// <summary>A guess, with the cycle that it proves.</summary>
internal sealed record FittedCycle(CycleGuess Guess, EnclosedCycle Cycle);
