using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>Each row of docs/recipes.md gets the verdict that stands beside it.</summary>
public partial class RecipeTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs", "recipes.md"));

    public static TheoryData<string, string> Rows()
    {
        var rows = new TheoryData<string, string>();
        foreach (var line in Page.Split('\n').Where(line => line.StartsWith('|')).Skip(2))
        {
            var cells = line.Split('|', StringSplitOptions.TrimEntries);
            rows.Add(cells[2], cells[3]);
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void TheRowGetsItsVerdict(string keys, string verdict)
    {
        var models = Page.Split("```")[1]["toml".Length..];
        var lines = Code().Matches(keys).Select(match => match.Groups[1].Value);
        var paper = PaperLoader.Parse($"{models}[[claim]]\nid = 'row'\n{string.Join('\n', lines)}\n", "recipes.toml");

        var result = DeepStack.Run(() =>
            ClaimChecker.Check(paper.Claims[0].Statement, new AuditOptions { Cases = 50 })
        );

        Assert.Equal(verdict, result.Verdict.ToString(), ignoreCase: true);
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();
}
