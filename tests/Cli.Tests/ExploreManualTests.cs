using System.Text.RegularExpressions;

namespace FoodWebVerify.Cli.Tests;

/// <summary>The examples of docs/explore.md and docs/import.md do what the pages say.</summary>
public class ExploreManualTests
{
    [Fact]
    public void TheSessionsShowTheRealOutput()
    {
        using var space = new Workspace();
        space.Write("prey.toml", Blocks("explore.md", "toml").First());
        space.Write("sirs.toml", Blocks("explore.md", "toml").Last());
        var sessions = Blocks("explore.md", "console");
        Assert.Equal(5, sessions.Count);
        foreach (var lines in sessions.Select(session => session.Split('\n')))
        {
            var outcome = space.Run(
                terminal => terminal with { Error = terminal.Out },
                [.. lines[0].Split(' ')[2..].Select(word => word is "prey.toml" or "sirs.toml" ? "~/" + word : word)]
            );
            Assert.Equal(string.Join('\n', lines[1..]), outcome.Out);
        }
    }

    [Fact]
    public void TheLatexExampleIsTheSameModel()
    {
        using var space = new Workspace();
        space.Write("prey.tex", Blocks("import.md", "latex").Single());
        space.Run("import", "~/prey.tex", "--out", "~/prey.toml");
        Assert.Contains(
            "1  1.5  unstable focus  0.0625 ± 0.428478i",
            space.Run("equilibria", "~/prey.toml").Out,
            StringComparison.Ordinal
        );
    }

    private static List<string> Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Repository.PathOf("docs", page)).ReplaceLineEndings("\n"),
                    $"```{language}\n(.*?)```",
                    RegexOptions.Singleline
                )
                .Select(match => match.Groups[1].Value),
        ];
}
