using FoodWebVerify.Properties.Checking.Verdicts;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>
/// Holds the goals and the verdicts against the Python reading. Each test also bounds how much may stay unknown, so
/// that it cannot pass by knowing nothing.
/// </summary>
public class SecondReadingTests
{
    private const int Seed = 1;

    private readonly ITestOutputHelper output;

    public SecondReadingTests(ITestOutputHelper output) => this.output = output;

    public static TheoryData<string> Files => [.. ProvedClaims.Files];

    [SkippableTheory]
    [MemberData(nameof(Files))]
    public void NoProvedClaimHasAFalseCase(string file)
    {
        RequirePython();

        // The first case is drawn freely, and the second on an edge.
        var probed = ProvedClaims.Probe(file, Seed, cases: 2);

        var confirmed = probed.Count(claim => claim.True > 0);
        output.WriteLine($"{confirmed} of {probed.Length} claims have a true case.");
        Assert.Empty(probed.Where(claim => claim.False > 0).Select(claim => $"{claim.Id}: {claim.FalseCases}"));
        Assert.NotEmpty(probed);
        Assert.InRange(confirmed, 0.7 * probed.Length, probed.Length);
    }

    [SkippableFact]
    public void GeneratedClaimsAreReadAlike()
    {
        RequirePython();
        var trial = new GeneratedTrial();

        trial.Run(Drivers.Generate(Seed, claims: 900), auditEvery: 7);

        output.WriteLine($"Unknown: {trial.UnknownToBinder:P1} in C#, {trial.UnknownToPython:P1} in Python.");
        Assert.True(trial.Failures.Length == 0, trial.Failures);
        Assert.InRange(trial.UnknownToBinder, 0, 0.15);
        Assert.InRange(trial.UnknownToPython, 0, 0.15);
        Assert.All([Answer.True, Answer.False, Answer.Outside], answer =>
            Assert.InRange(trial.Share(pair => pair == (answer, answer)), 0.1, 1)
        );
        Assert.InRange(trial.Verdicts.Count(verdict => verdict == Verdict.Proved), 20, int.MaxValue);
    }

    [SkippableFact]
    public void RestatedClaimsGetNoContraryVerdicts()
    {
        RequirePython();
        var trial = new RestatedTrial();

        trial.Run(Drivers.Restate(Seed, groups: 6));

        output.WriteLine($"{trial.Settled} of {trial.Claims} claims are settled in every wording.");
        Assert.True(trial.Failures.Length == 0, trial.Failures);
        Assert.InRange(trial.Settled, trial.Claims / 2, trial.Claims);
    }

    private static void RequirePython() => Skip.If(PythonInterpreter.Path is null, PythonInterpreter.Missing);
}
