using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>A floating-point value for each unknown of a goal, on which its equalities hold.</summary>
/// <param name="Chart">How the case was made.</param>
/// <param name="Position">
/// What the chart was given: the free unknowns on their axes, then the guesses and choices.
/// </param>
/// <param name="Estimates">In the order of the goal's unknowns.</param>
internal sealed record Case(Chart Chart, double[] Position, Estimate[] Estimates)
{
    public double[] Values => Array.ConvertAll(Estimates, estimate => estimate.Value);
}
