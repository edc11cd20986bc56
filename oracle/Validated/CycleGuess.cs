using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>Where a closed orbit is thought to be. Nothing in it is believed.</summary>
/// <param name="Logarithms">The variables whose coordinates are their logarithms.</param>
/// <param name="Origin">
/// The coordinates of a point near the orbit; exactly 0 for a species that is absent on it.
/// </param>
/// <param name="Axes">Those of a <see cref="CycleSection"/> through that point. They define the norm.</param>
/// <param name="Period">About the least period.</param>
/// <param name="Radius">The size of the neighbourhood to examine, in the section's chart.</param>
internal sealed record CycleGuess(Face Logarithms, double[] Origin, double[][] Axes, double Period, double Radius);
