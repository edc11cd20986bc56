using System.Text;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Reports.Tests;

/// <summary>The results that the tests render.</summary>
internal static class Stored
{
    /// <summary>
    /// A result written in format 1. Every later release must open it, so the file is never edited or made again.
    /// </summary>
    public static string Json { get; } =
        File.ReadAllText(Repository.PathOf("tests", "Reports.Tests", "Stored", "format-1.json"));

    public static AuditResult Result { get; } = ResultJson.Read(Json, "format-1.json");

    public static byte[] As(this AuditResult result, string format) => ReportFormat.Find(format)!.Render(result);

    public static string AsText(this AuditResult result, string format) => Encoding.UTF8.GetString(result.As(format));

    public static AuditResult With(this AuditResult result, string id, Func<ClaimResult, ClaimResult> change) =>
        result with
        {
            Claims = [.. result.Claims.Select(claim => claim.Id == id ? change(claim) : claim)],
        };

    public static AuditResult Edited(this AuditResult result, string old, string replacement)
    {
        Assert.Contains(old, result.Paper.Text, StringComparison.Ordinal);
        return result with
        {
            Paper = PaperLoader.Parse(
                result.Paper.Text.Replace(old, replacement, StringComparison.Ordinal),
                result.Paper.Path
            ),
        };
    }

    /// <summary>A paper with one species and these claims, each of them refuted.</summary>
    public static AuditResult Refuting(string claims, string title = "Title")
    {
        var paper = PaperLoader.Parse(
            $"format = 1\n[paper]\ntitle = 'Title'\n[model]\nequations = \"x' = r*x\"\nparameters = ['r']\n{claims}",
            "paper.toml"
        ) with
        {
            Title = title,
        };
        return new AuditResult
        {
            Paper = paper,
            Version = "1",
            Seed = 1,
            Claims =
            [
                .. paper.Claims.Select(claim => new ClaimResult
                {
                    Id = claim.Id,
                    Verdict = Verdict.Refuted,
                    Evidence = Evidence.Certified,
                }),
            ],
        };
    }
}
