using System.Collections.Concurrent;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Tests.Search;

namespace FoodWebVerify.Benchmarks.Auditing;

/// <summary>
/// How often an audit finds a fault planted in a true claim. A planted claim counts as false once any of the ten seeds,
/// or one audit with ten times the cases, refutes it. The rest are proved still true, or listed as unsettled.
/// </summary>
internal static class DetectionBenchmark
{
    private const int Seeds = 10;
    private const int PerKind = 20;

    public static void Run()
    {
        Markdown.Heading("Planted faults");
        Markdown.Table(
            "models",
            "fault",
            "planted",
            "still true (proved)",
            "unsettled",
            "false",
            "found, of 10 seeds each"
        );
        Report("the five papers", Repository.Papers());
        Report(
            "textbook",
            Directory.GetFiles(Repository.PathOf("tests", "Textbook"), "*.toml").Order(StringComparer.Ordinal)
        );
    }

    private static void Report(string title, IEnumerable<string> files)
    {
        var statements = files
            .SelectMany(file => PaperLoader.Read(file).Claims)
            .Where(claim => claim.Expect == Expectation.Holds && !claim.Statement.IsExistential)
            .Select(claim => claim.Statement)
            .ToArray();
        foreach (var kind in Enum.GetValues<FaultKind>())
        {
            var random = new Random((int)kind);
            random.Shuffle(statements);
            var planted = statements
                .Select(statement => PlantedFaults.Of(statement, kind).ToList())
                .Where(variants => variants.Count > 0)
                .Take(PerKind)
                .Select(variants => variants[random.Next(variants.Count)])
                .ToList();
            var trials = Partitioner.Create(planted, loadBalance: true).AsParallel().Select(Try).ToList();
            var found = trials.Sum(trial => trial.Found);
            var isFalse = trials.Count(trial => trial.IsFalse);
            var proved = trials.Count(trial => trial.IsProved);
            Markdown.Row(
                title,
                $"{kind}",
                $"{trials.Count}",
                $"{proved}",
                $"{trials.Count - proved - isFalse}",
                $"{isFalse}",
                $"{found} of {Seeds * isFalse} ({100.0 * found / (Seeds * isFalse):F1}%)"
            );
        }
    }

    private static (bool IsProved, bool IsFalse, int Found) Try(Statement statement)
    {
        var first = ClaimChecker.Check(statement, new AuditOptions());
        if (first.Verdict == Verdict.Proved)
        {
            return (true, false, 0);
        }

        var found = Enumerable
            .Range(2, Seeds - 1)
            .Select(seed => ClaimChecker.Check(statement, new AuditOptions { Seed = (ulong)seed }))
            .Append(first)
            .Count(result => result.Verdict.Fails());
        return (
            false,
            found > 0
                || ClaimChecker
                    .Check(statement, new AuditOptions { Seed = 0, Cases = 10 * Math.Max(1, first.Cases) })
                    .Verdict.Fails(),
            found
        );
    }
}
