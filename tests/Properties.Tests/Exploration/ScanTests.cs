using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Properties.Tests.Exploration;

public class ScanTests
{
    [Fact]
    public void FindsTheParadoxOfEnrichment()
    {
        var lines = Of(Models.RosenzweigMacArthur, "K", "0.5", "5").Points.Lines();
        Assert.Equal(2, lines.Length);
        Assert.Equal("1 | transcritical | 1 | 0 | ", lines[0]);
        Assert.Matches(@"^3 \| Hopf \| 1 \| 1.33333 \| period 15.39, l1 = -.* \(supercritical\)$", lines[1]);
    }

    [Fact]
    public void DrawsTheStableAndUnstableSidesOfAFold()
    {
        var series = Of("x'=x*(1-x)-h; par h=0.2", "h", null, null).Figures(false).Single().Series;
        IEnumerable<double> Heights(SeriesStyle style) =>
            series.Single(one => one.Style == style).Paths.SelectMany(path => path.Where((_, i) => i % 2 == 1));
        Assert.All(Heights(SeriesStyle.StableBranch), height => Assert.InRange(height, 0.499, 1));
        Assert.All(Heights(SeriesStyle.UnstableBranch), height => Assert.InRange(height, 0, 0.501));
        Assert.Equal([0.25, 0.5], series.Single(one => one.Label == "fold").Paths.Single());
    }

    [Fact]
    public void ABranchThatRunsToInfinityDoesNotFlattenThePlot() =>
        Assert.InRange(Of("x'=1-a*x; par a=1", "a", "0", "2").Figures(false).Single().Y.High, 5, 100);

    private static Scan Of(string model, string parameter, string? from, string? to)
    {
        var scenario = Models.Of(model, parameter);
        return new Scan(scenario, from, to, scenario.Columns([]));
    }
}
