using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Proofs;

/// <summary>The quantities that a proof prints, in models where they are known in closed form.</summary>
public class ComputedProofTests
{
    private const string Predation = """
        equations = "x' = x*(1 - x/K) - x*y/(1 + x)\ny' = x*y/(1 + x) - y/2"
        parameters = ["K"]
        [model.points]
        Prey = ["K", "0"]
        Both = { alive = ["x", "y"] }
        """;

    // The growth rate K/(1 + K) - 1/2 changes only because the point moves.
    [Fact]
    public void TheSpeedOfAnInvasionFollowsThePoint()
    {
        var text = Proof(Predation, "given = 'K = 1'\nthen = 'transcritical(Prey, K)'");
        Assert.Contains("the velocity `[1, 0]`", text, StringComparison.Ordinal);
        Assert.Contains("the speed `1/(K + 1)^2`", text, StringComparison.Ordinal);
        Assert.DoesNotContain("Suppose", text, StringComparison.Ordinal);
    }

    // At x = 1 the trace is (K - 3)/(2 K), and the determinant (K - 1)/(4 K).
    [Fact]
    public void AHopfExampleGivesItsSpeed()
    {
        var text = Proof(Predation, "for = 'some'\nthen = 'hopf(Both, K)'");
        Assert.Contains("`charpoly(Both, 2)` is `1/6`", text, StringComparison.Ordinal);
        Assert.Contains("is `-0.166667`", text, StringComparison.Ordinal);
    }

    // In polar coordinates about (2, 2), r' = r (1 - r²)/10, so the multiplier is exp(-2 pi/5).
    [Fact]
    public void ACycleIsGivenWithItsRangeAndMultiplier()
    {
        const string Growth = "(1 - (x - 2)^2 - (y - 2)^2)/10";
        var model = $"equations = \"x' = (x - 2)*{Growth} - (y - 2)\\ny' = (y - 2)*{Growth} + (x - 2)\"";
        var text = Proof(model, "for = 'observable'\nthen = 'periodic()'");
        Assert.Contains("`x` between `1` and `3`", text, StringComparison.Ordinal);
        Assert.Contains("multipliers are `1` and `0.285`", text, StringComparison.Ordinal);
    }

    [Fact]
    public void AStableEquilibriumIsGivenWithItsJacobian()
    {
        var text = Proof(Predation, "for = 'observable'\ngiven = 'K = 2'\nthen = 'limit(x) = 1'");
        Assert.Contains("`[[-1/4, -1/2], [1/4, 0]]`", text, StringComparison.Ordinal);
    }

    private static string Proof(string model, string claim)
    {
        var paper = PaperLoader.Parse($"format = 1\n[model]\n{model}\n[[claim]]\nid = 'a'\n{claim}\n", "told.toml");
        var result = ClaimChecker.Check(paper.Claims[0].Statement, new AuditOptions { Cases = 20 });
        Assert.Equal(Verdict.Proved, result.Verdict);
        return string.Join(' ', result.Proof);
    }
}
