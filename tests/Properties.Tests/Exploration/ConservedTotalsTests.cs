using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Properties.Exploring;

namespace FoodWebVerify.Properties.Tests.Exploration;

public class ConservedTotalsTests
{
    private const string Sirs = "s'=-s*i/(s+i+r)/2+r/20; i'=s*i/(s+i+r)/2-i/10; r'=i/10-r/20; init s=290,i=10,r=0";

    [Fact]
    public void GivesTheStatesThatBelongToTheStart()
    {
        var (totals, survey) = Survey(Sirs);
        Assert.Contains("conserves s + i + r = 300.", totals.Preface[1], StringComparison.Ordinal);
        Assert.Equal(
            ["300 | 0 | 0 | saddle | 0.4, -0.05", "60 | 80 | 160 | stable focus | -0.0916667 ± 0.10769i"],
            survey.Table(null).Lines()
        );
        Assert.Equal(SolutionStatus.Complete, survey.Status);
    }

    [Fact]
    public void AnotherStartGivesAnotherState() =>
        Assert.Equal([6, 8, 16], Survey(Sirs, "s=20").Survey.Equilibria[^1].State);

    [Fact]
    public void FindsSeveralLawsWithWeights()
    {
        var (totals, survey) = Survey("a'=2*(c-a^2*b); b'=c-a^2*b; c'=a^2*b-c; init a=3,b=2,c=0");
        Assert.Contains("a - 2*b = -1 and a + 2*c = 3.", totals.Preface[1], StringComparison.Ordinal);
        Assert.Equal(["1 | 1 | 1 | stable node | -6"], survey.Table(null).Lines());
    }

    [Fact]
    public void ALeakHoweverSmallConservesNothing()
    {
        var (totals, _) = Survey("x'=y-x; y'=x-y-1e-30*y; init x=1,y=1", "x=2");
        Assert.Null(totals.Level);
        Assert.StartsWith("The start plays no part", totals.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void AContinuumWithinTheLevelSetIsStillOne() =>
        Assert.Equal(SolutionStatus.Continuum, Survey("s'=-s*i; i'=s*i-i; r'=i; init s=3,i=1,r=0").Survey.Status);

    private static (ConservedTotals Totals, EquilibriumSurvey Survey) Survey(string model, params string[] start)
    {
        var scenario = Models.Of(model);
        var totals = ConservedTotals.Of(scenario, start);
        return (totals, EquilibriumSurvey.Of(scenario.System, totals.Level));
    }
}
