using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// Tells whether the counts that a goal uses are the same on both sides of a case. A comparison shows a coincidence as
/// a tie, but a count only jumps.
/// </summary>
internal sealed class SteadyCounts
{
    // On the axes: far above rounding, and far below the distance between simple fractions.
    private const double Distance = 1e-6;

    private readonly CaseSpace space;
    private readonly QuantityEvaluator quantities;
    private readonly int count;

    public SteadyCounts(CaseSpace space)
    {
        this.space = space;
        quantities = new QuantityEvaluator(space);
        Formula[] formulas = [space.Goal.AlgebraicHypotheses(), space.Goal.Then];
        count = quantities.Select([.. formulas.SelectMany(formula => quantities.Lower(formula).Expressions())]).Count();
    }

    public bool AreAt(Case middle)
    {
        if (count == 0)
        {
            return true;
        }

        var here = CountsAt(middle);
        bool AgreesAt(double distance) => Beside(middle, distance) is { } near && CountsAt(near).SequenceEqual(here);
        return AgreesAt(Distance) && AgreesAt(-Distance);
    }

    // The direction is arbitrary, so it crosses any edge that the case lies on.
    private Case? Beside(Case middle, double distance)
    {
        var steps = SeededRandom.For(0, 8);
        var free = middle.Chart.Free.Select(
            (index, k) => space.Axes[index].ValueAt(middle.Position[k] + distance * Climber.Noise(steps))
        );
        return space.WithFree(middle, middle.Chart, [.. free]);
    }

    private double[] CountsAt(Case candidate)
    {
        var results = new Estimate[count];
        quantities.Measure(candidate.Estimates, results);
        return Array.ConvertAll(results, result => result.Value);
    }
}
