using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Auditing;

/// <summary>Claims on one small model, written as the body of a [[claim]] table.</summary>
internal static class Examples
{
    public const string Header = """"
        format = 1
        [paper]
        title = "Logistic prey with one predator"
        [model]
        equations = """
        x' = x*(1 - b*x - y)
        y' = y*(x - c)
        """
        parameters = ["b", "c"]
        [model.points]
        O = ["0", "0"]
        E1 = ["1/b", "0"]
        E2 = { alive = ["x", "y"] }
        F2 = ["c", "1 - b*c"]
        [model.define]
        V = "x - E2.x*ln(x) + y - E2.y*ln(y)"

        """";

    public static AuditOptions Quick { get; } = new() { Cases = 300 };

    /// <summary>Semicolons stand for line ends.</summary>
    public static PaperFile Paper(params string[] claims) =>
        PaperLoader.Parse(
            Header
                + string.Concat(
                    claims.Select(
                        (claim, i) => $"[[claim]]\nid = 'c{i}'\n{claim.Replace("; ", "\n", StringComparison.Ordinal)}\n"
                    )
                ),
            "example.toml"
        );

    public static Statement Statement(string claim) => Paper(claim).Claims[0].Statement;

    public static ClaimResult Check(string claim) => ClaimChecker.Check(Statement(claim), Quick);
}
