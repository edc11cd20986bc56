using System.Text.Json.Nodes;

namespace FoodWebVerify.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EveryCommandHasHelpWithAnExampleAndIsInTheManual()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs", "command-line.md"));
        Assert.All(CommandLine.Root(new Terminal(TextWriter.Null, TextWriter.Null)).Subcommands, command =>
        {
            var help = workspace.Run(command.Name, "--help");
            Assert.Equal(ExitCode.Success, help.Code);
            Assert.Contains($"Examples:\n  fwverify {command.Name}", help.Out, StringComparison.Ordinal);
            Assert.Contains($"`{command.Name}", manual, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void TheVersionIsPrintedAlone() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", workspace.Run("--version").Out);

    [Theory]
    [InlineData("adit", "Did you mean 'audit'?")]
    [InlineData("audit", "audit --help")]
    [InlineData("audit ~/a.toml --sed 3", "Did you mean '--seed'?")]
    [InlineData("audit ~/a.toml --seed -1", "whole number")]
    [InlineData("audit ~/a.toml --cases 0", "whole number from 1")]
    [InlineData("audit ~/a.toml --jobs many", "whole number from 1")]
    [InlineData("audit ~/a.toml --jobs", "--jobs")]
    [InlineData("audit ~/a.toml --jobs 1 --jobs 2", "--jobs")]
    [InlineData("audit ~/a.toml --format pdf,doc", "Unknown format 'doc'")]
    [InlineData("audit ~/a.toml --claim lyapunof", "Did you mean 'lyapunov'?")]
    [InlineData("audit ~/missing.toml", "missing.toml: error: There is no such file.")]
    [InlineData("check ~/*.ode", "No file matches")]
    [InlineData("report ~/a.toml", "is a paper file")]
    [InlineData("diff ~/b.json ~/b.json", "b.json")]
    public void BadInputGetsExitCode2AndItsCause(string arguments, string cause)
    {
        workspace.Run("new", "~/a.toml");
        workspace.Write("b.json", "{ \"claims\": 3");
        var outcome = workspace.Run(arguments.Split(' '));
        Assert.Equal((ExitCode.BadInput, ""), (outcome.Code, outcome.Out));
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void NewWritesAFileThatPassesAndNeverReplacesOne()
    {
        Assert.Equal(ExitCode.Success, workspace.Run("new", "~/mine").Code);
        Assert.Equal(
            new Outcome(ExitCode.Success, "mine.toml: 1 model, 4 claims, no errors, 0 warnings.\n", ""),
            workspace.Run("check", "~/mine.toml")
        );
        Assert.Equal(ExitCode.Success, workspace.Run("audit", "~/mine.toml", "--out", "~/out", "--cases", "200").Code);
        Assert.Equal(["mine.json", "mine.pdf"], workspace.List("out"));

        workspace.Write("mine.toml", "edited");
        Assert.Equal(ExitCode.BadInput, workspace.Run("new", "~/mine.toml").Code);
        Assert.Equal("edited", workspace.Read("mine.toml"));
    }

    [Fact]
    public void PapersWritesTheBundledFilesAndKeepsEditedOnes()
    {
        var names = Repository.Papers().Select(Path.GetFileName).ToList();
        workspace.Write($"p/{names[0]}", "edited");
        Assert.Equal(ExitCode.Success, workspace.Run("papers", "~/p").Code);
        Assert.Equal(names, workspace.List("p"));
        Assert.Equal("edited", workspace.Read($"p/{names[0]}"));
        Assert.Equal(File.ReadAllText(Repository.PathOf("papers", names[1])), workspace.Read($"p/{names[1]}"));
    }

    [Fact]
    public void SchemaPrintsJson() =>
        Assert.NotNull(JsonNode.Parse(workspace.Run("schema").Out)["definitions"]["claim"]);

    [Fact]
    public void CheckShowsEveryErrorOfEveryFileUnderItsLine()
    {
        workspace.Write("a.toml", "format = 1\n[model]\nequations = \"x' = bx - q\"\nparameters = [\"b\"]\n");
        workspace.Write("b.toml", "");
        var outcome = workspace.Run("check", workspace.Folder);
        Assert.Equal(ExitCode.BadInput, outcome.Code);
        Assert.Equal(
            """
            a.toml:3:19: error: Unknown name 'bx'. A product needs '*': did you mean 'b*x'?
                equations = "x' = bx - q"
                                  ^
            a.toml:3:24: error: Unknown name 'q'. Declare it under `parameters`, `symbols` or `define`.
                equations = "x' = bx - q"
                                       ^
            b.toml: error: The file is empty. `fwverify new` writes one to start from.

            """,
            outcome.Error
        );
    }

    [Theory]
    [InlineData("x = x")]
    [InlineData("stable(E) and b > 1")]
    public void CheckWarnsOfAClaimThatSaysLessThanItSeems(string conclusion)
    {
        workspace.Write(
            "a.toml",
            $$"""
            format = 1
            model = { equations = "x' = x*(b - 1 - x)", parameters = ["b"], points = { E = ["b - 1"] } }
            claim = [{ id = "a", then = "{{conclusion}}" }]
            """
        );
        var outcome = workspace.Run("check", "~/a.toml");
        Assert.Equal(ExitCode.Success, outcome.Code);
        Assert.Matches(@"^a\.toml:3:\d+: warning: ", outcome.Error);
    }
}
