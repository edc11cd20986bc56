using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Properties.Tests.Exploration;

public class EquilibriumSurveyTests
{
    [Fact]
    public void ListsEveryEquilibriumWithItsStability()
    {
        var survey = Survey(Models.RosenzweigMacArthur);
        Assert.Equal(
            ["0 | 0 | saddle | 1, -0.5", "4 | 0 | saddle | 0.3, -1", "1 | 1.5 | unstable focus | 0.0625 ± 0.428478i"],
            survey.Table(null).Lines()
        );
        Assert.EndsWith("The list is certified complete.", survey.Summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("K=3", "non-hyperbolic | 0 ± 0.408248i")]
    [InlineData("K=2.999999999999999999999999", "stable focus")]
    [InlineData("K=3.000000000000000000000001", "unstable focus")]
    public void DecidesStabilityExactlyAtAHopfPoint(string setting, string expected) =>
        Assert.Contains(
            $"| {expected}",
            Survey(Models.RosenzweigMacArthur, setting).Table(null).Lines()[^1],
            StringComparison.Ordinal
        );

    [Fact]
    public void PrintsAsManyDigitsAsAsked() =>
        Assert.StartsWith(
            "1.41421356237309504880168872421 | stable node",
            Survey("x'=2-x^2").Table(30).Lines().Single(),
            StringComparison.Ordinal
        );

    [Fact]
    public void AnExponentThatIsAParameterStillAllowsZero()
    {
        var survey = Survey("x'=x^n/(1+x^n)-0.4*x; par n=2");
        Assert.Equal([0, 0.5, 2], survey.Equilibria.Select(one => one.State[0]));
        Assert.Equal(SolutionStatus.Complete, survey.Status);
    }

    [Theory]
    [InlineData("s'=-s*i; i'=s*i-i", "infinitely many")]
    [InlineData("x'=sin(x)", "not certified complete")]
    [InlineData("x'=1+x^2", "No equilibrium in the closure of the domain. The list is certified complete.")]
    public void SaysWhetherTheListIsComplete(string model, string expected) =>
        Assert.Contains(expected, Survey(model).Summary, StringComparison.Ordinal);

    private static EquilibriumSurvey Survey(string model, params string[] settings) =>
        EquilibriumSurvey.Of(Models.Of(model, null, settings).System);
}
