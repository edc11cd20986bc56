using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Tests.Integration;

namespace FoodWebVerify.Benchmarks.Integration;

/// <summary>The errors on problems with known answers.</summary>
internal static class PrecisionBenchmark
{
    public static void Run()
    {
        Markdown.Heading("Precision");
        Markdown.Table("problem", "arithmetic", "measure", "target", "measured");
        Markdown.Row(
            "Lorenz orbit, ten periods",
            "100 digits",
            "distance from the start",
            "1e-80",
            $"{ReferenceProblems.LorenzGap(100):0.0e0}"
        );
        Markdown.Row(
            "Lotka-Volterra, 1,000 periods",
            "double-double",
            "drift of the first integral",
            "1e-25",
            $"{ReferenceProblems.LotkaVolterraDrift(1000):0.0e0}"
        );
        foreach (var problem in ReferenceProblems.Stiff)
        {
            var trajectory = new Trajectory(problem.Parameters, [.. problem.Start], problem.End);
            new Batch(Flow.Of(problem.System), new() { Floor = 0 }).Run(trajectory);
            var steps = $"{trajectory.Steps} steps, {trajectory.StiffSteps} by Radau";
            Markdown.Row(
                $"{problem.Name} ({steps})",
                "double, tolerance 1e-12",
                "largest relative error",
                "1e-8",
                $"{problem.RelativeError(trajectory.State):0.0e0}"
            );
        }
    }
}
