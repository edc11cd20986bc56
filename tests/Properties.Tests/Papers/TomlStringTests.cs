using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Papers;

public class TomlStringTests
{
    [Theory]
    [InlineData(@"\nu", "a line break and 'u'")]
    [InlineData(@"\ne", "a line break and 'e'")]
    [InlineData(@"\to", "a tab and 'o'")]
    [InlineData(@"\rightarrow", "a line break and 'ightarrow'")]
    public void WarnsOfAnEscapeThatMayBeLatex(string command, string reading)
    {
        var paper = PaperLoader.Parse(Titled($"\"a {command} b\""), "p.toml");
        var warning = Assert.Single(paper.Warnings);
        Assert.Contains($"'{command}' is read as {reading}", warning.Message, StringComparison.Ordinal);
        Assert.Equal(3, warning.Position.Line);
    }

    [Theory]
    [InlineData("\"a \\\\nu\"")]
    [InlineData("'a \\nu'")]
    [InlineData("\"a\\n u\"")]
    [InlineData("\"a\\nx\"")]
    public void LeavesPlainEscapesAlone(string title) =>
        Assert.Empty(PaperLoader.Parse(Titled(title), "p.toml").Warnings);

    [Theory]
    [InlineData("“")]
    [InlineData("“”")]
    public void ReadsCurlyQuotesBetweenStraightOnes(string title) =>
        Assert.Equal(title, PaperLoader.Parse(Titled($"\"{title}\""), "p.toml").Title);

    [Fact]
    public void MixedQuotesStillOpenAStringOfSeveralLines() =>
        Assert.Equal("Prey", PaperLoader.Parse(Titled("\"“\"\nPrey\"\"\""), "p.toml").Title);

    private static string Titled(string title) =>
        $"format = 1\n[paper]\ntitle = {title}\n[model]\nequations = \"x' = -x\"\n";
}
