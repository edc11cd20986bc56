using System.Text.Json.Nodes;
using System.Xml.Linq;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Cli.Tests;

/// <summary>The claim "broken" is given a statement that no reader lets through, so that its check throws.</summary>
public sealed class FaultTests : IDisposable
{
    private const string Text = """
        format = 1
        [model]
        equations = "x' = x*(1 - b*x)"
        parameters = ["b"]
        [[claim]]
        id = "true"
        then = "rate(x) < x"
        expect = "holds"
        [[claim]]
        id = "broken"
        then = "rate(x) < 2*x"
        expect = "undecided"
        [[claim]]
        id = "false"
        then = "rate(x) > 0"

        """;

    private const string StackFrame = "at FoodWebVerify.";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("expect = 'fails'")]
    public void TheExitCodeIs70WhateverTheOthersExpect(string lastExpect)
    {
        var outcome = Audit(Text + lastExpect);
        Assert.Equal(70, outcome.Code);
        Assert.Contains("a fault in fwverify:\n  broken: InputException: ", outcome.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("is met", outcome.Out, StringComparison.Ordinal);
        Assert.Contains("internal error in the check of a/broken", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void OnlyThatClaimLosesItsVerdict()
    {
        Audit(Text);
        var claims = JsonNode.Parse(workspace.Read("out/a.json"))["claims"].AsArray();
        Assert.Equal(["proved", "undecided", "refuted"], claims.Select(claim => (string)claim["verdict"]));
        Assert.Equal([false, true, false], claims.Select(claim => claim["fault"] is not null));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheTraceGoesToStandardErrorOnRequestAndIntoNoFile(bool showsTraces)
    {
        var outcome = Audit(Text, showsTraces);
        Assert.Equal(showsTraces, outcome.Error.Contains(StackFrame, StringComparison.Ordinal));
        var written = workspace.List("out").Select(name => workspace.Read($"out/{name}"));
        Assert.All(written.Append(outcome.Out), text =>
            Assert.DoesNotContain(StackFrame, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void JUnitHasAnError()
    {
        Audit(Text);
        var suite = XDocument.Parse(workspace.Read("out/a.xml")).Descendants("testsuite").Single();
        Assert.Equal("broken", (string)suite.Descendants("error").Single().Parent.Attribute("name"));
        Assert.Equal((1, 1), ((int)suite.Attribute("errors"), (int)suite.Attribute("failures")));
    }

    [Fact]
    public void ReportsFromTheStoredResultOpenWithTheFault()
    {
        const string Line = "FoodWebVerify itself failed on 1 claim";
        Audit(Text);
        workspace.Write("b.json", workspace.Read("out/a.json"));
        var outcome = workspace.Run("report", "~/out/a.json", "~/b.json", "--out", "~/again", "--format", "md");
        Assert.Equal(0, outcome.Code);
        Assert.Contains("internal error in broken", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(Line, workspace.Read("again/a.md").Split("Contents.")[0], StringComparison.Ordinal);
        Assert.Contains(Line, workspace.Read("again/overview.md"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheDiffNeverCallsAFaultUnchanged()
    {
        Audit(Text);
        var outcome = workspace.Run("diff", "~/out/a.json", "~/out/a.json");
        Assert.Contains("broken: undecided (fault of the tool)", outcome.Out, StringComparison.Ordinal);
        Assert.Contains("2 claims are unchanged", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void AStoredFaultBesideAVerdictIsRefused()
    {
        Audit(Text);
        var stored = JsonNode.Parse(workspace.Read("out/a.json"));
        stored["claims"][1]["verdict"] = "proved";
        workspace.Write("b.json", stored.ToJsonString());
        Assert.Equal(2, workspace.Run("diff", "~/b.json", "~/b.json").Code);
    }

    private static ClaimSpec Broken(ClaimSpec claim) =>
        claim with
        {
            Statement = claim.Statement with { Then = [new NameNode("undeclared")] },
        };

    private Outcome Audit(string text, bool showsTraces = false)
    {
        var paper = PaperLoader.Read(workspace.Write("a.toml", text));
        paper = paper with { Claims = [.. paper.Claims.Select(claim => claim.Id == "broken" ? Broken(claim) : claim)] };
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(output, error) { ShowsTraces = showsTraces };
        var code = AuditCommand.Run(
            terminal,
            [(paper, [.. paper.Claims.Select(claim => claim.Id)])],
            new AuditOptions { Cases = 100 },
            new ReportFiles(terminal, workspace.PathOf("out"), ["json,md,junit,py"], [paper.Path])
        );
        return new Outcome(code, output.ToString(), error.ToString());
    }
}
