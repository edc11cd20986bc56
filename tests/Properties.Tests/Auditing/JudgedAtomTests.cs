using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>False statements about all solutions that samples do not expose must not be supported by them.</summary>
public class JudgedAtomTests
{
    [Theory]
    [InlineData("(1 - x)/(x - 2)^2", "dissipative()")]
    [InlineData("x*(1 - x)", "invariant((x - 2)^3 >= 0)")]
    public void APoleOrAnEdgeWithoutANormalGivesNoSupport(string rate, string conclusion)
    {
        var text = $"format = 1\n[model]\nequations = \"x' = {rate}\"\n[[claim]]\nid = 'a'\nthen = '{conclusion}'\n";
        var statement = PaperLoader.Parse(text, "judged.toml").Claims[0].Statement;

        Assert.False(ClaimChecker.Check(statement, new AuditOptions { Cases = 20 }).Verdict.Holds());
    }
}
