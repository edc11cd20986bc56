using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Reports.Tests;

public class PythonScriptTests
{
    [SkippableFact]
    public void ConfirmsEachCounterexampleAndOwnsUpToTheRest()
    {
        var (exit, output, labels) = Python.Recheck(Stored.Result);
        Assert.True(exit == 0, output);
        Assert.Equal(
            ["jacobian", "lyapunov", "trace", "always-stable", "range", "figure-1"],
            labels.Where(pair => pair.Value == "CONFIRMED").Select(pair => pair.Key)
        );
        Assert.Equal("NOT RE-CHECKED", labels["empty"]);
    }

    [SkippableFact]
    public void ATamperedWitnessFails()
    {
        static Func<ClaimResult, ClaimResult> Set(string name, string value) =>
            claim =>
                claim with
                {
                    Witness = claim.Witness! with
                    {
                        Parameters = new Dictionary<string, string>(claim.Witness.Parameters) { [name] = value },
                    },
                };

        var tampered = Stored
            .Result.With("jacobian", Set("d_y", "-1"))
            .With("lyapunov", Set("β", "1000"))
            .With("trace", Set("K", "1001/10"))
            .With("range", claim =>
                Set("K", "5/2")(claim) with
                {
                    Witness = Set("K", "5/2")(claim).Witness! with { Points = null },
                }
            )
            .With("figure-1", Set("K", "21/10"));

        var (exit, output, labels) = Python.Recheck(tampered);

        Assert.Equal(1, exit);
        Assert.Equal(
            ["jacobian", "lyapunov", "trace", "range", "figure-1"],
            labels.Where(pair => pair.Value == "NOT CONFIRMED").Select(pair => pair.Key)
        );
        Assert.Contains("d_y = -1 is not in (0, inf)", output, StringComparison.Ordinal);
        Assert.Contains("are not such an equilibrium", output, StringComparison.Ordinal);
        Assert.Contains("the claim fixes K = 2", output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void NamesAndTextAreData()
    {
        const string Title = "\"\"\"'''\\\"; raise SystemExit(7) # {0} %s";
        var audit = Stored
            .Refuting("[[claim]]\nid = 'a'\nsymbols = ['import', 'None', 'exit']\nthen = 'import + None < exit'", Title)
            .With("a", claim => claim with { Witness = new Witness
                    {
                        Parameters = new Dictionary<string, string>
                        {
                            ["r"] = "1",
                            ["import"] = "1",
                            ["None"] = "1",
                            ["exit"] = "2",
                        },
                    } });

        var (exit, output, labels) = Python.Recheck(audit);

        Assert.Equal((0, "CONFIRMED"), (exit, labels["a"]));
        Assert.StartsWith(Title, output, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("x*(or - x)", "parameters = ['or']", "then = 'rate(x) < 0'", "or")]
    [InlineData("x*(1 - f)", "define = { f = 'x' }", "define = { f = '3*x' }\nthen = 'rate(x) <= x*(1 - f)'", null)]
    [InlineData("x*(c - x)", "parameters = ['c']\npoints = { A = [0.0] }", "then = 'stable(A)'", "c")]
    [InlineData("𝑥·(β − 𝑥²)", "parameters = [“β”]\r", "then = “rate(x) ≤ 0”", "β")]
    public void ReadsThePaperFileItself(string rate, string model, string claim, string? parameter)
    {
        var text = $"format = 1\n[model]\nequations = \"x' = {rate}\"\n{model}\n[[claim]]\nid = 'a'\n{claim}\n";
        var witness = new Witness
        {
            Parameters = new[] { parameter }.OfType<string>().ToDictionary(name => name, _ => "1"),
            State = new Dictionary<string, string> { ["x"] = "1/2" },
        };
        var refuted = Stored.Refuting("[[claim]]\nid = 'a'\nthen = 'r < 0'");
        var audit = refuted with { Paper = PaperLoader.Parse(text, "paper.toml") };

        var (exit, output, labels) = Python.Recheck(audit.With("a", result => result with { Witness = witness }));

        Assert.True(exit == 0, output);
        Assert.Equal("CONFIRMED", labels["a"]);
    }

    [SkippableFact]
    public void AScriptNamedLikeAModuleOfPythonRuns()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var script = Path.Combine(folder.FullName, "copy.py");
            File.WriteAllBytes(script, PythonScript.Render(Stored.Result));

            var (exit, output) = Python.Run(script, "trace");

            Assert.True(exit == 0, output);
            Assert.Contains("1 confirmed", output, StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [SkippableFact]
    public void TheReadingPassesItsOwnTests()
    {
        var (exit, output) = Python.Run(Repository.PathOf("tests", "SecondReading", "test_reading.py"));

        Assert.True(exit == 0, output);
    }
}
