namespace FoodWebVerify.Cli.Tests;

public sealed class ImportCommandTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void AnImportedFilePassesCheckAndSimulates()
    {
        space.Write("decay.ode", "x'=-k*x\npar k=2\ninit x=3\n@ total=1\n");
        var imported = space.Run("import", "~/decay.ode", "--out", "~/decay.toml");
        Assert.Equal(0, imported.Code);
        Assert.EndsWith("--to 1\n", imported.Out, StringComparison.Ordinal);
        Assert.Equal(0, space.Run("check", "~/decay.toml").Code);
        Assert.Equal(
            "time,x\n0,3.0000000\n1,0.40600585\n",
            space.Run("simulate", "~/decay.toml", "--to", "1", "--points", "2").Out
        );
    }

    [Fact]
    public void NeverOverwrites()
    {
        space.Write("m.tex", @"\dot x = -x");
        space.Write("m.toml", "mine");
        Assert.Equal(2, space.Run("import", "~/m.tex", "--out", "~/m.toml").Code);
        Assert.Equal(2, space.Run("import", "~/m.tex", "--out", "~/m.tex").Code);
        Assert.Equal(("mine", @"\dot x = -x"), (space.Read("m.toml"), space.Read("m.tex")));
    }

    [Fact]
    public void ARefusalWritesNothing()
    {
        space.Write("m.tex", "%\n\\dot x = -x(t - 1)");
        var outcome = space.Run("import", "~/m.tex", "--out", "~/m.toml");
        Assert.Equal(2, outcome.Code);
        Assert.StartsWith("m.tex:2:11: error: A delay", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(["m.tex"], space.List(""));
    }

    [Fact]
    public void ReadsASourceHoweverItWasSaved()
    {
        File.WriteAllText(space.PathOf("m.txt"), "ẋ = β x\r\nẏ = −y\r\n", System.Text.Encoding.Unicode);
        var outcome = space.Run("import", "~/m.txt", "--format", "latex", "--out", "-");
        Assert.Contains("x' = beta*x\ny' = -y\n", outcome.Out, StringComparison.Ordinal);
        Assert.Equal("m.txt: note: The source gives no value for x, y, beta.\n", outcome.Error);
    }
}
