using System.Collections.Concurrent;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Tests.SecondReading;

namespace FoodWebVerify.Benchmarks.Auditing;

/// <summary>The tests of docs/second-reading.md at length. Whatever goes wrong is printed as a paper file.</summary>
internal static class SecondReadingBenchmark
{
    // The tests use seed 1.
    private const int FirstSeed = 2;
    private const int Batches = 40;
    private const int ClaimsInBatch = 500;
    private const int AuditEvery = 13;
    private const int RestatedGroups = 30;
    private const int ProbedCases = 6;

    public static void Generated()
    {
        var trial = new GeneratedTrial();
        var seeds = Partitioner.Create(Enumerable.Range(FirstSeed, Batches), EnumerablePartitionerOptions.NoBuffering);
        foreach (var batch in seeds.AsParallel().AsOrdered().Select(RunBatch))
        {
            trial.Add(batch);
        }

        Markdown.Heading("Generated claims");
        Markdown.Paragraph($"{trial.Claims:N0} claims at {trial.Cases.Count:N0} cases.");
        var answers = Enum.GetValues<Answer>();
        Markdown.Table(["C#, against Python's", .. answers.Select(answer => $"{answer}")]);
        foreach (var bound in answers.Where(answer => answer != Answer.Inside))
        {
            var counts = answers.Select(python => trial.Cases.Count(pair => pair == (bound, python)));
            Markdown.Row([$"{bound}", .. counts.Select(count => $"{count:N0}")]);
        }

        Markdown.Paragraph($"Unknown: {trial.UnknownToBinder:P1} in C#, {trial.UnknownToPython:P1} in Python.");
        Conclude(trial);
    }

    public static void Restated()
    {
        var trial = new RestatedTrial();
        trial.Run(Drivers.Restate(FirstSeed, RestatedGroups));
        Console.Error.WriteLine(trial.Failures);

        Markdown.Heading("Restated claims");
        Markdown.Paragraph($"{trial.Settled:N0} of {trial.Claims:N0} claims are settled in every wording.");
        Conclude(trial);
    }

    public static void Probed()
    {
        Markdown.Heading("Proved claims");
        Markdown.Table("file", "claims", "with a true case", "true", "false", "outside", "unknown");
        foreach (var file in ProvedClaims.Files)
        {
            var probed = ProvedClaims.Probe(file, FirstSeed, ProbedCases);
            int[] counts =
            [
                probed.Length,
                probed.Count(claim => claim.True > 0),
                probed.Sum(claim => claim.True),
                probed.Sum(claim => claim.False),
                probed.Sum(claim => claim.Outside),
                probed.Sum(claim => claim.Unknown),
            ];
            Markdown.Row([file, .. counts.Select(count => $"{count:N0}")]);
            foreach (var claim in probed.Where(claim => claim.False > 0))
            {
                Console.Error.WriteLine($"{claim.Id}: {claim.FalseCases}");
            }
        }
    }

    private static GeneratedTrial RunBatch(int seed)
    {
        var trial = new GeneratedTrial();
        trial.Run(Drivers.Generate(seed, ClaimsInBatch), AuditEvery);
        Console.Error.WriteLine($"Seed {seed} is done.\n{trial.Failures}".TrimEnd());
        return trial;
    }

    private static void Conclude(Trial trial)
    {
        var verdicts = Enum.GetValues<Verdict>()
            .Select(verdict => $"{trial.Verdicts.Count(found => found == verdict):N0} {verdict}");
        Markdown.Paragraph($"{trial.Verdicts.Count:N0} audits: {string.Join(", ", verdicts)}.");
        Markdown.Paragraph($"{trial.Disagreements.Count} disagreements and {trial.Faults.Count} faults.");
    }
}
