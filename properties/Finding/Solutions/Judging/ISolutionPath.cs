using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// A piece of a solution that can be read anywhere: one step's polynomial, or a stretch of a limit set.
/// </summary>
internal interface ISolutionPath
{
    /// <summary>Puts the state at a place in the first slots, and gives the time there.</summary>
    Band Read(double place, Band[] slots);
}
