using FoodWebVerify.Oracle.Tests.Validated;
using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Benchmarks.Validated;

/// <summary>The cost of certifying that a cycle attracts.</summary>
internal static class CycleBenchmark
{
    private const int Repeats = 5;

    public static void Run()
    {
        Markdown.Heading("Certified cycles");
        Markdown.Table(
            "cycle",
            "radius of the trap",
            "period",
            "width of its enclosure",
            "check, CPU s",
            "fit and check, CPU s"
        );
        foreach (var reference in ReferenceCycles.All)
        {
            var (guess, cycle) = reference.Find() ?? throw new InvalidOperationException($"{reference.Name} failed.");
            var finding = Timing.Cpu(() => reference.Find(), Repeats);
            var checking = Timing.Cpu(() => EnclosedCycle.Prove(reference.System, [], guess), Repeats);
            Markdown.Row(
                reference.Name,
                cycle.IsAttracting ? $"{guess.Radius:0e0}" : "none",
                $"{cycle.Period.Middle:F8}",
                $"{cycle.Period.Width:0e0}",
                $"{checking:F3}",
                $"{finding:F3}"
            );
        }
    }
}
