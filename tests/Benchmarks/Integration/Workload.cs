using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Tests.Integration;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Benchmarks.Integration;

/// <summary>Solutions of one model from one start, with parameters that follow a share from 0 to 1.</summary>
internal sealed record Workload(
    string Name,
    string Description,
    OdeSystem System,
    int Count,
    Func<double, double[]> Parameters,
    double[] Start,
    double End
)
{
    public static Workload LotkaVolterra =>
        new(
            "lotka-volterra",
            "x' = x(a - y), y' = y(x - 1), a from 0.5 to 1.5",
            ReferenceProblems.LotkaVolterra,
            1024,
            share => [0.5 + share],
            [2, 1],
            200
        );

    public static Workload Oregonator =>
        new(
            "oregonator",
            "stiff; s = 77.27, q = 8.375e-6, w from 0.161 to 0.2",
            ReferenceProblems.Oregonator.System,
            64,
            share => [77.27, 8.375e-6, 0.161 + 0.039 * share],
            [1, 2, 3],
            360
        );

    public static Workload FearScavenger()
    {
        var model = PaperLoader.Read(Repository.PathOf("papers", "fear-scavenger.toml")).Models[0];
        double[] Parameters(double share) =>
            [
                .. model.Parameters.Select(name =>
                    name == "w2" ? 0.07 + 0.3 * share : model.ValueSets["data35"][name].ToDouble()
                ),
            ];
        return new(
            "fear-scavenger",
            "read from its paper file; data (35), w2 from 0.07 to 0.37",
            ClaimBinder.SystemOf(model),
            2048,
            Parameters,
            [0.5, 0.2, 0.2],
            1000
        );
    }

    /// <summary>
    /// The parameters of so many cases, evenly spread. With a count that divides another, they are among that one's.
    /// </summary>
    public double[][] Cases(int count) => [.. Enumerable.Range(0, count).Select(i => Parameters((double)i / count))];

    public Trajectory Begin(double[] parameters) => new(parameters, [.. Start], End);

    /// <summary>The final state in double-double.</summary>
    public double[] Reference(double[] parameters)
    {
        static DoubleDouble[] Widen(double[] values) => Array.ConvertAll(values, value => new DoubleDouble(value));
        var solver = new Solver<DoubleDouble>(Flow.Of(System), IntegrationOptions.ForDigits(22));
        solver.Start(Widen(parameters), Widen(Start));
        return solver.Advance(new(End)) == RunStatus.Reached
            ? Array.ConvertAll(solver.State, value => value.High)
            : throw new InvalidOperationException($"The reference for {Name} ended as {solver.Outcome}.");
    }
}
