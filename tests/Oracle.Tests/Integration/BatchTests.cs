using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Models;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Integration;

public class BatchTests
{
    private static readonly IntegrationOptions Options = new() { Tolerance = 1e-10, MaxSteps = 400 };

    // Its cases settle, cycle, turn stiff, cross a kink and blow up.
    private static readonly Flow Mixed = Flow.Of(
        SystemOf(X * (1 - A * X - Y / (B + X)), Y * (Expr.Min(C * X / (B + X), 3) - 1)),
        new Face(1)
    );

    [Fact]
    public void ACaseGivesTheSameBitsInAnyLaneWidthCompanyAndThread()
    {
        var alone = Run(cases => Array.ForEach(cases, new Batch(Mixed, Options).Run));

        Assert.Equal(alone, Run(cases => new Batch(Mixed, Options, VectorKind.Bits128).Run(cases)));
        Assert.Equal(alone, Run(cases => new Batch(Mixed, Options, VectorKind.Bits256).Run(Enumerable.Reverse(cases))));
        Assert.Equal(alone, Run(cases => new Batch(Mixed, Options, VectorKind.Bits512).Run(cases)));
        Assert.Equal(alone, Run(cases => Batch.RunParallel(Mixed, Options, cases, 3)));
        Assert.Equal(
            [RunStatus.Reached, RunStatus.Collapsed, RunStatus.BudgetSpent],
            alone.Select(result => result.Outcome).Distinct().Order()
        );
        Assert.Contains(alone, result => result.StiffSteps > 0);
    }

    // A snapshot: it must hold on every processor and with DOTNET_EnableHWIntrinsic=0, and changes only with the
    // method.
    [Fact]
    public void TheBitsAreTheSameOnEveryProcessor() =>
        Assert.Equal(
            2421063354241981231,
            Run(cases => new Batch(Mixed, Options).Run(cases))
                .Aggregate(0L, (digest, result) => digest * 31 + (result.X ^ result.Y))
        );

    [Fact]
    public void AStoppedCaseResumesExactly()
    {
        var batch = new Batch(Flow.Of(LotkaVolterra), Options);
        var (whole, broken) = (
            new Trajectory([1], [2, 1], 30),
            new Trajectory([1], [2, 1], 30) { Observer = new Observer(step => step.End < 10) }
        );
        batch.Run([whole, broken]);
        Assert.Equal(RunStatus.Stopped, broken.Outcome);
        Assert.InRange(broken.Time, 10, 11);

        broken.Observer = null;
        batch.Run(broken);

        Assert.Equal(RunStatus.Reached, broken.Outcome);
        Assert.Equal(whole.State, broken.State);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void TheObserverMayExtendTheHorizonAtTheLastStep(Engine engine)
    {
        var trajectory = new Trajectory([], [1], 1);
        trajectory.Observer = new Observer(step =>
        {
            trajectory.End = step.End == trajectory.End ? Math.Min(2 * step.End, 8) : trajectory.End;
            return true;
        });
        engine.Run(Flow.Of(SystemOf(-X)), trajectory);

        Assert.Equal(Math.Exp(-8), trajectory.State[0], 1e-12);
    }

    [Fact]
    public void CasesAreDrawnOnlyAsLanesFallFree()
    {
        var (drawn, finished) = (0, 0);
        var cases = Enumerable
            .Range(0, 100)
            .Select(i =>
            {
                Assert.InRange(++drawn - finished, 1, VectorKind.Native.Width);
                return new Trajectory([1], [2, 1], i % 7);
            });
        new Batch(Flow.Of(LotkaVolterra), Options).Run(cases, _ => finished++);

        Assert.Equal(100, finished);
    }

    [Fact]
    public void StepsAllocateNothing()
    {
        var batch = new Batch(Flow.Of(VanDerPol.System), new());
        long Allocated(double end)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            batch.Run(new Trajectory([1000], [2, 0], end));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2000);
        Assert.InRange(Allocated(100_000), 0, 2000);
    }

    [Fact]
    public void AModelWithManyProductsCompiles()
    {
        // Each of 40 species is slowed by the next; by symmetry all follow x' = -x^2.
        string[] names = [.. Enumerable.Range(0, 40).Select(i => $"x{i}")];
        var system = new OdeSystem(
            names,
            [],
            [.. names.Select((name, i) => -Expr.Symbol(name) * Expr.Symbol(names[(i + 1) % names.Length]))]
        );

        foreach (var engine in new[] { Engine.Lanes, Engine.Radau })
        {
            Assert.All(engine.Solve(Flow.Of(system), [.. names.Select(_ => 1.0)], 9), value =>
                Assert.Equal(0.1, value, 1e-11)
            );
        }
    }

    private static (RunStatus Outcome, long StiffSteps, long X, long Y)[] Run(Action<Trajectory[]> integrate)
    {
        double[] sizes = [0.03, 0.3, 2, 40];
        Trajectory[] cases =
        [
            .. from a in sizes.Append(-1)
            from b in sizes
            from c in sizes
            select new Trajectory([a, b, c], [0.25, 0.5], 1e4),
        ];
        integrate(cases);
        return Array.ConvertAll(cases, done =>
            (
                done.Outcome,
                done.StiffSteps,
                BitConverter.DoubleToInt64Bits(done.State[0]),
                BitConverter.DoubleToInt64Bits(done.State[1])
            )
        );
    }
}
