using System.Text;
using System.Xml.Linq;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;

namespace FoodWebVerify.Reports.Tests;

public class TextFormatTests
{
    [Fact]
    public Task Markdown() => Verify(Stored.Result.AsText("md"), "md").UseDirectory("Snapshots");

    [Fact]
    public Task OverviewInMarkdown() =>
        Verify(
                Encoding.UTF8.GetString(
                    Overview.Markdown([Stored.Result, Stored.Refuting("[[claim]]\nid = 'a'\nthen = 'r < 0'")])
                ),
                "md"
            )
            .UseDirectory("Snapshots");

    [Theory]
    [InlineData("# one\n- two", @"\# one - two")]
    [InlineData("1. <img src=x> ![a](b)", @"1\. \<img src=x\> !\[a\](b)")]
    [InlineData(
        "@team see #12 at https://example.org :tada:",
        @"@&#8288;team see \#&#8288;12 at https\://example.org \:tada:"
    )]
    public void MarkdownInTheUsersTextStaysText(string text, string escaped) =>
        Assert.Contains(escaped + "\n", Stored.Refuting("", title: text).AsText("md"), StringComparison.Ordinal);

    [Fact]
    public void JUnitFailsTheClaimsThatFailTheAudit()
    {
        var suite = XDocument.Parse(Stored.Result.AsText("junit")).Descendants("testsuite").Single();
        string[] With(string child) =>
            [
                .. suite
                    .Elements("testcase")
                    .Where(test => test.Element(child) is not null)
                    .Select(test => (string)test.Attribute("name")!),
            ];

        // "always-stable" fails as its file expects.
        Assert.Equal(["jacobian", "lyapunov", "trace", "range", "figure-1", "empty"], With("failure"));
        Assert.Equal(["nested"], With("skipped"));
        Assert.Equal(
            (11, 6, 1),
            ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("skipped")!)
        );
    }

    [Fact]
    public void StrictJUnitLacksThreeAttributesAndNothingElse()
    {
        string[] Attributes(string format) =>
            [
                .. XDocument
                    .Parse(Stored.Result.AsText(format))
                    .Descendants()
                    .Attributes()
                    .Select(attribute => $"{attribute.Parent.Name}/@{attribute.Name}"),
            ];

        Assert.Equal(
            ["testsuites/@skipped", "testcase/@file", "testcase/@line"],
            Attributes("junit").Except(Attributes("junit-strict"))
        );
    }

    [Fact]
    public void JUnitStaysXmlWhateverTheTitle() =>
        Assert.Contains(
            "]]> <a/>",
            XDocument
                .Parse(Stored.Refuting("", title: "\0]]>\u001b<a/>\ud800").AsText("junit"))
                .Descendants("property")
                .First()
                .LastAttribute!.Value,
            StringComparison.Ordinal
        );

    [Fact]
    public void AnInterruptedAuditSaysSo()
    {
        var partial = Stored.Result with { Interrupted = true, Claims = [Stored.Result.Claims[0]] };
        Assert.Contains(
            "**This audit was interrupted.** It covers 1 of the 11 claims",
            partial.AsText("md"),
            StringComparison.Ordinal
        );
        Assert.Equal(10, XDocument.Parse(partial.AsText("junit")).Descendants("skipped").Count());
    }

    [Fact]
    public void TheDiffIgnoresLayoutAndWording()
    {
        var revised = Stored
            .Result.Edited("\"β > d_y\"", "\"(β)>d_y\" # as before")
            .Edited("is always stable", "never loses stability");
        Assert.StartsWith(
            "No statement or verdict changed. 11 claims are unchanged",
            ResultDiff.Describe(Stored.Result, revised),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public Task Diff()
    {
        var revised = Stored
            .Result.Edited("-K/(1 + K)^2]", "-K/(1 + K)]")
            .With("jacobian", claim => new ClaimResult
            {
                Id = claim.Id,
                Verdict = Verdict.Proved,
                Evidence = Evidence.Certified,
            })
            .Edited("+ y/β", "+ 2*y/β")
            .With("cycles", claim => Stored.Result.Claims.Single(other => other.Id == "range") with { Id = claim.Id })
            .Edited("id = \"empty\"", "id = \"renamed\"")
            .With("empty", claim => claim with { Id = "renamed" });
        return Verify(ResultDiff.Describe(Stored.Result, revised with { Seed = 2 })).UseDirectory("Snapshots");
    }
}
