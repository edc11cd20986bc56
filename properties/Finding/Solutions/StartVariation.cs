using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Gives some of the sampled cases another start: very small, very large, or right beside an equilibrium,
/// where the basins lie that ordinary starts miss.
/// </summary>
internal sealed class StartVariation(CaseSpace space, int firstStart, Random steps)
{
    private const double Smallest = -25;
    private const double Largest = 14;
    private const double LargestSigned = 8;

    public Case Vary(Case drawn)
    {
        var free = drawn.Chart.Free;
        int[] starts =
        [
            .. Enumerable.Range(0, free.Length).Where(k => space.Goal.Unknowns[free[k]].Kind == UnknownKind.Start),
        ];
        var choice = steps.Next(8);
        if (starts.Length == 0 || choice < 4)
        {
            return drawn;
        }

        var position = (double[])drawn.Position.Clone();
        var equilibrium = choice >= 6 ? AnyEquilibrium(drawn) : null;
        var distance = Math.Exp(-7 * steps.NextDouble());
        foreach (var k in starts)
        {
            var axis = space.Axes[free[k]];
            var beside = equilibrium is null ? double.NaN : axis.PositionOf(equilibrium[free[k] - firstStart]);
            position[k] =
                double.IsFinite(beside) ? beside + distance * Climber.Noise(steps)
                : equilibrium is not null ? Between(-12, -2) * (beside > 0 ? -1 : 1)
                : choice == 4
                    ? (axis.Domain.Low is null ? Between(-LargestSigned, LargestSigned) : Between(Smallest, Largest))
                : Between(-5, 3);
        }

        return space.Move(drawn, position) is { } moved && space.Admits(moved) ? moved : drawn;
    }

    private double Between(double low, double high) => low + (high - low) * steps.NextDouble();

    private double[]? AnyEquilibrium(Case drawn) =>
        FloatingEquilibria.OnFace(space, null, drawn.Estimates).Points is { Count: > 0 } points
            ? points[steps.Next(points.Count)]
            : null;
}
