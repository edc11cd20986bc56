using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Tests.Auditing;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>The audit proves a predicate at a point exactly if the scan gives that point its name.</summary>
public class ScanLabelTests
{
    private static readonly string[] Predicates =
    [
        "hopf",
        "supercritical",
        "subcritical",
        "fold",
        "transcritical",
        "pitchfork",
    ];

    /// <summary>
    /// The rates, whether the variables are signed, the point at p = 1, and what the scan says of it.
    /// </summary>
    public static TheoryData<string, bool, string, string> Crossings { get; } =
        new()
        {
            { "x*(2 - x) - p", false, "1", "fold" },
            { "y - x^2 + 2*x - p - 1; 1 - y", false, "1, 1", "fold" },
            { "x*(p - 1 - x)", false, "0", "transcritical" },
            { "(p - x)*(2*x - p - 1)", false, "1", "transcritical" },
            { "x*(p - 1 - y); x - y", false, "0, 0", "transcritical" },
            { "x*(1 - x/p) - 1e9*x*y/(1 + x); y*(x/(1 + x) - 0.5)", false, "1, 0", "transcritical" },
            { "1 - 2*p*x*z - x; 2*p*x*z - 2*y; y - z", false, "1, 0, 0", "transcritical" },
            { "x*(p - 1 - y); x^2 - y", false, "0, 0", "pitchfork" },
            { "10*(y - x); p*x - y - x*z; x*y - 8*z/3", true, "0, 0, 0", "pitchfork" },
            { "(p - 1)*(x - p) - (x - p)^3", false, "1", "pitchfork" },
            { "x*(p - 1 - y + x^2 - x^4); x^2 - y", false, "0, 0", "the leading nonlinear terms vanish" },
            { "p - 1 - x^4", true, "0", "the leading nonlinear terms vanish" },
            { "x*((p - 1)^3 - x)", false, "0", "the axis is crossed at zero speed" },
            { "x*(p - 1 - x - y/2); y*(p - 1 - y - x/2)", false, "0, 0", "two eigenvalues are 0" },
            { "y; (p - 1)*x - x^2 + (p - 1)*y", true, "0, 0", "two eigenvalues are 0" },
            { "x*(1 - x/(3*p)) - x*y/(1 + x); y*(x/(1 + x) - 0.5)", false, "1, 4/3", "hopf supercritical" },
            { "x*(p - 1 + x^2 + y^2) - y; y*(p - 1 + x^2 + y^2) + x", true, "0, 0", "hopf subcritical" },
            { "x*(p - 1 - z) - y; y*(p - 1 - z) + x; w - z; x^2 - w - z", true, "0, 0, 0, 0", "hopf supercritical" },
            { "x*(p - 1 - x^4) - y; y*(p - 1) + x", true, "0, 0", "hopf" },
            { "x*((p - 1)^3 - x^2) - y; x", true, "0, 0", "the axis is crossed at zero speed" },
            { "x*(p - 1) - y; x; z*(p - 1 - z)", true, "0, 0, 0", "a zero eigenvalue and an imaginary pair" },
            { "x*(p - 1) - y; x; z*(p - 1) - 3*w; z", true, "0, 0, 0, 0", "two imaginary pairs" },
        };

    [Theory]
    [MemberData(nameof(Crossings))]
    public void ACrossingHasTheNamesThatTheAuditProves(string rates, bool isSigned, string point, string expected)
    {
        var example = new ScanExample(rates, isSigned);
        var found = example
            .Scan("0.6", "1.7")
            .Diagram.Bifurcations.Where(one => Math.Abs(one.Value - 1) < 1e-3)
            .ToList();

        Assert.NotEmpty(found);
        Assert.All(found, one => Assert.Equal((1, expected), (Math.Round(one.Value, 6), LabelOf(one))));
        Assert.Equal(
            Predicates.Intersect(expected.Split(' ')),
            Predicates.Where(name => IsProved(example, point, "p = 1", $"{name}(P, p)"))
        );
    }

    [Theory]
    [InlineData("y; p + q*x + x^2 - x*y", "0, 0", true)]
    [InlineData("y; p + q*x + z - x*y; x^2 - z", "0, 0, 0", true)]
    [InlineData("y + x^2; p + q*x + x^2", "0, 0", true)]
    [InlineData("y + x^2; p + q*y + x^2 - 2*x*y", "0, 0", false)]
    [InlineData("y; p + q*y + x^2", "0, 0", false)]
    [InlineData("y; p + q^3*y + x^2 - x*y", "0, 0", false)]
    [InlineData("p + x^2 + y^2; y*(q + x) + x^2", "0, 0", false)]
    public void ADoubleZeroIsABogdanovTakensPointIfTheAuditProvesIt(string rates, string point, bool expected)
    {
        var example = new ScanExample(rates, IsSigned: true);
        var marked = example.Plane("-0.3", "0.4", "-0.4", "0.3").Diagram.DoubleZeros;

        Assert.Equal(expected, marked.Any(one => one is { IsBogdanovTakens: true, Point: { First: 0, Second: 0 } }));
        Assert.Equal(expected, IsProved(example, point, "p = 0, q = 0", "bogdanov_takens(P, p, q)"));
    }

    [Theory]
    [InlineData("x*(0.00001 - (p - 1)^2 - x^2 - y^2) - y; y*(0.00001 - (p - 1)^2) + x", "0.996838 Hopf, 1.003162 Hopf")]
    [InlineData("x*(1e-6 - (p - 1)^2 - x)", "0.999 transcritical, 1.001 transcritical")]
    [InlineData("p - 1 + 0.0003*x - x^3", "0.999998 fold, 1.000002 fold")]
    [InlineData("x*(-(p - 1)^2 - x)", "")]
    [InlineData("x*(2*p - p^2 - 1 - x^2) - y; x", "")]
    public void TwoCrossingsWithinAStepAreFoundAndATouchIsNone(string rates, string expected)
    {
        var rows = new ScanExample(rates, IsSigned: true).Scan("0.5", "2").Points.Rows;
        Assert.Equal(expected, string.Join(", ", rows.Select(row => $"{row[0]} {row[1]}")));
    }

    [Theory]
    [InlineData("x*(p - x^2 - y^2) - y; y*(p - x^2 - y^2) + x")]
    [InlineData("x*(1 + p - x^2) - y; x - y*(1 + y^2) + x")]
    [InlineData("p - x^2")]
    [InlineData("x*(exp(p) - 1 - x)")]
    public void ABifurcationAtZeroIsPrintedAsZero(string rates) =>
        Assert.Contains(new ScanExample(rates, IsSigned: true).Scan("-0.5", "0.5").Points.Rows, row => row[0] == "0");

    internal static string LabelOf(Bifurcation found) =>
        found switch
        {
            { Hopf: { IsConfirmed: true, Coefficient: < 0 } } => "hopf supercritical",
            { Hopf.IsConfirmed: true } => "hopf subcritical",
            { Degeneracy: Degeneracy.Pitchfork } => "pitchfork",
            { Kind: BifurcationKind.Degenerate } => ScanWords.Remark(found),
            _ => ScanWords.NameOf(found.Kind).ToLowerInvariant(),
        };

    private static bool IsProved(ScanExample example, string point, string values, string then)
    {
        var coordinates = string.Join(", ", point.Split(", ").Select(coordinate => $"'{coordinate}'"));
        var claim = $"points = {{ P = [{coordinates}] }}\n[[claim]]\nid = 'c'\nat = {{ {values} }}\nthen = '{then}'";
        return ClaimChecker.Check(example.Paper(claim).Claims[0].Statement, Examples.Quick).Verdict == Verdict.Proved;
    }
}
