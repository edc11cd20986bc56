using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>A list of equilibria that may be incomplete supports lower bounds alone.</summary>
public class OpenListTests
{
    // One equilibrium at 100 a, and two in a dip near 37 a that is far narrower than any grid.
    private const string HiddenPair = "(100 - x/a)*(1 - 2*exp(-((x/a - 37)/0.00001)^2))";

    [Theory]
    [InlineData("count(E) <= 1")]
    [InlineData("count(E) = 1")]
    [InlineData("3 - count(E) > 1")]
    [InlineData("count(E)^2 < 2")]
    public void AMissedEquilibriumSupportsNoUpperBound(string claim) =>
        Assert.Contains(Check(HiddenPair, claim).Verdict, new[] { Verdict.Undecided, Verdict.Refuted });

    [Fact]
    public void ALowerBoundNeedsNoCompleteList()
    {
        var result = Check(HiddenPair, "count(E) >= 1");
        Assert.True(result.Verdict.Holds());
        Assert.Equal(0, result.Unknown);
    }

    [Fact]
    public void OnlyTheCasesSettledExactlySupportAnUpperBound()
    {
        var result = Check("exp(-x/a) - x/a + sin(x/a)/10", "count(E) <= 1");
        Assert.Equal(Verdict.Supported, result.Verdict);
        Assert.Equal((100, 200), (result.Cases, result.Unknown));
        Assert.Contains(result.Notes, note => note.Contains("settled 100", StringComparison.Ordinal));
    }

    private static ClaimResult Check(string rate, string claim)
    {
        var text = $$"""
            format = 1
            [model]
            equations = ["x' = {{rate}}"]
            parameters = ["a"]
            points = { E = { alive = ["x"] } }
            [[claim]]
            id = "bound"
            then = "{{claim}}"
            """;
        var statement = PaperLoader.Parse(text, "open.toml").Claims[0].Statement;
        return DeepStack.Run(() => ClaimChecker.Check(statement, new AuditOptions { Cases = 300 }));
    }
}
