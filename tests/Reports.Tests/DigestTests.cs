using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Tests;

public class DigestTests
{
    [Fact]
    public void RanksByRoleAndCountsAnErrorOnce()
    {
        var digest = new Digest(Stored.Result);
        Assert.Equal(["always-stable trace", "range", "jacobian", "lyapunov", "empty"], Ids(digest.Findings));
        Assert.Equal(["figure-1"], Ids(digest.MinorNotes));
    }

    [Fact]
    public void AFailingRepairIsNoFinding()
    {
        var digest = new Digest(
            Stored.Result.With("stable-when-poor", claim => claim with { Verdict = Verdict.Refuted })
        );
        Assert.Equal((5, 10), (digest.Findings.Count, digest.Statements.Count));
    }

    [Fact]
    public void AnErrorIsMinorOnlyIfAllItsFailuresAre()
    {
        var digest = new Digest(
            Stored.Refuting(Claim("a", "caveat = 'misprint'") + Claim("b", "role = 'remark'\nsame_error_as = 'a'"))
        );
        Assert.Equal(["b a"], Ids(digest.Findings));
        Assert.Empty(digest.MinorNotes);
    }

    [Fact]
    public void FailuresShareAnErrorOnlyWhileItsSourceDoesNotHold()
    {
        var audit = Stored.Refuting(
            Claim("a", "") + Claim("b", "same_error_as = 'a'") + Claim("c", "same_error_as = 'a'")
        );
        Assert.Equal(["b c"], Ids(new Digest(audit with { Claims = [.. audit.Claims.Skip(1)] }).Findings));
        Assert.Equal(
            ["b", "c"],
            Ids(new Digest(audit.With("a", claim => claim with { Verdict = Verdict.Proved })).Findings)
        );
    }

    [Theory]
    [InlineData(Verdict.Proved, true)]
    [InlineData(Verdict.Undecided, false)]
    [InlineData(Verdict.Refuted, false)]
    internal void AResultIsSaidToStandOnlyIfItHolds(Verdict theorem, bool stands) =>
        Assert.Equal(
            stands,
            Stored
                .Result.With("prey-only", claim => claim with { Verdict = theorem })
                .AsText("md")
                .Contains("the result stands", StringComparison.Ordinal)
        );

    [Fact]
    public void SupportDoesNotMakeAResultStandThatItsFileExpectsToFail()
    {
        var audit = Stored.Result.With("prey-only", claim => claim with { Verdict = Verdict.Supported });
        Assert.Contains(
            "supported, though not proved: **the result stands",
            audit.AsText("md"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "result stands",
            audit.Edited("id = \"prey-only\"", "id = \"prey-only\"\nexpect = \"fails\"").AsText("md"),
            StringComparison.Ordinal
        );
    }

    private static string Claim(string id, string keys) => $"[[claim]]\nid = '{id}'\nthen = 'r < 0'\n{keys}\n";

    private static IEnumerable<string> Ids(IEnumerable<Finding> findings) =>
        findings.Select(finding => string.Join(' ', finding.Failures.Select(entry => entry.Id)));
}
