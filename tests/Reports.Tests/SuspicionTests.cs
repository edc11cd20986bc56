using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Tests;

public class SuspicionTests
{
    private static readonly AuditResult Suspected = Stored
        .Refuting("[[claim]]\nid = 'a'\nthen = 'bounded()'\n")
        .With("a", claim =>
            claim with
            {
                Verdict = Verdict.Undecided,
                Evidence = Evidence.Numerical,
                Suspicion = "It seems to grow.",
                Witness = new Witness { Parameters = new Dictionary<string, string> { ["r"] = "37" } },
            }
        );

    [Theory]
    [InlineData("md")]
    [InlineData("junit")]
    [InlineData("py")]
    public void AReportShowsTheCaseUnderItsOwnHeading(string format)
    {
        var text = Suspected.AsText(format);
        Assert.Contains("Worth a look", text, StringComparison.Ordinal);
        Assert.Contains("r = 37", text, StringComparison.Ordinal);
    }

    [Fact]
    public void ASuspicionIsNoFinding()
    {
        var digest = new Digest(Suspected);
        Assert.Empty(digest.Findings.Concat(digest.MinorNotes));
        Assert.Contains("has no finding", Suspected.AsText("md"), StringComparison.Ordinal);
        Assert.DoesNotContain("Counterexample.", Suspected.AsText("md"), StringComparison.Ordinal);
    }

    [Fact]
    public void ASuspicionFailsItsTest() =>
        Assert.Contains("type=\"suspicion\"", Suspected.AsText("junit"), StringComparison.Ordinal);

    [Fact]
    public void OnlyAnUndecidedClaimIsStoredWithASuspicion()
    {
        Assert.Equal("It seems to grow.", ResultJson.Read(Suspected.AsText("json"), "a.json").Claims[0].Suspicion);
        var refuted = Suspected.With("a", claim => claim with { Verdict = Verdict.Refuted });
        Assert.Throws<InvalidDataException>(() => ResultJson.Read(refuted.AsText("json"), "a.json"));
    }
}
