using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Testing;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>The proved claims that one false case would contradict: those about all cases and no solution.</summary>
internal static class ProvedClaims
{
    private const int TextbookCases = 200;

    /// <summary>The papers and the textbook sets, relative to the repository.</summary>
    public static IEnumerable<string> Files =>
        Repository
            .Papers()
            .Concat(Directory.GetFiles(Repository.PathOf("tests", "Textbook"), "*.toml").Order(StringComparer.Ordinal))
            .Select(path => Path.GetRelativePath(Repository.Root, path));

    public static ProbedClaim[] Probe(string file, int seed, int cases)
    {
        var path = Repository.PathOf(file);
        var isProved = ProvedBy(path);
        var ids = ClaimTests.Load(path, cases: TextbookCases).Where(IsProbed).Where(isProved).Select(test => test.Id);
        return Drivers.Probe(path, ids, seed, cases);
    }

    private static bool IsProbed(ClaimTest test)
    {
        var claim = ClaimBinder.Bind(test.Claim.Statement);
        return !claim.IsExistential && !claim.Parts.Any(part => part.Goal.IsAboutSolutions);
    }

    // Claims.Tests holds a paper's snapshot to its audit, so that need not be repeated here.
    private static Func<ClaimTest, bool> ProvedBy(string path)
    {
        if (!Repository.Papers().Contains(path))
        {
            return test => test.Result.Verdict == Verdict.Proved;
        }

        var name = $"{Path.GetFileNameWithoutExtension(path)}.verified.txt";
        var proved = File.ReadLines(Repository.PathOf("tests", "Claims.Tests", "Snapshots", name))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields is [_, "proved", ..])
            .Select(fields => fields[0])
            .ToHashSet();
        return test => proved.Contains(test.Id);
    }
}
