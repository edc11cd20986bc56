using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Auditing;

public sealed class BifurcationNoteTests
{
    [Theory]
    [InlineData("hopf-true-value.toml", "`b1` ≈ `2.11379`")]
    [InlineData("hopf-on-implicit-branch.toml", "`h` ≈ `0.044956")]
    public void AMisplacedHopfPointIsGivenItsValue(string file, string value)
    {
        var claim = PaperLoader.Read(Repository.PathOf("tests", "Keyed", "equilibria", file)).Claims[0];

        var result = DeepStack.Run(() => ClaimChecker.Check(claim.Statement, new AuditOptions()));

        var note = Assert.Single(result.Notes);
        Assert.Contains(value, note, StringComparison.Ordinal);
        Assert.Contains("floating point", note, StringComparison.Ordinal);
    }

    // The predator invades where c = 1/b.
    [Theory]
    [InlineData("0.45", true)]
    [InlineData("0.50", false)]
    public void OnlyAMisplacedTranscriticalPointIsGivenItsValue(string printed, bool isMisplaced)
    {
        var result = Examples.Check(
            $"for = 'some'; at = {{ b = 2 }}; then = ['transcritical(E1, c)', 'c ~ {printed}']"
        );

        Assert.Equal(isMisplaced ? Verdict.Refuted : Verdict.Proved, result.Verdict);
        Assert.Equal(isMisplaced, result.Notes.Any(note => note.Contains("`c` ≈ `0.5", StringComparison.Ordinal)));
    }

    // x (1 - x) = h has a double root at h = 1/4.
    [Fact]
    public void AMisplacedFoldIsGivenItsValue()
    {
        const string Text = """
            format = 1
            [model]
            equations = ["x' = x*(1 - x) - h"]
            parameters = ["h"]
            points = { E = { alive = ["x"] } }
            [[claim]]
            id = "fold"
            for = "some"
            then = ["fold(E, h)", "h ~ 0.21"]
            """;

        var result = ClaimChecker.Check(PaperLoader.Parse(Text, "fold.toml").Claims[0].Statement, Examples.Quick);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains("`h` ≈ `0.25", Assert.Single(result.Notes), StringComparison.Ordinal);
    }
}
