using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Exploration;

public class SimulationTests
{
    [Theory]
    [InlineData("x'=x; init x=1", "1", 50, "2.7182818284590452353602874713526624977572470937000")]
    [InlineData("x'=x*(1-x); init x=0.5", "1", 20, "0.73105857863000487925")]
    [InlineData("x'=-x; init x=1", "1000", 6, "5.07596e-435")]
    [InlineData("x'=1-x", "1", 3, "0.632")]
    [InlineData("x'=heav(1-t)", "3", 8, "1.0000000")]
    public void PrintsTheDigitsOfKnownSolutions(string model, string end, int digits, string expected)
    {
        var simulation = Run(model, end, 1, digits);
        Assert.Equal(expected, simulation.Table.Rows.Single()[1]);
        Assert.True(simulation.IsComplete);
    }

    [Fact]
    public void RaisesThePrecisionForAChaoticOrbit()
    {
        // Ten periods of an unstable periodic orbit, over which errors grow by seven digits.
        const string Start =
            "init x=-13.763610682134200525014401054361653864100864854092,"
            + "y=-19.578751942451795538838041446009558866114240053428,z=27";
        var simulation = Run($"{Models.Lorenz}; {Start}", "15.586522107161747275678702092126960705284805489972", 1, 9);
        Assert.Equal(["-13.7636107", "-19.5787519", "27.0000000"], simulation.Table.Rows.Single().Skip(1));
    }

    [Fact]
    public void WarnsWhereTheQuickArithmeticsPart()
    {
        var simulation = Run(Models.Lorenz, "100", 11, null);
        Assert.Equal(11, simulation.Rows.Count);
        Assert.Contains("sensitive to its start", simulation.Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void RaisesThePrecisionBesideABlowUp()
    {
        var simulation = Run("x'=x^2; init x=1", "0.99999999999", 1, 25);
        Assert.Equal("100000000000.0000000000000", simulation.Table.Rows.Single()[1]);
    }

    [Fact]
    public void StopsAtABlowUpAndSaysSo()
    {
        var simulation = Run("x'=x^2; init x=1", "1.6", 5, null);
        Assert.Equal(["0 | 1.0000000", "0.4 | 1.6666667", "0.8 | 5.0000000"], simulation.Table.Lines());
        Assert.False(simulation.IsComplete);
        Assert.StartsWith("The integration ends at time 1:", simulation.Warnings.Single(), StringComparison.Ordinal);
    }

    // b = t exp(-t) has no per-capita rate, and so no logarithm to follow.
    [Fact]
    public void ATinyValueKeepsItsDigits()
    {
        var simulation = Run("a'=-a; b'=a-b; init a=1", "100", 1, null);
        Assert.Equal("100 | 3.7200760e-44 | 3.7200760e-42", simulation.Table.Lines().Single());
        Assert.Empty(simulation.Warnings);
    }

    // z is exactly 0, but is computed as a difference.
    [Fact]
    public void RoundingErrorIsNotPrintedAsDigits() =>
        Assert.Matches("^0(e-[0-9]+)?$", Run("x'=y; y'=-x; z'=x^2+y^2-1; init x=1", "10", 1, 8).Table.Rows.Single()[3]);

    [Fact]
    public void FollowsAStiffProblem() =>
        Assert.Equal(
            "100000000000 | 2.08334e-8 | 8.33336e-14 | 1.00000",
            Run("a'=-0.04*a+1e4*b*c; b'=0.04*a-1e4*b*c-3e7*b^2; c'=3e7*b^2; init a=1", "1e11", 1, 6)
                .Table.Lines()
                .Single()
        );

    [Fact]
    public void RefusesAStartAtWhichTheModelIsUndefined() =>
        Assert.Contains(
            "undefined at the start",
            Assert.Throws<InputException>(() => Run("x'=1/x", "1", 2, null)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(Models.RosenzweigMacArthur, "approaches a cycle")]
    [InlineData("x'=x*(2-x); init x=1", "converges to (2)")]
    [InlineData("x'=sin(t)-x", "not classified")]
    public void DescribesTheLongRun(string model, string expected) =>
        Assert.Contains(expected, Run(model, "1", 1, null).LongRun(), StringComparison.Ordinal);

    private static Simulation Run(string model, string end, int points, int? digits)
    {
        var scenario = Models.Of(model);
        return Simulation.Run(
            new SimulationTask(
                scenario.System,
                scenario.Start([]),
                scenario.Columns([]),
                new TimeGrid(0, Rational.Parse(end), points)
            ),
            digits
        );
    }
}
