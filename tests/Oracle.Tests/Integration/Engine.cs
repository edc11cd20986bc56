using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Tests.Integration;

/// <summary>The ways to integrate, all of which must give the same answers.</summary>
public enum Engine
{
    Lanes,
    Interpreter,
    DoubleDouble,
    Radau,
}

internal static class Engines
{
    public static IEnumerable<object[]> All => Enum.GetValues<Engine>().Select(engine => new object[] { engine });

    public static Trajectory Run(
        this Engine engine,
        Flow flow,
        Trajectory trajectory,
        IntegrationOptions options = null
    )
    {
        options ??= new() { Tolerance = 1e-13, MaxSteps = 3000 };
        switch (engine)
        {
            case Engine.Interpreter:
                Follow<Real64>(flow, trajectory, options);
                break;
            case Engine.DoubleDouble:
                Follow<DoubleDouble>(flow, trajectory, options);
                break;
            default:
                new Batch(
                    flow,
                    engine == Engine.Radau ? options with { Method = IntegrationMethod.Radau } : options
                ).Run(trajectory);
                break;
        }

        return trajectory;
    }

    /// <summary>The state at the end, which must be reached.</summary>
    public static double[] Solve(this Engine engine, Flow flow, double[] start, double end, params double[] parameters)
    {
        var trajectory = engine.Run(flow, new(parameters, [.. start], end));
        Assert.Equal(RunStatus.Reached, trajectory.Outcome);
        return trajectory.State;
    }

    private static void Follow<T>(Flow flow, Trajectory trajectory, IntegrationOptions options)
        where T : struct, IFloat<T>
    {
        T[] Convert(double[] values) => Array.ConvertAll(values, value => T.FromDouble(value, options.Bits));
        var solver = new Solver<T>(flow, options);
        solver.Start(Convert(trajectory.Parameters), Convert(trajectory.State));
        solver.Follow(trajectory);
    }
}

internal sealed class Observer(Func<StepView, bool> observe) : IStepObserver
{
    public bool Observe(in StepView step) => observe(step);
}
