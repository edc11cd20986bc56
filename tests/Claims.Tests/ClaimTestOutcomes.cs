using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Testing;

namespace FoodWebVerify.Claims.Tests;

/// <summary>When the test of a claim passes, fails or is skipped. Both runners call the same code.</summary>
public class ClaimTestOutcomes
{
    private const string Proved = "then = 'rate(x) < x'";
    private const string Supported = "then = 'sin(b) < b'";
    private const string Refuted = "then = 'rate(x) > 0'";
    private const string Undecided = "then = 'sqrt(-b) > 0'";

    private static readonly AuditOptions Quick = new() { Cases = 100 };

    [Theory]
    [InlineData(Proved, "proved supported undecided holds")]
    [InlineData(Supported, "supported undecided holds")]
    [InlineData(Undecided, "undecided")]
    [InlineData(Refuted, "refuted fails")]
    public void AStrongerVerdictMeetsAWeakerExpect(string claim, string met)
    {
        string[] all = ["proved", "supported", "undecided", "holds", "refuted", "vacuous", "fails"];
        var passing = all.Where(expect => Record.Exception(Test($"{claim}\nexpect = '{expect}'").Run) is null);
        Assert.Equal(met.Split(' '), passing);
    }

    [Theory]
    [InlineData("")]
    [InlineData("expect = 'undecided'")]
    [InlineData("expect = 'holds'")]
    [InlineData("expect = 'fails'")]
    public void AFaultFailsWhateverTheExpect(string expect)
    {
        var error = Assert.Throws<ClaimTestException>(Test($"{Proved}\n{expect}", isBroken: true).Run);
        Assert.Contains("a/c could not be checked (InputException", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void BeingOpenExcusesAVerdictButNoFault()
    {
        var open = new Dictionary<string, string> { ["a/c"] = "too hard" };
        Assert.Equal("too hard", PaperClaims.ExcuseOf(Test(Refuted), open));
        Assert.Null(PaperClaims.ExcuseOf(Test(Refuted, isBroken: true), open));
    }

    private static ClaimTest Test(string body, bool isBroken = false)
    {
        var paper = PaperLoader.Parse(
            $"format = 1\n[model]\nequations = \"x' = x*(1 - b*x)\"\nparameters = ['b']\n[[claim]]\nid = 'c'\n{body}",
            "a.toml"
        );
        var claim = paper.Claims[0];
        if (isBroken)
        {
            claim = claim with { Statement = claim.Statement with { Then = [new NameNode("undeclared")] } };
        }

        return new ClaimTest(paper with { Claims = [claim] }, claim, Quick);
    }
}
