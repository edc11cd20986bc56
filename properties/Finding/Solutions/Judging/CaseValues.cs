using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>A case, ready to be integrated.</summary>
/// <param name="Values">One for each unknown of the goal.</param>
/// <param name="Bands">The same, with their errors.</param>
/// <param name="Algebra">The truth there of a formula that does not need the solution.</param>
internal sealed record CaseValues(double[] Values, Band[] Bands, Func<Formula, Truth> Algebra);
