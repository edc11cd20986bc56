using FoodWebVerify.Testing;

namespace FoodWebVerify.Claims.Tests;

/// <summary>
/// The claims of every file in papers/, for both test runners. Each is checked once, however many tests read it.
/// </summary>
internal static class PaperClaims
{
    public static IReadOnlyList<ClaimTest> All { get; } =
    [.. Repository.Papers().SelectMany(path => ClaimTests.Load(path))];

    /// <summary>The reason of each open claim, by its name.</summary>
    public static IReadOnlyDictionary<string, string> Open { get; } =
        File.ReadLines(Repository.PathOf("tests", "open-claims.tsv"))
            .Where(line => line.Length > 0 && !line.StartsWith('#'))
            .Select(line => line.Split('\t', 2))
            .ToDictionary(fields => fields[0], fields => fields[1]);

    /// <summary>Why the claim's test is skipped, or null. Being open does not excuse a fault of the tool.</summary>
    public static string ExcuseOf(ClaimTest test, IReadOnlyDictionary<string, string> open) =>
        open.TryGetValue(test.Name, out var reason) && test.Result.Fault is null ? reason : null;

    public static ClaimTest Named(string name) => All.Single(test => test.Name == name);
}
