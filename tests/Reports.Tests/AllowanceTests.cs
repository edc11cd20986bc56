using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Tests;

public class AllowanceTests
{
    private static readonly Dictionary<string, string> Values = new() { ["r"] = "2/3" };
    private static readonly AuditResult Refuted = Stored.Refuting("[[claim]]\nid = 'a'\nthen = 'r != 2/3'\n");

    private static readonly AuditResult Rounded = Refuted.With("a", claim =>
        claim with
        {
            Minor = new Mitigation(MinorCause.Rounding, Verdict.Proved, "It holds at `r = 2/3`.") { Values = Values },
        }
    );

    [Theory]
    [InlineData("Proved", "holds except where `3*r = 2` (proved elsewhere)")]
    [InlineData("Supported", "holds except where `3*r = 2` (supported elsewhere, not proved)")]
    [InlineData("Undecided", "fails in a case where `3*r = 2`, and there may be other exceptions")]
    public void PageOneGivesTheExceptionWithItsGrade(string elsewhere, string clause)
    {
        var stored = ResultJson.Read(Excepted(Enum.Parse<Verdict>(elsewhere)).AsText("json"), "a.json");
        var text = stored.AsText("md");
        Assert.Contains(clause, text[..text.IndexOf("Contents.", StringComparison.Ordinal)], StringComparison.Ordinal);
    }

    [Fact]
    public void AMitigatedFailureIsAMinorNoteThatGivesItsValues()
    {
        var stored = ResultJson.Read(Rounded.AsText("json"), "a.json");
        var digest = new Digest(stored);
        Assert.Equal((0, 1), (digest.Findings.Count, digest.MinorNotes.Count));
        Assert.Equal(Values, stored.Claims[0].Minor!.Values);
        Assert.Contains("It holds at `r = 2/3`.", stored.AsText("md"), StringComparison.Ordinal);
    }

    [Fact]
    public void AnAllowanceIsStoredOnlyWithItsVerdict()
    {
        foreach (var result in new[] { Rounded, Excepted(Verdict.Proved) })
        {
            var proved = result.With("a", claim => claim with { Verdict = Verdict.Proved });
            Assert.Throws<InvalidDataException>(() => ResultJson.Read(proved.AsText("json"), "a.json"));
        }
    }

    private static AuditResult Excepted(Verdict elsewhere) =>
        Refuted.With("a", claim =>
            claim with
            {
                Verdict = Verdict.Supported,
                Except = new EdgeFailure([new FailingEdge("3*r = 2", new Witness { Parameters = Values })], elsewhere),
            }
        );
}
