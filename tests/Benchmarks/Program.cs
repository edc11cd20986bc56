using FoodWebVerify.Benchmarks.Auditing;
using FoodWebVerify.Benchmarks.Equilibria;
using FoodWebVerify.Benchmarks.Integration;
using FoodWebVerify.Benchmarks.Validated;

// Each benchmark prints Markdown for docs/benchmarks.md. With no argument, all run.
(string Name, Action Run)[] benchmarks =
[
    ("speed", SpeedBenchmark.Run),
    ("scaling", ScalingBenchmark.Run),
    ("precision", PrecisionBenchmark.Run),
    ("cycles", CycleBenchmark.Run),
    ("equilibria", EquilibriumBenchmark.Run),
    ("papers", PapersBenchmark.Run),
    ("detection", DetectionBenchmark.Run),
    ("generated", SecondReadingBenchmark.Generated),
    ("restated", SecondReadingBenchmark.Restated),
    ("probed", SecondReadingBenchmark.Probed),
];

var names = benchmarks.Select(benchmark => benchmark.Name).ToList();
if (args.Except(names).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from: {string.Join(", ", names)}.");
    return 2;
}

foreach (var (_, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    run();
}

return 0;
