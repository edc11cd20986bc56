using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Integration;

public class SolverTests
{
    private static readonly Flow Circle = Flow.Of(SystemOf(-Y, X));

    [Theory]
    [InlineData(false, 1e-28)]
    [InlineData(true, 1e-20)]
    public void AnEventIsLocatedOnTheDenseOutput(bool byRadau, double error)
    {
        var solver = new Solver<DoubleDouble>(
            Circle,
            IntegrationOptions.ForDigits(30) with
            {
                Method = byRadau ? IntegrationMethod.Radau : IntegrationMethod.Taylor,
            }
        );
        solver.Start([], [new(1), new(0)]);
        DoubleDouble? fraction = null;
        while (fraction is null && solver.Step(new(10)))
        {
            fraction = solver.Locate(state => state[0]);
        }

        var halfPi = DoubleDouble.From(Rational.Parse("1.570796326794896619231321691639751442"), 0);
        Assert.InRange((solver.TimeAt(fraction.Value) - halfPi).High, -error, error);
        Assert.InRange((solver.At(fraction.Value)[1] - new DoubleDouble(1)).High, -error, error);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public void TheObserverSeesEveryStepWithDenseOutput(Engine engine)
    {
        var (time, zeros) = (0.0, new List<double>());
        var observer = new Observer(step =>
        {
            var inside = step.Start + 0.3 * step.Length;
            Assert.Equal(time, step.Start, 1e-13);
            Assert.Equal(Math.Cos(step.End), step[0], 1e-11);
            Assert.Equal(Math.Cos(inside), step.At(0, 0.3), 1e-9);
            Assert.Equal(-Math.Sin(inside), step.SlopeAt(0, 0.3), 1e-8);
            if (step.At(0, 0) * step[0] < 0)
            {
                zeros.Add(step.Start + step.Crossing(0, 0) * step.Length);
            }

            time = step.End;
            return true;
        });
        engine.Run(Circle, new([], [1, 0], 10) { Observer = observer });

        Assert.Equal(10, time);
        Assert.Equal([0.5, 1.5, 2.5], zeros.Select(zero => Math.Round(zero / Math.PI, 9)));
    }

    [Fact]
    public void DenseOutputFollowsAStiffComponentThatNoSlowOneDependsOn()
    {
        var observer = new Observer(step =>
        {
            Assert.Equal(Math.Sin(step.Start + 0.45 * step.Length), step.At(1, 0.45), 1e-5);
            return true;
        });
        var trajectory = Engine.Lanes.Run(
            Flow.Of(SystemOf(1, A * (Expressions.Expr.Sin(X) - Y))),
            new([1e12], [0, 0], 100) { Observer = observer }
        );

        Assert.Equal(RunStatus.Reached, trajectory.Outcome);
    }

    [Fact]
    public void ThousandsOfStopsDoNotUpsetTheStepSize()
    {
        var solver = new Solver<Real64>(Flow.Of(SystemOf(1)), new());
        solver.Start([], [new(0)]);

        Assert.All(Enumerable.Range(1, 2000), end => Assert.Equal(RunStatus.Reached, solver.Advance(new(end))));
        Assert.Equal(2000, solver.State[0].Value, 1e-9);
        Assert.InRange(solver.Steps, 2000, 2010);
    }

    [Fact]
    public void MisuseIsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new IntegrationOptions { Tolerance = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new Solver<Real64>(Circle, new()).Start([], [new(1)]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Batch(Circle, new()).Run(new Trajectory([1], [1, 0], 1)));
    }
}
