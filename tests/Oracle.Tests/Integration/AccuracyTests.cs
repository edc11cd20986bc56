using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FsCheck.Xunit;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Integration;

public class AccuracyTests
{
    [Fact]
    public void TheLorenzOrbitClosesAt100Digits() => Assert.InRange(LorenzGap(100), 0, 1e-80);

    [Fact]
    public void TheLotkaVolterraIntegralIsKeptOver1000Periods() => Assert.InRange(LotkaVolterraDrift(1000), 0, 1e-25);

    [Fact]
    public void PrecisionMayGoBeyondTheRangeOfDoubles()
    {
        var options = IntegrationOptions.ForDigits(400);
        var solver = new Solver<BigFloat>(Flow.Of(SystemOf(X)), options);
        solver.Start([], [BigFloat.One]);

        Assert.Equal(RunStatus.Reached, solver.Advance(BigFloat.FromDouble(100)));
        Assert.True(
            (solver.State[0] / BigFloat.Exp(BigFloat.FromDouble(100, options.Bits)) - BigFloat.One).LogSize
                < -397 * Math.Log(10)
        );
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void StiffProblemsSwitchByThemselvesAndMatchThePublishedValues(Engine engine) => Assert.All(Stiff, problem =>
        {
            var trajectory = engine.Run(
                Flow.Of(problem.System),
                new(problem.Parameters, [.. problem.Start], problem.End),
                new() { Floor = 1e-20, MaxSteps = 1500 }
            );

            Assert.Equal(RunStatus.Reached, trajectory.Outcome);
            Assert.InRange(problem.RelativeError(trajectory.State), 0, 1e-9);
        });

    [Fact]
    public void ARelaxationOscillationReturnsToTaylorForItsJumps()
    {
        List<bool> methods = [];
        var observer = new Observer(step =>
        {
            methods.Add(step.IsStiff);
            return true;
        });
        Engine.Lanes.Run(Flow.Of(VanDerPol.System), new([1000], [2, 0], 2000) { Observer = observer });

        Assert.Equal(
            [false, true, false, true, false, true],
            methods.Where((method, i) => i == 0 || method != methods[i - 1])
        );
    }

    // The eigenvalues are -a +- b i, and (y, z) follows (1/x, 0) exactly.
    [Theory]
    [InlineData(1e6, 0)]
    [InlineData(1e6, 1e6)]
    [InlineData(1e5, 1e6)]
    public void StiffnessIsDetectedAtAnyToleranceAndWithComplexEigenvalues(double damping, double frequency)
    {
        var lag = Y - 1 / X;
        var flow = Flow.Of(SystemOf(1, -1 / X.Pow(2) - A * lag - B * Z, B * lag - A * Z));
        foreach (var tolerance in new[] { 1e-4, 1e-6, 1e-9, 1e-12, 1e-15 })
        {
            var trajectory = Engine.Lanes.Run(
                flow,
                new([damping, frequency], [1, 1, 0], 99),
                new() { Tolerance = tolerance, MaxSteps = 300 }
            );

            Assert.Equal(RunStatus.Reached, trajectory.Outcome);
            Assert.Equal(0.01, trajectory.State[1], 10 * tolerance);
        }
    }

    [Fact]
    public void RadauAndTaylorAgreeFarBeyondDouble()
    {
        static T Final<T>(IntegrationMethod method, int digits, double end)
            where T : struct, IFloat<T>
        {
            var solver = new Solver<T>(
                Flow.Of(LotkaVolterra),
                IntegrationOptions.ForDigits(digits) with
                {
                    Method = method,
                }
            );
            solver.Start([T.FromDouble(1, 53)], [T.FromDouble(2, 53), T.FromDouble(1, 53)]);
            Assert.Equal(RunStatus.Reached, solver.Advance(T.FromDouble(end, 53)));
            return solver.State[0];
        }

        Assert.InRange(
            (
                Final<DoubleDouble>(IntegrationMethod.Radau, 28, 5)
                - Final<DoubleDouble>(IntegrationMethod.Taylor, 28, 5)
            ).High,
            -1e-26,
            1e-26
        );
        Assert.InRange(
            (
                Final<BigFloat>(IntegrationMethod.Radau, 40, 0.02) - Final<BigFloat>(IntegrationMethod.Taylor, 40, 0.02)
            ).ToDouble(),
            -1e-38,
            1e-38
        );
    }

    // Radau only evaluates the rates, so it checks the recurrence of every operation, and each rule of the logarithmic
    // coordinates.
    [Property(Replay = "1,3", MaxTest = 80)]
    public void AllEnginesAgreeOnRandomModels(int seed)
    {
        var random = new Random(seed);
        var system = SystemOf(
            X * (Expr.Sin(RandomTerm(random, 3)) + 1 - Y),
            Y * (Expr.Tanh(RandomTerm(random, 3)) + X - A)
        );
        var expected = Engine.Radau.Solve(Flow.Of(system), [1.5, 0.75], 2, 1.25);

        foreach (var engine in Enum.GetValues<Engine>())
        {
            var flow = Flow.Of(system, new Face(random.Next(4)));
            var values = flow.ToValues(engine.Solve(flow, flow.ToCoordinates([1.5, 0.75]), 2, 1.25));
            Assert.All(values.Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-9));
        }
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void RelativeControlFollowsAPopulationDownTo1E250(Engine engine)
    {
        var trajectory = engine.Run(Flow.Of(SystemOf(-X)), new([], [1], 575), new() { Floor = 0 });
        Assert.Equal(1, trajectory.State[0] / Math.Exp(-575), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void TheUnitOfTimeDoesNotMatter(Engine engine)
    {
        var flow = Flow.Of(SystemOf(A * X * (1 - X)));
        foreach (var rate in new[] { 1e-40, 1e-9, 1, 1e9, 1e40 })
        {
            Assert.Equal(1 / (1 + Math.Exp(-3)), engine.Solve(flow, [0.5], 3 / rate, rate)[0], 1e-11);
        }
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void StepsGrowGeometricallyInSlowAndInFinishedConvergence(Engine engine)
    {
        var algebraic = engine.Run(
            Flow.Of(SystemOf(-X.Pow(2), Y * (1 - Y)), Face.Full(2)),
            new([], [0, -1], 1e30),
            new() { MaxSteps = 500 }
        );

        Assert.Equal(RunStatus.Reached, algebraic.Outcome);
        Assert.Equal(-Math.Log(1e30), algebraic.State[0], 1e-9);
        Assert.Equal(0, algebraic.State[1], 1e-12);
    }

    // Positive wherever x and y are.
    private static Expr RandomTerm(Random random, int depth)
    {
        Expr Part() => RandomTerm(random, depth - 1);
        return (depth == 0 ? random.Next(4) : 4 + random.Next(14)) switch
        {
            0 => X,
            1 => Y,
            2 => A,
            3 => new Rational(random.Next(1, 5), 3),
            4 or 5 => Part() + Part(),
            6 => Part() * Part(),
            7 or 8 => Part() / (Part() + Part()),
            9 => Expr.Sqrt(Part()).Pow(3),
            10 => Part().Pow((Expr)1 / 3),
            11 => Expr.Exp(-Part()),
            12 => Expr.Ln(Part()).Pow(2) + 1,
            13 => 2 + Expr.Cos(Part()),
            14 => Expr.Abs(Part() - Part()) + 1,
            15 => Expr.Min(Part(), Part()),
            16 => Expr.Max(Part(), Part()),
            _ => Expr.Tanh(Part()),
        };
    }
}
