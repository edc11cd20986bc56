using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Testing;

/// <summary>The claims of a paper file as a list of tests that belongs to no test runner.</summary>
public static class ClaimTests
{
    /// <summary>
    /// Reads the file and gives one test for each claim, in the file's order. Nothing is checked until a test runs.
    /// </summary>
    /// <param name="path">The paper file. If it has faults, the exception lists each with its line and column.</param>
    /// <param name="seed">Decides every case that is drawn.</param>
    /// <param name="cases">How many cases must meet each claim's hypotheses; null for the defaults.</param>
    public static IReadOnlyList<ClaimTest> Load(string path, ulong seed = 1, int? cases = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cases ?? 1, nameof(cases));
        var paper = PaperLoader.Read(path);
        var options = new AuditOptions { Seed = seed, Cases = cases };
        return [.. paper.Claims.Select(claim => new ClaimTest(paper, claim, options))];
    }
}
