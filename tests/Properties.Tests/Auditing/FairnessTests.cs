using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Auditing;

public class FairnessTests
{
    // The equilibrium O has the eigenvalue r - 1 and the quadratic coefficient a - b*c.
    private const string Allee = "x*(r - 1 + (a - b*c)*x - x^2)";

    [Theory]
    [InlineData("given = 'r = 1'; then = 'transcritical(O, r)'", "a = b*c")]
    [InlineData("given = 'r <= 1'; then = 'stable(O)'", "r = 1")]
    [InlineData("iff = 'r <= 1'; then = 'stable(O)'", "r = 1")]
    [InlineData("domain = { r = '(0, 1]' }; then = 'stable(O)'", "r = 1")]
    [InlineData("then = '(a - 37)*(b^2 - 3) != 0'", "a = 37; b^2 = 3")]
    public void AFailingEdgeIsSolvedForAndTheRestIsProved(string claim, string edges)
    {
        var result = Audit(Allee, claim);
        Assert.Equal(Verdict.Supported, result.Verdict);
        Assert.Equal(edges, string.Join("; ", result.Except!.Edges.Select(edge => edge.Where)));
        Assert.Equal(Verdict.Proved, result.Except.Elsewhere);
        Assert.NotEmpty(result.Except.Proof);
    }

    // At r = 1 the quadratic term repels. At s = 1 the quartic one does, which no formula sees.
    [Fact]
    public void AnEdgeThatAlgebraLeavesOpenMayBeAnotherException()
    {
        const string Text = """
            format = 1
            [model]
            equations = ["x' = x*(r - 1 + x)", "y' = y*(s - 1 + y^3)"]
            parameters = ["r", "s"]
            points = { O = ["0", "0"] }
            [[claim]]
            id = "claim"
            given = ["r <= 1", "s <= 1"]
            then = "asymptotically_stable(O)"
            """;
        var statement = PaperLoader.Parse(Text, "edges.toml").Claims[0].Statement;
        var result = ClaimChecker.Check(statement, new AuditOptions { Cases = 50 });
        Assert.Equal(Verdict.Undecided, result.Except!.Elsewhere);
    }

    [Fact]
    public void TheWitnessOfAnEdgeLiesOnIt() =>
        Assert.Equal("37", Audit(Allee, "then = 'a != 37'").Except!.Edges[0].Witness.Parameters["a"]);

    [Fact]
    public void ACountHasItsEdgeWhereTwoEquilibriaMeet()
    {
        var edge = Assert.Single(Examples.Check("given = 'b*c <= 1'; then = 'count() = 3'").Except!.Edges);
        Assert.Equal("b*c = 1", edge.Where);
    }

    [Fact]
    public void AContinuumOfEquilibriaIsAnEdge()
    {
        var edge = Assert.Single(Audit("x*(a - 37)", "then = 'count() = 1'").Except!.Edges);
        Assert.Equal("a = 37", edge.Where);
    }

    [Fact]
    public void AnEdgeThatTheHypothesesExcludeIsNoException() =>
        Assert.Null(Audit(Allee, "given = ['r = 1', 'a > b*c']; then = 'transcritical(O, r)'").Except);

    [Fact]
    public void AFurtherEdgeKeepsTheClaimFromHoldingElsewhere()
    {
        var result = Audit(Allee, "then = ['a != 37', '(b - 1)^2 + (c - 1)^2 > 0']");
        Assert.Equal(Verdict.Undecided, result.Except!.Elsewhere);
    }

    [Fact]
    public void AFailureThatReachesBeyondItsEdgeRefutes()
    {
        var result = Audit(Allee, "then = ['a != 37', 'a <= 37 or a >= 37.00001']");
        Assert.Equal((Verdict.Refuted, null), (result.Verdict, result.Except));
    }

    [Theory]
    [InlineData("at = { a = 0.67, b = 0.25 }; then = 'a/(1 - a) ~ 2.00'", "2/3")]
    [InlineData("at = { a = 0.13 }; then = '8*a = 1'", "1/8")]
    [InlineData("at = { a = 0.61, b = 4.5 }; then = '57*a = 35'", "35/57")]
    [InlineData("at = { a = 0.67 }; iff = 'r > 1'; then = 'r > 3*a - 1'", "2/3")]
    [InlineData("at = { a = 1.41, b = 1, c = 1, r = 1 }; then = 'a^2 = 2'", "1.41421356")]
    public void AClaimThatHoldsAtUnroundedValuesIsMinor(string claim, string value)
    {
        var result = Audit(Allee, claim);
        Assert.Equal((Verdict.Refuted, MinorCause.Rounding), (result.Verdict, result.Minor?.Cause));
        var moved = Assert.Single(result.Minor!.Values!);
        Assert.Equal("a", moved.Key);
        Assert.StartsWith(value, moved.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("at = { a = 2 }; then = 'a > 2.1'")]
    [InlineData("at = { a = '67/100' }; then = '3*a = 2'")]
    [InlineData("at = { a = 0.670 }; then = '3*a = 2'")]
    [InlineData("at = { a = 0.67 }; then = 'a > 0.676'")]
    [InlineData("at = { a = 1.0 }; domain = { a = '(0, 1]' }; then = 'a > 1'")]
    [InlineData("at = { a = 0.67 }; then = ['3*a = 2', 'r < 5']")]
    public void RoundingExcusesNothingElse(string claim)
    {
        var result = Audit(Allee, claim);
        Assert.Equal((Verdict.Refuted, null), (result.Verdict, result.Minor));
    }

    [Theory]
    [InlineData("at = { a = 0.67, b = 1, c = 1, r = 1 }; then = 'a > 0.7'", true)]
    [InlineData("at = { a = 0.67 }; then = ['3*a = 2', 'r < 5']", false)]
    public void RoundingIsRuledOutOnlyByAProof(string claim, bool isProved) =>
        Assert.Equal(
            isProved,
            Audit(Allee, claim).Notes.Any(note => note.Contains("is not the cause", StringComparison.Ordinal))
        );

    [Theory]
    [InlineData("a*x^2*(1 - x)", "then = 'unstable(O)'")]
    [InlineData("-a*x^2", "then = 'stable(O)'")]
    [InlineData("-a*x^2", "iff = 'a > 0'; then = 'stable(O)'")]
    public void AFailureThroughAZeroEigenvalueAloneIsMinor(string rate, string claim)
    {
        var result = Audit(rate, claim);
        Assert.Equal((Verdict.Refuted, MinorCause.Linearisation), (result.Verdict, result.Minor?.Cause));
    }

    [Theory]
    [InlineData("a*x^2*(1 - x)", "then = 'unstable(O)'", "`O` is unstable here (proved)")]
    [InlineData("-a*x^2", "then = 'stable(O)'", "`O` is asymptotically stable here (proved)")]
    public void TheNoteGivesTheNonlinearAnswer(string rate, string claim, string answer) =>
        Assert.Contains(answer, Audit(rate, claim).Minor!.Text, StringComparison.Ordinal);

    [Theory]
    [InlineData("-a*x^2", "then = ['stable(O)', 'a < 50']")]
    [InlineData("x*(max(a - 50, 0) - x)", "then = 'stable(O)'")]
    [InlineData(Allee, "then = 'stable(O)'")]
    public void AnotherFailureKeepsItAFinding(string rate, string claim)
    {
        var result = Audit(rate, claim);
        Assert.Equal((Verdict.Refuted, null), (result.Verdict, result.Minor));
    }

    [Theory]
    [InlineData("given = 'b < 1'; then = 'F2.y > 0'", true)]
    [InlineData("given = 'b < 1'; then = 'E2.y > 0'", true)]
    [InlineData("then = ['stable(E2)', 'b*c < 1']", true)]
    [InlineData("at = { b = 2, c = 1 }; then = 'stable(E2)'", true)]
    [InlineData("then = 'stable(E2)'", false)]
    [InlineData("then = 'F2.y = 1 - b*c'", false)]
    [InlineData("then = ['unstable(E2)', 'b*c < 1']", false)]
    [InlineData("given = 'E2.x > 1'; then = 'b < 1'", false)]
    [InlineData("for = 'some'; then = 'E2.y > 0'", false)]
    public void APresupposedPointIsWarnedOfOnlyWhereItMayMatter(string claim, bool isWarned) =>
        Assert.Equal(
            isWarned,
            ClaimWarnings
                .For(Examples.Statement(claim))
                .Any(warning => warning.Contains("presupposes", StringComparison.Ordinal))
        );

    private static ClaimResult Audit(string rate, string claim)
    {
        var text =
            $"format = 1\n[model]\nequations = \"x' = {rate}\"\nparameters = ['r', 'a', 'b', 'c']\n"
            + $"points = {{ O = ['0'] }}\n[[claim]]\nid = 'c'\n{claim.Replace("; ", "\n", StringComparison.Ordinal)}\n";
        List<CaughtFault> faults = [];
        var audit = Auditor.Audit(PaperLoader.Parse(text, "fair.toml"), Examples.Quick with { OnFault = faults.Add });
        Assert.Empty(faults);
        return audit.Claims[0];
    }
}
