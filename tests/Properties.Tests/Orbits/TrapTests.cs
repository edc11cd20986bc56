using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Orbits;

namespace FoodWebVerify.Properties.Tests.Orbits;

/// <summary>
/// Each row is a true statement and a false one that differs little from it. The first must be established and never
/// refuted, and the second refuted and never established.
/// </summary>
public class TrapTests
{
    private const string Epidemic = "S' = -3*S*I; I' = 3*S*I - I";
    private const string Outbreak = "S = 0.99, I = 0.01";

    // It spirals into (1, 1/2). The rules about solutions have no Lyapunov function for it.
    private const string Damped = "x' = x*(1 - x/2) - 2*x*y/(1 + x); y' = 2*x*y/(1 + x) - y";
    private const string Bistable = "x' = x*(3 - x - 2*y); y' = y*(3 - y - 2*x)";
    private const string Mutualists = "x' = x*(1 - x + 2*y); y' = y*(1 - y + x)";

    // The peak of the epidemic is 2/3 - ln(2.97)/3 = 0.3038127.
    [Theory]
    [InlineData(Epidemic, Outbreak, "not always(I <= 0.30381)", "always(I <= 0.30381)")]
    [InlineData(Epidemic, Outbreak, "not always(abs(S - 0.5) > 1e-9)", "always(S != 0.5)")]
    [InlineData("y' = 2 - y", "y = 1", "not always(t < 2.999 or t > 3.001 or y > 1.96)", "always(t < 99 or y > 2.1)")]
    [InlineData("x' = -x", "x = 1", "not always(x > 1e-400)", "always(x >= exp(-0.999*t)/10)")]
    [InlineData("x' = -y; y' = y*(1 - y)", "x = 5, y = 2", "not positive()", "positive()")]
    public void TheEnclosureAloneBreaksAStatementAboutAllTimes(
        string equations,
        string start,
        string holds,
        string fails
    ) => Settles(equations, start, holds, fails);

    [Theory]
    [InlineData(Damped, "x = 3, y = 2", "limit(x*y) = 1/2", "limit(x*y) = 0.5000000000000000000000001")]
    [InlineData(Damped, "x = 3, y = 2", "eventually(abs(x - 1) < 1e-30)", "eventually(x > 1.0000001)")]
    [InlineData(Damped, "x = 3, y = 2", "always(x < 3.01 and y > 0)", "always(x > 0.9)")]
    [InlineData(Damped, "x = 3, y = 2", "persistent() and bounded() and positive()", "periodic() or chaotic()")]
    [InlineData(Bistable, "x = 1.001, y = 1", "limit(y) = 0 and limit(x) = 3 and positive()", "persistent()")]
    [InlineData(Bistable, "x = 1, y = 1.001", "limit(x) = 0", "limsup(y) < 3")]
    public void ABasinGivesTheLimitsExactly(string equations, string start, string holds, string fails) =>
        Settles(equations, start, holds, fails);

    // The equilibria are 2^4300 and 2^-406.
    [Theory]
    [InlineData("x' = 2*x^(93/100) - x^(40/43)", "x = 1", "bounded()", "limsup(x) < 0.9")]
    [InlineData("x' = x^(2/29) - 2*x^(1/14)", "x = 1", "positive()", "not persistent()")]
    public void ABoxHoldsASolutionBeyondTheRangeOfDoubles(string equations, string start, string holds, string fails) =>
        Settles(equations, start, holds, fails);

    [Theory]
    [InlineData("x' = -x^3", "x = 1", "limit(x) = 0", "persistent()")]
    [InlineData("x' = x*(1 - y); y' = y*(x - 1)", "x = 2, y = 1", "persistent()", "not bounded()")]
    [InlineData(
        "x' = x*(1 - y); y' = y*(x - 1); z' = z^3*(1 - z)",
        "x = 2, y = 1, z = 1e-13",
        "limit(z) = 1",
        "limit(z) = 0"
    )]
    [InlineData("x' = x*(1 - x) - 0.25000000000000000001", "x = 1", "not persistent()", "positive()")]
    [InlineData("x' = x^5", "x = 1", "not bounded()", "always(x < 1e60)")]
    [InlineData("x' = x^2 - x", "x = 1.01", "not eventually(x < 1e60)", "limsup(x) <= 1e60")]
    [InlineData(Mutualists, "x = 1, y = 1", "not bounded()", "bounded()")]
    [InlineData(Mutualists, "x = 1, y = 1", "limsup(y) > 1e60", "always(x < 1e60)")]
    public void TheRulesAboutSolutionsSettleOneCase(string equations, string start, string holds, string fails) =>
        Settles(equations, start, holds, fails);

    [Theory]
    [InlineData(Epidemic, Outbreak, "always(I <= 0.30382)")]
    [InlineData("x' = x^2 - x", "x = 1", "bounded()")]
    [InlineData("x' = x*(1 - x) - 0.25", "x = 1", "persistent()")]
    [InlineData("x' = -x; y' = y^2", "x = 1, y = 1", "limit(x) = 0 or not bounded()")]
    [InlineData("x' = -x; y' = y*(1 - y/x)", "x = 1, y = 1", "limit([x, y]) ~ [0.0, 0.0]")]
    [InlineData(Bistable, "x = 1, y = 1", "limit(x) = 1")]
    [InlineData("x' = x*(1 - x); y' = x*y", "x = 0.5, y = 1", "always(x < 2)")]
    public void ATrueStatementAtTheEdgeOfATrapIsNotRefuted(string equations, string start, string then) =>
        Assert.Null(OrbitCertifier.Refute(OneCase.From(equations, start, then), null));

    [Fact]
    public void AFreeStartIsTakenInsideTheTrap()
    {
        var found = OrbitCertifier.Refute(OneCase.Of(Bistable, "then = \"persistent()\""), null);
        Assert.True(found.IsGeneric);
        Assert.True(found.HoldsOnOpenSet);
        Assert.True(found.Orbit.Passage.Time.IsZero);
    }

    [Theory]
    [InlineData("limit(x) > 0.4", true)]
    [InlineData("limit(x) >= a", false)]
    public void OnlyAStrictComparisonIsKnownToSurviveAChangeOfParameters(string then, bool isOpen)
    {
        var proposal = OneCase.Of(
            "x' = x*(a - x)",
            $"given = \"1 < a < 2\"; then = \"{then}\"",
            "parameters = [\"a\"]"
        );
        Assert.Equal(isOpen, OrbitCertifier.Establish(proposal, null).HoldsOnOpenSet);
    }

    [Theory]
    [InlineData(Epidemic, Outbreak, "always(I <= 0.3)", "the condition is false at `t = ")]
    [InlineData(Damped, "x = 3, y = 2", "limit(x) = 2", "certified basin of the stable equilibrium (`1`, `1/2`)")]
    [InlineData("x' = x^5", "x = 1", "bounded()", "So the solution is not bounded.")]
    public void AWitnessSaysWhatWasCertified(string equations, string start, string then, string words)
    {
        var found = OrbitCertifier.Refute(OneCase.From(equations, start, then), null);
        Assert.Contains(words, WitnessView.Of(found.Orbit).Behaviour, StringComparison.Ordinal);
    }

    private static void Settles(string equations, string start, string holds, string fails)
    {
        var truth = OneCase.From(equations, start, holds);
        Assert.True(OrbitCertifier.Establish(truth, null) is not null, $"{holds} is not established");
        Assert.Null(OrbitCertifier.Refute(truth, null));

        var falsehood = OneCase.From(equations, start, fails);
        Assert.True(OrbitCertifier.Refute(falsehood, null) is not null, $"{fails} is not refuted");
        Assert.Null(OrbitCertifier.Establish(falsehood, null));
    }
}
