using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FsCheck.Xunit;

namespace FoodWebVerify.Oracle.Tests.LongRun;

/// <summary>
/// Models whose long-run behaviour is known, chosen to mislead a classifier in one direction or the other.
/// </summary>
public class FateTests
{
    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr Z = Expr.Symbol("z");

    [Fact]
    public void TheOmnivoreFigureIsACycleAndNotChaos()
    {
        var run = Follow(
            [X * (1 - Y - Z - N("0.2") * X), Y * (X - N("0.4")), Z * (N("0.3") * X + Y / 2 - N("0.4") * Z - N("0.1"))],
            [0.5, 0.5, 0.5]
        );
        var cycle = Assert.IsType<Cycles>(run.Fate);
        Assert.Equal(15.8674, cycle.Period, 4);
        Assert.Equal(0.820, cycle.Multipliers[1].Real, 3);
        Assert.Equal(0.0116, cycle.Multipliers[2].Real, 4);
        Assert.True(CycleApproach.IsSeen(run, cycle, new LaneDriver()));
        Assert.False(CycleApproach.IsSeen(run, cycle with { Period = 16 }, new LaneDriver()));
    }

    [Theory]
    [InlineData(1, 6.66329)]
    [InlineData(1000, 1614.40)]
    public void VanDerPolHasItsKnownPeriod(int damping, double period) =>
        Assert.Equal(
            1,
            Assert.IsType<Cycles>(Follow([Y, damping * (1 - X * X) * Y - X], [2, 0], signed: true).Fate).Period
                / period,
            5
        );

    [Theory]
    [InlineData("2.8", 5.768)]
    [InlineData("3.5", 11.545)]
    [InlineData("4", 23.177)]
    public void ADoubledCycleGetsItsLeastPeriod(string c, double period) =>
        Assert.Equal(period, Assert.IsType<Cycles>(Roessler(c).Fate).Period, 3);

    [Fact]
    public void LorenzAndRoesslerHaveTheirKnownExponents()
    {
        var lorenz = Assert.IsType<Chaotic>(Lorenz(28, [1, 1, 1]).Fate);
        var roessler = Assert.IsType<Chaotic>(Roessler("5.7").Fate);
        Assert.InRange(Math.Abs(lorenz.Exponent - 0.9056), 0, Math.Min(5 * lorenz.Error, 0.02));
        Assert.InRange(Math.Abs(roessler.Exponent - 0.0714), 0, Math.Min(5 * roessler.Error, 0.004));
    }

    [Fact]
    public void TheHastingsPowellChainIsChaotic()
    {
        var (first, second) = (5 * X / (1 + 3 * X), Y / (10 + 20 * Y));
        Assert.IsType<Chaotic>(
            Follow(
                [X * (1 - X) - first * Y, Y * (first - N("0.4")) - second * Z, Z * (second - N("0.01"))],
                [0.8, 0.2, 8]
            ).Fate
        );
    }

    [Fact]
    public void AChaoticTransientEnds() =>
        Assert.Equal(22, Assert.IsType<Settles>(Lorenz(23, [1, 20, 1]).Fate).Point[2].ToDouble(), 6);

    [Fact]
    public void ATorusIsNotChaos()
    {
        var w = Expr.Symbol("w");
        Assert.IsType<Undetermined>(
            Follow([X * (1 - Y), Y * (X - 1), Z * (2 - w), w * (Z - 1)], [2, 1, 3, 1], effort: Effort.Patient).Fate
        );
    }

    [Fact]
    public void SlowAndAlgebraicConvergenceArrive()
    {
        AssertLimit(1, N("1e-30") * X * (1 - X), 0.1);
        AssertLimit(0, -X.Pow(3), 1);
        AssertLimit(1, -(X - 1).Pow(3), 2);
    }

    [Fact]
    public void ALongTransientIsNotTheLimit()
    {
        AssertLimit(1e-12, X * (N("1e-12") - X), 1);
        AssertLimit(3, (N("1e-12") + (1 - X).Pow(2)) * (3 - X), 0.5);
    }

    [Fact]
    public void ASmallBasinIsRespected()
    {
        AssertLimit(0, X * (X - N("1e-6")) * (1 - X), 0.99e-6);
        AssertLimit(1, X * (X - N("1e-6")) * (1 - X), 1.01e-6);
    }

    [Fact]
    public void ALargeExcursionIsNotAnEscape()
    {
        AssertLimit(1e200, X * (1 - X / N("1e200")), 0.1);
        Assert.IsNotType<Escapes>(Follow([X * X * (1 - X / N("1e30"))], [1]).Fate);
        Assert.IsNotType<Escapes>(Follow([X * Y + X / (1 + X) * Y, -Y / 10_000], [1, 1]).Fate);
        Assert.IsNotType<Escapes>(MayLeonard("0.9", "3").Fate);
    }

    [Fact]
    public void SlowGrowthIsUnbounded() =>
        Assert.All([X, X + 1, 1 / (1 + X), Expr.Exp(-X)], rate =>
            Assert.Null(Assert.IsType<Escapes>(Follow([rate], [1]).Fate).BlowUpTime)
        );

    [Fact]
    public void AGrowingSpiralIsUnboundedButHasNoLimit() =>
        Assert.All(Assert.IsType<Escapes>(Follow([X + Y, Y - X], [0, 1], signed: true).Fate).Limits, limit =>
            Assert.False(limit.IsKnown)
        );

    [Fact]
    public void BlowUpIsTimed()
    {
        Assert.Equal(Math.PI / 4, Assert.IsType<Escapes>(Follow([X * X + 1], [1]).Fate).BlowUpTime.Value, 6);
        Assert.Equal(1.0 / 9, Assert.IsType<Escapes>(Follow([X.Pow(10)], [1]).Fate).BlowUpTime.Value, 6);
    }

    [Fact]
    public void WeakDampingIsNeverACycle()
    {
        Assert.IsType<Settles>(Follow([X * (1 - Y - X / 1000), Y * (X - 1)], [2, 1]).Fate);
        Assert.IsType<Undetermined>(
            Follow([X * (1 - Y - N("1e-9") * X), Y * (X - 1)], [2, 1], effort: Effort.Patient).Fate
        );
        Assert.IsType<Undetermined>(
            Follow([Y - X * (X * X + Y * Y), -X - Y * (X * X + Y * Y)], [1, 0], signed: true, Effort.Patient).Fate
        );
        Assert.False(
            Assert
                .IsType<Undetermined>(Follow([Y + N("1e-7") * X, -X], [1, 0], signed: true, Effort.Patient).Fate)
                .LooksBounded
        );
    }

    [Fact]
    public void APopulationComesBackFromBelowTheRangeOfDoubles()
    {
        // The prey falls to about exp(-1000) on this orbit.
        var cycle = Assert.IsType<Cycles>(Follow([X * (1 - Y), Y * (X - 1)], [1, 1000]).Fate);
        Assert.True(cycle.IsNeutral);
        Assert.Equal(0, cycle.Dying.Count);
    }

    [Fact]
    public void ASpeciesDiesOnACycleAtItsInvasionRate()
    {
        // The mean of x on a Lotka-Volterra cycle is 1, so z declines at the rate 1.
        var cycle = Assert.IsType<Cycles>(Follow([X * (1 - Y - Z), Y * (X - 1), Z * (X - 2)], [2, 1, 1]).Fate);
        Assert.Equal(Face.Of([2]), cycle.Dying);
        Assert.Equal(-1, Math.Log(cycle.Multipliers[^1].Real) / cycle.Period, 6);
    }

    [Theory]
    [InlineData("0.8", "1.3", 3.375)]
    [InlineData("0.1", "2", 1.372)]
    public void MayLeonardApproachesALoopAtTheRatioOfItsEigenvalues(string a, string b, double ratio)
    {
        var loop = Assert.IsType<Loops>(MayLeonard(a, b).Fate);
        Assert.Equal(1, loop.Ratio / ratio, 2);
        Assert.Equal(Face.Full(3), loop.Vanishing);
    }

    [Fact]
    public void ARepellingLoopAndASlowOutwardSpiralAreNotLoops()
    {
        Assert.IsType<Settles>(MayLeonard("0.8", "1.19", [1, 1e-100, 1e-300]).Fate);
        var intake = X / (N("1.347") + X);
        Assert.IsNotType<Loops>(
            Follow(
                [N("0.122") * X * (1 - X / 750) - N("0.043") * intake * Y, Y * (1006 * intake - N("0.0316"))],
                [0.056, 137.5],
                effort: Effort.Patient
            ).Fate
        );
    }

    [Fact]
    public void AContinuumAndASingularOriginAreLimits()
    {
        // The final size of an epidemic solves ln(s/s0) = 2 (s - 1).
        var susceptible = Assert
            .IsType<Settles>(Follow([-2 * X * Y, Y * (2 * X - 1)], [0.99, 0.01]).Fate)
            .Point[0]
            .ToDouble();
        Assert.Equal(2 * (susceptible - 1), Math.Log(susceptible / 0.99), 6);
        Assert.All(
            Assert
                .IsType<Settles>(Follow([X * (1 - X - 3 * Y / (X + Y)), Y * (X / (X + Y) - N("1/4"))], [1, 1]).Fate)
                .Point,
            limit => Assert.True(limit.IsZero)
        );
    }

    [Fact]
    public void ASaddleIsNoAttractor() =>
        Assert.IsType<Undetermined>(Follow([X * (1 - X - 2 * Y), Y * (1 - Y - 2 * X)], [0.5, 0.5]).Fate);

    [Fact]
    public void AnAbsentSpeciesDoesNotInvade() =>
        Assert.True(
            Assert.IsType<Settles>(Follow([X * (1 - X - Y), Y * (X - N("1/2"))], [0.5, 0]).Fate).Point[1].IsZero
        );

    [Fact]
    public void ReachingZeroLeavesTheDomain()
    {
        Assert.Equal(2, Assert.IsType<LeavesDomain>(Follow([-Expr.Sqrt(X)], [1]).Fate).Exit.Time, 3);
        Assert.Equal(Math.PI, Assert.IsType<LeavesDomain>(Follow([X * (1 - X) - N("1/2")], [1]).Fate).Exit.Time, 6);
    }

    // The equilibrium of this system attracts every solution, however weakly.
    [Property(MaxTest = 150, Replay = "1,1")]
    public void ADampedPredatorAndPreyHaveNoOtherFate(byte[] draws)
    {
        double Value(int k) => Math.Exp((draws.ElementAtOrDefault(k) * 37 % 256 - 128) / 16.0);
        var (b, c) = (Value(0), Value(1) * 1.01);
        var system = new OdeSystem(
            ["x", "y"],
            ["b", "c"],
            [X * (1 - Y - Expr.Symbol("b") * X), Y * (X - Expr.Symbol("c"))]
        );
        var fate = new Classifier()
            .Classify([SolutionStart.Of(system, [b, c], [Value(2), Value(3)])], Effort.Quick)[0]
            .Fate;
        if (fate is not Undetermined)
        {
            Assert.Equal(1, Assert.IsType<Settles>(fate).Point[0].ToDouble() / Math.Min(c, 1 / b), 6);
        }
    }

    [Fact]
    public void ASolutionFaresTheSameAloneInABatchAndUnderRadau()
    {
        var system = new OdeSystem(
            ["x", "y"],
            ["k"],
            [X * (1 - X / Expr.Symbol("k") - Y / (1 + X)), Y * (X / (1 + X) - N("1/3"))]
        );
        SolutionStart[] Starts() =>
            [.. Enumerable.Range(1, 20).Select(k => SolutionStart.Of(system, [0.3 * k], [1, 1]))];
        var together = new Classifier().Classify(Starts(), Effort.Patient);
        Assert.Equal(
            together.Select(run => (run.Fate.GetType(), run.Steps, run.Time)),
            Starts()
                .Select(start => new Classifier().Classify([start], Effort.Patient)[0])
                .Select(run => (run.Fate.GetType(), run.Steps, run.Time))
        );
        Assert.Equal(
            together.Select(run => run.Fate.GetType()),
            new Classifier(IntegrationMethod.Radau).Classify(Starts(), Effort.Patient).Select(run => run.Fate.GetType())
        );
        Assert.Equal(Enumerable.Range(1, 20).Select(k => 0.3 * k > 2), together.Select(run => run.Fate is Cycles));
    }

    private static Expr N(string number) => Rational.Parse(number);

    private static SolutionRun Follow(Expr[] rates, double[] start, bool signed = false, Effort effort = null)
    {
        string[] names = ["x", "y", "z", "w"];
        var system = new OdeSystem(
            names[..rates.Length],
            [],
            rates,
            [.. rates.Select(_ => signed ? Domain.Line : Domain.Positive)]
        );
        return new Classifier().Classify([SolutionStart.Of(system, [], start)], effort ?? Effort.Thorough)[0];
    }

    private static void AssertLimit(double expected, Expr rate, double start)
    {
        var limit = Assert.IsType<Settles>(Follow([rate], [start]).Fate).Point[0];
        Assert.InRange(expected, limit.Low, limit.High);
        Assert.InRange(limit.Width, 0, 1e-3 * expected);
    }

    private static SolutionRun Lorenz(int r, double[] start) =>
        Follow([10 * (Y - X), X * (r - Z) - Y, X * Y - N("8/3") * Z], start, signed: true);

    private static SolutionRun Roessler(string c) =>
        Follow([-Y - Z, X + Y / 5, N("0.2") + Z * (X - N(c))], [1, 1, 1], signed: true);

    private static SolutionRun MayLeonard(string a, string b, double[] start = null) =>
        Follow(
            [X * (1 - X - N(a) * Y - N(b) * Z), Y * (1 - Y - N(a) * Z - N(b) * X), Z * (1 - Z - N(a) * X - N(b) * Y)],
            start ?? [0.6, 0.3, 0.1]
        );
}
