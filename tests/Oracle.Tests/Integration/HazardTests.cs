using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Integration;

/// <summary>
/// Solutions, known in closed form, that an integrator gets wrong without noticing unless it takes care.
/// </summary>
public class HazardTests
{
    public static IEnumerable<object[]> All => Engines.All;

    [Theory]
    [MemberData(nameof(All))]
    public void AKinkCostsNoAccuracy(Engine engine)
    {
        Assert.Equal(2.5, engine.Solve(Flow.Of(SystemOf(1, Expr.Abs(X - 1))), [0, 0], 3)[1], 1e-11);
        Assert.Equal(20, engine.Solve(Flow.Of(SystemOf(1, Expr.Max(0, Expr.Sin(X)))), [0, 0], 20 * Math.PI)[1], 1e-9);
        Assert.Equal(3, engine.Solve(Flow.Of(SystemOf(Expr.Min(X, 1))), [Math.Exp(-1)], 3)[0], 1e-11);
    }

    [Fact]
    public void AKinkIsLocatedToTheWorkingPrecision()
    {
        var options = IntegrationOptions.ForDigits(60);
        var solver = new Solver<BigFloat>(Flow.Of(SystemOf(Expr.Min(X, 1))), options);
        solver.Start([], [BigFloat.Exp(BigFloat.FromDouble(-1, options.Bits))]);
        solver.Advance(BigFloat.FromDouble(3));

        Assert.InRange((solver.State[0] - BigFloat.FromDouble(3)).ToDouble(), -1e-58, 1e-58);
    }

    [Theory]
    [InlineData(Engine.Lanes)]
    [InlineData(Engine.DoubleDouble)]
    public void TwoKinksInsideOneStepAreFound(Engine engine)
    {
        var bump = Expr.Max(0, (Expr)1 / 100_000_000 - (X - A).Pow(2));
        foreach (var centre in new[] { 0.7, 5, 31, 77 })
        {
            Assert.Equal(4e-12 / 3, engine.Solve(Flow.Of(SystemOf(1, bump)), [0, 0], 100, centre)[1], 1e-17);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AStiffSolutionAtRestStillFeelsABriefPulse(Engine engine)
    {
        double Total(Expr pulse) => engine.Solve(Flow.Of(SystemOf(1, 1000 * (pulse - Y), Y)), [0, 0, 0], 1000)[2];

        Assert.Equal(1, Total(Expr.Max(0, 1 - Expr.Abs(X - 700))), 1e-8);
        Assert.Equal(4.0 / 3, Total(Expr.Max(0, 1 - (X - 700).Pow(2))), 1e-8);

        // Three peaks, each of area 50 (2 sin a - 2 a cos a) with cos a = 0.999.
        var angle = Math.Acos(0.999);
        Assert.Equal(
            300 * (Math.Sin(angle) - 0.999 * angle),
            Total(Expr.Max(0, Expr.Sin(X / 50) - (Expr)999 / 1000)),
            1e-8
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AJumpInTheRateIsCrossed(Engine engine)
    {
        Assert.Equal(1, engine.Solve(Flow.Of(SystemOf(1, (X - 1) / Expr.Abs(X - 1))), [0, 0], 3)[1], 1e-10);
        Assert.Equal(3, engine.Solve(Flow.Of(SystemOf(1, X / Expr.Abs(X))), [0, 0], 3)[1], 1e-10);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void AnEquilibriumOnAKinkDoesNotStall(Engine engine) =>
        Assert.Equal(0.3, engine.Solve(Flow.Of(SystemOf(A - X - Expr.Abs(X - A) / 2)), [2], 1e9, 0.3)[0], 1e-12);

    [Theory]
    [MemberData(nameof(All))]
    public void ASquareRootDoesNotRunOnIntoItsNegativeBranch(Engine engine)
    {
        // x = (1 - t/2)^2 until t = 2. The same polynomial would give 16 at t = 10.
        var trajectory = engine.Run(Flow.Of(SystemOf(-Expr.Sqrt(X))), new([], [1], 10));

        Assert.Equal(0, trajectory.State[0], 1e-9);
        Assert.InRange(trajectory.Time, 1.999, 10);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void ARateWithoutASeriesAtTheStartIsLeftToRadau(Engine engine)
    {
        Assert.Equal(16.0 / 3, engine.Solve(Flow.Of(SystemOf(1, Expr.Sqrt(X))), [0, 0], 4)[1], 1e-8);
        Assert.Equal(
            Math.Exp(-5),
            engine.Solve(Flow.Of(SystemOf(-Expr.Sqrt(X).Pow(3), Expr.Sqrt(X) - Y)), [0, 1], 5)[1],
            1e-10
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void APopulationComesBackFromAnyDepth(Engine engine)
    {
        var flow = Flow.Of(SystemOf(X * (1 - X)), Face.Full(1));
        foreach (var depth in new[] { 50, 700, 1e4, 1e6 })
        {
            Assert.Equal(Math.Log(0.5), engine.Solve(flow, [-depth], depth)[0], 1e-8);
        }

        Assert.Equal(0, engine.Solve(flow, [-1e20], 1e21)[0], 1e-12);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void ANarrowPulseAfterALongCalmIsNotJumpedOver(Engine engine)
    {
        Assert.Equal(
            Math.Sqrt(Math.PI),
            engine.Solve(Flow.Of(SystemOf(1, Expr.Exp(-(X - 1000).Pow(2)))), [0, 0], 1e4)[1],
            1e-9
        );
        Assert.Equal(8000, engine.Solve(Flow.Of(SystemOf(1, Expr.Tanh(X - 1000))), [0, 0], 1e4)[1], 1e-7);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void RatiosPowersAndLogarithmsOfUnderflowedPopulationsKeepTheirValues(Engine engine)
    {
        double[] Solve(double[] start, params Expr[] rates) =>
            engine.Solve(Flow.Of(SystemOf(rates), Face.Full(start.Length)), start, 2);

        Assert.Equal(-5000 * Math.Exp(-2), Solve([-5000], -X * Expr.Ln(X))[0], 1e-7);
        Assert.Equal(-4998, Solve([-5000], X * (1 - X.Pow((Expr)1 / 3)))[0], 1e-8);
        Assert.Equal(
            -5000 - Math.Log(1 + (Math.E - 1) * Math.Exp(-2)),
            Solve([-5000, -5001], 0, Y * (1 - Y / X))[1],
            1e-8
        );

        // With r = y/x, r' = r/(1 + r) keeps ln r + r - t.
        var logRatio = Solve([-5000, -5000], 0, Y * X / (X + Y))[1] + 5000;
        Assert.Equal(3, logRatio + Math.Exp(logRatio), 1e-8);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void QuotientsOfFastFallingPopulationsDoNotTurnToNoise(Engine engine)
    {
        var ratioDependent = Flow.Of(SystemOf(X * (1 - X - A * Y / (X + Y)), -B * Y), Face.Full(2));
        var saturated = Flow.Of(SystemOf(-B * X, A * X / (1 + X)), Face.Full(1));
        for (var a = 2.1; a < 200; a *= 1.3)
        {
            Assert.Equal(
                1,
                (engine.Solve(ratioDependent, [-2000, -1000], 1e6, a, 0.7)[0] + 2000) / ((1 - a) * 1e6),
                1e-10
            );
            Assert.Equal(1, engine.Solve(saturated, [650, 0], 1e3, a, 1)[1] / (650 * a), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void EachFailureHasItsOutcome(Engine engine)
    {
        var blowUp = engine.Run(Flow.Of(SystemOf(X.Pow(2))), new([], [1], 2));
        Assert.Equal(RunStatus.Collapsed, blowUp.Outcome);
        Assert.Equal(1, blowUp.Time, 1e-9);
        Assert.True(blowUp.State[0] > 1e15);

        Assert.Equal(
            RunStatus.Collapsed,
            engine.Run(Flow.Of(SystemOf(X.Pow(2)), Face.Full(1)), new([], [0], 2)).Outcome
        );
        Assert.Equal(RunStatus.Overflowed, engine.Run(Flow.Of(SystemOf(X)), new([], [1], 1000)).Outcome);
        Assert.Equal(RunStatus.Undefined, engine.Run(Flow.Of(SystemOf(Expr.Ln(X))), new([], [-1], 1)).Outcome);
        Assert.Equal(RunStatus.Undefined, engine.Run(Flow.Of(SystemOf(A * X)), new([double.NaN], [1], 1)).Outcome);
        Assert.Equal(
            RunStatus.BudgetSpent,
            engine.Run(Flow.Of(LotkaVolterra), new([1], [2, 1], 1e9), new() { MaxSteps = 50 }).Outcome
        );
    }

    [Theory]
    [MemberData(nameof(All))]
    public void APoleOrTheEdgeOfTheDomainIsNotCrossed(Engine engine)
    {
        foreach (var rate in new[] { 1 / (1 - X), Expr.Ln(1 - X), Expr.Sqrt(1 - X) })
        {
            var trajectory = engine.Run(Flow.Of(SystemOf(1, rate)), new([], [0, 0], 3));

            Assert.NotEqual(RunStatus.Reached, trajectory.Outcome);
            Assert.Equal(1, trajectory.Time, 1e-6);
        }
    }
}
