using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>What a claim says at one case. tests/SecondReading/README.md defines the answers.</summary>
internal enum Answer
{
    True,
    False,
    Outside,
    Inside,
    Unknown,
}

internal sealed record GeneratedCase(string Claim, Dictionary<string, string> Values, Answer Answer);

internal sealed record GeneratedPaper(string Paper, GeneratedCase[] Cases);

internal sealed record RestatedGroup(string Kind, string[] Papers);

internal sealed record ProbedClaim(string Id, int True, int False, int Outside, int Unknown, JsonElement FalseCases);

/// <summary>Runs the scripts of tests/SecondReading.</summary>
internal static class Drivers
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter() },
    };

    public static List<GeneratedPaper> Generate(int seed, int claims) =>
        Lines<GeneratedPaper>(Run("generate.py", "--seed", Text(seed), "--claims", Text(claims)));

    public static List<RestatedGroup> Restate(int seed, int groups) =>
        Lines<RestatedGroup>(Run("restate.py", "--seed", Text(seed), "--groups", Text(groups)));

    /// <summary>The claims must be about formulas and equilibria. It throws if Python cannot read one.</summary>
    public static ProbedClaim[] Probe(string paper, IEnumerable<string> ids, int seed, int cases)
    {
        string[] arguments = [Script("probe.py"), paper, "--seed", Text(seed), "--cases", Text(cases), "--claims"];
        var output = Output(Tool.RunOn(JsonSerializer.SerializeToUtf8Bytes(ids), PythonInterpreter.Path, arguments));
        var probed = JsonSerializer.Deserialize<ProbeResult>(output, Json);
        var unread = probed.Skipped.Where(claim => claim.Reason != "it is about solutions").ToList();
        return unread.Count == 0 ? probed.Claims : throw new InvalidDataException(string.Join('\n', unread));
    }

    private static string Script(string name) => Repository.PathOf("tests", "SecondReading", name);

    private static string Run(string script, params string[] arguments) =>
        Output(Tool.Run(PythonInterpreter.Path, [Script(script), .. arguments]));

    private static string Output((int Exit, string Output)? run) =>
        run is (0, var output)
            ? output
            : throw new InvalidOperationException($"A driver failed: {run?.Output.Split("Traceback")[^1]}");

    private static List<T> Lines<T>(string output) =>
        [
            .. output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => JsonSerializer.Deserialize<T>(line, Json)),
        ];

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    internal sealed record SkippedClaim(string Id, string Reason);

    internal sealed record ProbeResult(ProbedClaim[] Claims, SkippedClaim[] Skipped);
}
