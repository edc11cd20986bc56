using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>
/// The claims under tests/Keyed, whose `expect` is the truth. A comment "# only: never proved" or "# only: never
/// accused" in a claim allows `supported` and `undecided` too.
/// </summary>
public class KeyedClaimTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Keyed");

    // KeyedSolutionTests holds these to weaker terms.
    private static readonly string Solutions = Path.Combine(Folder, "solutions");

    public static TheoryData<string, string> Claims()
    {
        var claims = new TheoryData<string, string>();
        foreach (
            var path in Directory
                .GetFiles(Folder, "*.toml", SearchOption.AllDirectories)
                .Where(path => Path.GetDirectoryName(path) != Solutions)
                .Order(StringComparer.Ordinal)
        )
        {
            foreach (var claim in PaperLoader.Read(path).Claims)
            {
                claims.Add(Path.GetRelativePath(Folder, path), claim.Id);
            }
        }

        return claims;
    }

    [Theory]
    [MemberData(nameof(Claims))]
    public void TheVerdictMeetsTheKey(string file, string id)
    {
        var paper = PaperLoader.Read(Path.Combine(Folder, file));
        var index = paper.Claims.Select(claim => claim.Id).ToList().IndexOf(id);
        var claim = paper.Claims[index];
        var mayStayOpen = paper.Text.Split("[[claim]]")[index + 1].Contains("# only: never", StringComparison.Ordinal);

        // A fault of the tool is thrown from here, and so never passes for `undecided`.
        var result = DeepStack.Run(() => ClaimChecker.Check(claim.Statement, new AuditOptions()));

        Assert.NotNull(claim.Expect);
        var isOpen = result.Verdict is Verdict.Supported or Verdict.Undecided;
        Assert.True(result.Meets(claim.Expect) || (mayStayOpen && isOpen), $"{result.Verdict}: {result.Reason}");
    }
}
