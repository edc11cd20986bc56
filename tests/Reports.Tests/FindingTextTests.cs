using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Tests;

public class FindingTextTests
{
    [Fact]
    public void NumberedResultsAndConjecturesComeFirst()
    {
        var audit = Stored.Refuting(
            Claim("a", "where = '(8a)'")
                + Claim("b", "where = 'Theorem 1, proof'\nrole = 'step'")
                + Claim("c", "where = 'Theorem 2'")
                + Claim("d", "where = 'Appendix'\nrole = 'conjecture'")
        );
        Assert.Equal(["c", "d", "a", "b"], new Digest(audit).Findings.Select(finding => finding.Lead.Id));
    }

    [Theory]
    [InlineData("stable(P)", "`P` need not be linearly stable")]
    [InlineData("hopf(P, r)", "`P` need not have a Hopf bifurcation in `r`")]
    [InlineData("persistent(x)", "`x` need not persist")]
    [InlineData("not attracts(P)", "it can happen that the solution converges to `P`")]
    [InlineData("count() = 1", "the number of equilibria need not be as stated")]
    [InlineData("r > 1", "`r > 1` can fail")]
    [InlineData("stable(P) or r > 1", "the conclusion can fail")]
    public void AHeadingSaysWhatFails(string formula, string headline)
    {
        var entry = Entry.Of(Stored.Refuting(Claim("a", "")))[0];
        var check = Stored.Result.Claims.SelectMany(claim => claim.Checks).First() with
        {
            Part = CheckPart.Then,
            Formula = formula,
            Truth = Truth.False,
        };
        Assert.Equal(headline, Headline.Of(entry with { Result = entry.Result with { Checks = [check] } }));
    }

    [Fact]
    public void AFailureThroughTheSameErrorGetsALine()
    {
        var audit = Stored.Refuting(Claim("a", "") + Claim("b", "same_error_as = 'a'\nsays = 'Then `r>2`'"));
        var lines = audit.AsText("md").Split('\n');
        Assert.Single(lines, line => line.StartsWith("**As checked.**", StringComparison.Ordinal));
        Assert.Single(lines, line => line.StartsWith("- **b.**", StringComparison.Ordinal) && line.Contains("`r > 2`"));
    }

    private static string Claim(string id, string labels) => $"[[claim]]\nid = '{id}'\nthen = 'r > 1'\n{labels}\n";
}
