using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// Every solution of the tube rises through a section at one of these times, at one of these places. Time and place
/// depend continuously on the start.
/// </summary>
/// <param name="Tube">The solutions.</param>
/// <param name="Times">Above 0.</param>
/// <param name="Places">In the section's chart.</param>
/// <param name="Derivative">Of the place, in the tube's directions. It holds the slopes between solutions too.</param>
internal sealed record Crossing(Tube Tube, Interval64 Times, Interval64[] Places, Matrix64 Derivative);
