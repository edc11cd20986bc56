namespace FoodWebVerify.Cli.Tests;

public sealed class ExploreCommandTests : IDisposable
{
    private const string Paper = """
        format = 1
        [model]
        equations = ["x' = x*(1 - b*x - y)", "y' = y*(x - c)"]
        parameters = ["b", "c"]
        define = { total = "x + y" }
        values = { rich = { b = 0.5, c = 1 }, poor = { b = 2, c = 1 }, part = { b = 1 } }
        starts = { rich = { x = 1, y = 0.5 }, poor = { x = 0.5, y = 0 } }
        [models.alone]
        equations = "u' = r - u"
        parameters = ["r"]
        """;

    private readonly Workspace space = new();

    public ExploreCommandTests() => space.Write("p.toml", Paper);

    public void Dispose() => space.Dispose();

    [Fact]
    public void EquilibriaPrintsATable() =>
        Assert.Equal(
            """
            Values, based on the set 'rich': b = 0.2, c = 1.
            x  y    stability     eigenvalues
            0  0    saddle        1, -1
            5  0    saddle        4, -1
            1  0.8  stable focus  -0.1 ± 0.888819i
            3 equilibria in the closure of the domain. The list is certified complete.

            """,
            Run("equilibria --set b=0.2").Out
        );

    [Theory]
    [InlineData("simulate --points 1 --digits 3", "time,x,y\n100,1.00,0.500\n")]
    [InlineData("simulate --points 1 --digits 3 --values poor", "time,x,y\n100,0.500,0\n")]
    [InlineData(
        "simulate --points 2 --digits 2 --from 1 --to 2 --show total,max(x,b)",
        "time,total,\"max(x, b)\"\n1,1.5,1.0\n2,1.5,1.0\n"
    )]
    [InlineData("simulate --points 1 --digits 2 --model alone --set r=1/3 --start u=0", "time,u\n100,0.33\n")]
    public void SimulatePrintsOnlyCsv(string command, string expected)
    {
        var outcome = Run(command);
        Assert.Equal((0, expected), (outcome.Code, outcome.Out));
        Assert.Contains("The solution converges to", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("simulate --start y=1 --out ~/o.pdf", "o.pdf", "%PDF")]
    [InlineData("simulate --start y=1 --log --out ~/o.svg", "o.svg", "<svg")]
    [InlineData("scan b --to 2 --out ~/o.pdf", "o.pdf", "%PDF")]
    [InlineData("scan b --to 2 --out ~/o.csv", "o.csv", "branch,b,x,y,stable,unstable eigenvalues,bifurcation\n")]
    [InlineData("scan b --to 2 --out ~/o.json", "o.json", "\"certified\": false")]
    [InlineData("scan b --cycles ~/o.csv", "o.csv", "branch,b,period,min x,max x,min y,max y,stable,")]
    [InlineData("scan b c --out ~/o.csv", "o.csv", "curve,kind,b,c,x,y,point\n1,transcritical,")]
    [InlineData("scan b c --out ~/o.json", "o.json", "\"kind\": \"transcritical\"")]
    [InlineData("scan b c --log --out ~/o.svg", "o.svg", "transcritical")]
    public void WritesAFileAndReplacesItOnlyWhenTold(string command, string name, string content)
    {
        space.Write(name, "mine");
        Assert.Equal((2, "mine"), (Run(command).Code, space.Read(name)));
        Assert.Equal(0, Run(command + " --force").Code);
        Assert.Contains(content, space.Read(name), StringComparison.Ordinal);
    }

    [Fact]
    public void ScanListsBifurcations() =>
        Assert.Contains("\n1  transcritical  1  0\n", Run("scan b --to 2").Out, StringComparison.Ordinal);

    [Theory]
    [InlineData("equilibria --values part", "No value is given for c. Add --set c=…")]
    [InlineData("equilibria --values rick", "Did you mean 'rich'?")]
    [InlineData("equilibria --model other", "It has alone.")]
    [InlineData("equilibria --set q=1", "no parameter 'q'. It has b, c.")]
    [InlineData("equilibria --set x=1", "x is a variable")]
    [InlineData("equilibria --set b=0,5", "Write decimals with a point")]
    [InlineData("equilibria --set b=-1", "outside the domain (0, inf)")]
    [InlineData("equilibria --set b=1,b=2", "twice")]
    [InlineData("simulate --model alone --set r=1", "No start is given for u")]
    [InlineData("simulate --start 1,2", "--start takes NAME=NUMBER")]
    [InlineData("simulate --from 5 --to 1", "--from < --to")]
    [InlineData("simulate --show z", "Unknown name 'z'")]
    [InlineData("simulate --out ~/p.toml", ".csv, .pdf or .svg")]
    [InlineData("scan r --model alone", "Give the range of r")]
    [InlineData("scan b --from 2 --to 1", "is empty")]
    [InlineData("scan b b", "two different parameters")]
    [InlineData("scan b --to2 3", "need a second parameter")]
    [InlineData("scan b c --from2 3", "--from2 must be below --to2")]
    [InlineData("scan b c --cycles -", "nothing to write")]
    [InlineData("scan b --cycles ~/c.pdf", "--cycles takes a file that ends in .csv,")]
    [InlineData("scan b --cycles - --out -", "different paths")]
    public void ExplainsBadInput(string command, string cause)
    {
        var outcome = Run(command);
        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    private Outcome Run(string command)
    {
        var words = command.Split(' ');
        return space.Run([words[0], "~/p.toml", .. words[1..]]);
    }
}
