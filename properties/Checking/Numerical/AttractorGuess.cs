using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// Where search suggests looking: the solution is said to rise through this value of this variable for ever. A wrong
/// guess only makes the confirmation fail.
/// </summary>
internal sealed record AttractorGuess(int Variable, double Value, bool IsChaotic)
{
    public double LevelIn(Flow flow) => flow.IsLogarithmic(Variable) ? Math.Log(Value) : Value;
}
