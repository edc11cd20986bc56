using FoodWebVerify.Oracle.Bifurcations.Cycles;
using FoodWebVerify.Properties.Explaining.Figures;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>Branches of cycles that are known in closed form.</summary>
public class ScanCycleTests
{
    // The cycle has the radius sqrt(p).
    private const string Circle = "x*(p - x^2 - y^2) - y; y*(p - x^2 - y^2) + x";

    [Theory]
    [InlineData("; z*(x^2 + y^2 - 0.25)", "Invasion")]
    [InlineData("; z*(x^2 + y^2 - 0.25) - 1.3*w; w*(x^2 + y^2 - 0.25) + 1.3*z", "Torus")]
    [InlineData("; z*(x - 0.5) + w*(y - 0.5); z*(y + 0.5) - w*(x + 0.5)", "PeriodDoubling")]
    public void AMultiplierCrossesAtTheRadiusOneHalf(string others, string expected)
    {
        var branch = Assert.Single(
            new ScanExample(Circle + others, IsSigned: true).Scan("-0.1", "0.4").Cycles.Branches
        );
        var change = Assert.Single(branch.Cycles, cycle => cycle.Change != CycleChange.None);

        Assert.Equal((expected, 0.25), ($"{change.Change}", Math.Round(change.Value, 6)));
        Assert.Equal(0.5, change.RangeOf(state => state[0]).High, 1e-6);
        Assert.Equal((true, false), (branch.Cycles[1].IsStable, branch.Cycles[^1].IsStable));
    }

    [Theory]
    [InlineData(Circle, "Range", 0.6)]
    [InlineData("x*(p - 2*p^2 - x^2 - y^2) - y; y*(p - 2*p^2 - x^2 - y^2) + x", "Hopf", 0.5)]
    [InlineData("p*x - y; x + p*y", "Unbounded", 0)]
    public void ABranchSaysHowItEnds(string rates, string end, double value)
    {
        var branch = Assert.Single(new ScanExample(rates, IsSigned: true).Scan("-0.1", "0.6").Cycles.Branches);
        Assert.Equal((end, value), ($"{branch.End}", Math.Round(branch.Cycles[^1].Value, 6)));
    }

    // The cycles have p = r^4 - r^2, so the unstable ones are those with r^2 < 1/2.
    [Fact]
    public void TheTwoSidesOfAFoldOfCyclesAreDrawnApart()
    {
        const string Growth = "(p + x^2 + y^2 - (x^2 + y^2)^2)";
        var scan = new ScanExample($"x*{Growth} - y; y*{Growth} + x", IsSigned: true).Scan("-0.5", "0.5");
        var series = scan.Figures(false)[0].Series;
        IEnumerable<double> Radii(SeriesStyle style) =>
            series
                .Single(one => one.Style == style)
                .Paths.SelectMany(path => path.Chunk(2), (_, at) => Math.Abs(at[1]));

        Assert.All(Radii(SeriesStyle.UnstableCycles), radius => Assert.InRange(radius, 0, 0.708));
        Assert.All(Radii(SeriesStyle.StableCycles), radius => Assert.InRange(radius, 0.706, 1.17));
        Assert.Equal(-0.25, series.Single(one => one.Label == "fold of cycles").Paths.Single()[0]);
    }
}
