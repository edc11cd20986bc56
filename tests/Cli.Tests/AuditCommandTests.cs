using System.Text.Json.Nodes;

namespace FoodWebVerify.Cli.Tests;

public sealed class AuditCommandTests : IDisposable
{
    private const string Model = "format = 1\n[model]\nequations = \"x' = x*(1 - b*x)\"\nparameters = [\"b\"]\n";
    private const string True = "[[claim]]\nid = \"true\"\nthen = \"rate(x) < x\"\n";
    private const string Supported = "[[claim]]\nid = \"sine\"\nthen = \"sin(b) < b\"\n";
    private const string False = "[[claim]]\nid = \"false\"\nthen = \"rate(x) > 0\"\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("", 0)]
    [InlineData(True, 0)]
    [InlineData(True + False, 1)]
    [InlineData(False + "expect = \"fails\"", 0)]
    [InlineData(True + "expect = \"fails\"", 1)]
    [InlineData(True + "expect = \"supported\"", 0)]
    [InlineData(True + "expect = \"undecided\"", 0)]
    [InlineData(Supported + "expect = \"undecided\"", 0)]
    [InlineData(Supported + "expect = \"proved\"", 1)]
    [InlineData(False + "expect = \"undecided\"", 1)]
    [InlineData(True + "expect = \"perhaps\"", 2)]
    public void TheExitCodeFollowsTheExpectations(string claims, int code) => Assert.Equal(code, Audit(claims).Code);

    [Fact]
    public void TheSummaryGivesTheWitnessOfTheJson()
    {
        var outcome = Audit(True + False);
        var witness = Stored()["claims"][1]["witness"];
        Assert.Equal(1, (int)Stored()["seed"]);
        Assert.Contains("Finding 1: false is refuted (certified)", outcome.Out, StringComparison.Ordinal);
        Assert.Contains(
            $"b = {witness["parameters"]["b"]}; state x = {witness["state"]["x"]}",
            outcome.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ClaimMayBeRepeatedAndComeBeforeTheFile()
    {
        workspace.Write("a.toml", Model + True + False + "[[claim]]\nid = \"third\"\nthen = \"b > 0\"");
        Assert.Equal(
            0,
            workspace
                .Run(
                    "audit",
                    "--claim",
                    "third",
                    "--claim",
                    "true",
                    "~/a.toml",
                    "--out",
                    "~/out",
                    "--format",
                    "json",
                    "--seed",
                    "7"
                )
                .Code
        );
        Assert.Equal(["true", "third"], Ids());
        Assert.Equal(7, (int)Stored()["seed"]);
    }

    [Fact]
    public void APipeGetsPlainLines()
    {
        var outcome = Audit(True + False + "says = \"\\u001b[2J\\r\"");
        Assert.EndsWith("[2/2] a/false: refuted\n", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(outcome.Out + outcome.Error, c => c is '\e' or '\r');
    }

    [Fact]
    public void ATerminalGetsOneRedrawnLineAndColour()
    {
        var outcome = Audit(True + False, terminal => terminal with { Width = 60, HasColour = true });
        Assert.Contains("2/2 claims, 1 failing", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain('\n', outcome.Error);
        Assert.Contains("\e[31mFinding 1", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void AnInterruptionKeepsTheFinishedVerdicts()
    {
        using var interrupt = new CancellationTokenSource();
        using var progress = new InterruptingWriter(interrupt);
        Assert.Equal(
            ExitCode.Interrupted,
            Audit(True + False, terminal =>
                terminal with
                {
                    Error = progress,
                    CatchInterrupt = () => interrupt.Token,
                }
            ).Code
        );
        Assert.Equal(["true"], Ids());
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsNoticedBeforeAnyClaim()
    {
        workspace.Write("out", "a file");
        var outcome = Audit(True);
        Assert.Equal(ExitCode.BadInput, outcome.Code);
        Assert.StartsWith("fwverify: error: The folder out cannot be written", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("~/one/a.toml ~/two/A.toml", "share the report name")]
    [InlineData("~/one/b.json --out ~/one", "is an input")]
    [InlineData("~/one/a.toml --out ~/one", "not an earlier report")]
    public void NothingOfTheUsersIsOverwritten(string arguments, string cause)
    {
        string[] files = ["one/a.pdf", "one/a.toml", "one/b.json", "two/A.toml"];
        Array.ForEach(files, file => workspace.Write(file, Model + True));
        var outcome = workspace.Run(["audit", .. arguments.Split(' ')]);
        Assert.Equal(ExitCode.BadInput, outcome.Code);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.All(files, file => Assert.Equal(Model + True, workspace.Read(file)));
        Assert.Equal(3, workspace.List("one").Count());
    }

    [SkippableFact]
    public void AnInputIsRecognisedThroughALink()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs privileges on Windows.");
        workspace.Write("real/a.json", Model);
        Directory.CreateSymbolicLink(workspace.PathOf("link"), "real");
        Assert.Contains(
            "is an input",
            workspace.Run("audit", "~/real/a.json", "--out", "~/link").Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void EarlierReportsBesideTheInputAreReplaced()
    {
        workspace.Write("p/a.toml", Model + False);
        string[] arguments =
        [
            "audit",
            "~/p/a.toml",
            "--out",
            "~/p",
            "--format",
            string.Join(',', Reports.ReportFormat.All.Select(format => format.Name)),
        ];
        Assert.Equal((1, 1), (workspace.Run(arguments).Code, workspace.Run(arguments).Code));
    }

    [Fact]
    public void ALetterNeverTakesThePlaceOfAnotherPapersReport()
    {
        workspace.Write("p/a.toml", Model + True);
        workspace.Write("p/a-letter.toml", Model + True);
        var outcome = workspace.Run("audit", "~/p", "--out", "~/out", "--format", "pdf,letter");
        Assert.Equal(ExitCode.BadInput, outcome.Code);
        Assert.Contains("would both be written to", outcome.Error, StringComparison.Ordinal);

        Assert.Equal(0, workspace.Run("audit", "~/p/a.toml", "--out", "~/out", "--format", "letter,tex").Code);
        Assert.Equal(["a-letter.pdf", "a-letter.tex"], workspace.List("out"));
    }

    [Fact]
    public void SeveralPapersGetAnOverviewThatTakesNoPapersName()
    {
        workspace.Write("p/a.toml", Model + True);
        workspace.Write("p/overview.toml", Model + False);
        Assert.Equal(1, workspace.Run("audit", "~/p", "~/p/a.toml", "--out", "~/out", "--format", "md").Code);
        Assert.Equal(["a.md", "overview-of-all.md", "overview.md"], workspace.List("out"));
    }

    [Fact]
    public void AStoredResultRendersAndComparesWithoutItsPaperFile()
    {
        workspace.Write("a.toml", Model + False);
        workspace.Run("audit", "~/a.toml", "--out", "~/first", "--format", "md,json");
        Audit(False.Replace("> 0", "< x", StringComparison.Ordinal));
        File.Delete(workspace.PathOf("a.toml"));

        Assert.Equal(0, workspace.Run("report", "~/first/a.json", "--out", "~/again", "--format", "md").Code);
        Assert.Equal(workspace.Read("first/a.md"), workspace.Read("again/a.md"));
        Assert.Matches("false.*refuted", workspace.Run("diff", "~/first/a.json", "~/out/a.json").Out);
    }

    private Outcome Audit(string claims, Func<Terminal, Terminal> adjust = null)
    {
        workspace.Write("a.toml", Model + claims);
        return workspace.Run(
            adjust ?? (terminal => terminal),
            "audit",
            "~/a.toml",
            "--out",
            "~/out",
            "--format",
            "json",
            "--cases",
            "200",
            "--jobs",
            "1"
        );
    }

    private JsonNode Stored() => JsonNode.Parse(workspace.Read("out/a.json"));

    private IEnumerable<string> Ids() => Stored()["claims"].AsArray().Select(claim => (string)claim["id"]);

    // Stands for Ctrl-C at the first line of progress.
    private sealed class InterruptingWriter(CancellationTokenSource interrupt) : StringWriter
    {
        public override void WriteLine(string value) => interrupt.Cancel();
    }
}
