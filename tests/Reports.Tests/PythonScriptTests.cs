using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;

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
}
