using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Properties.Tests.Papers;

namespace FoodWebVerify.Properties.Tests.Claims;

/// <summary>Printed eigenvalues and next-generation matrices. Their verdicts are under tests/Keyed.</summary>
public class EigenvalueClaimTests
{
    private const string Ring = """
        format = 1
        [model]
        equations = ["x' = a*z*(1 - x) - x", "y' = x*(1 - y) - y", "z' = y*(1 - z) - z"]
        parameters = ["a"]
        points = { O = ["0", "0", "0"], All = { alive = ["x", "y", "z"] } }
        [[claim]]
        id = "one"
        at = { a = 2 }

        """;

    [Theory]
    [InlineData("eigenvalues(P) ~ [-0.53 + 0.72i, -0.72i, 1e-3i]")]
    [InlineData("[2i*i] = eigenvalues(P)")]
    [InlineData("eigenvalue(P, 1/(2i) + (3i)^2 - 1/(-2i))")]
    public void AnImaginaryNumberIsPrintedAsItWasRead(string text) =>
        Assert.Equal(text, NodePrinter.Print(FormulaParser.Parse(text)));

    [Theory]
    [InlineData("2i > 0", "write 2*i")]
    [InlineData("eigenvalue(P, 1) and 2i > 0", "write 2*i")]
    [InlineData("eigenvalue(P, limit(2i))", "write 2*i")]
    [InlineData("eigenvalue(P, 1/2i)", "ambiguous")]
    [InlineData("eigenvalue(P, 2i^2)", "write 2*i")]
    public void ElsewhereItIsAProductWithoutItsSign(string text, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InputException>(() => FormulaParser.Parse(text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("eigenvalues(O) ~ [1.0, 2.0]", "must have 3 numbers")]
    [InlineData("eigenvalues(O) ~ [a, 1.0, 2.0]", "needs printed eigenvalues")]
    [InlineData("eigenvalues(O) ~ [1i + 2i, 1.0, 2.0]", "needs printed eigenvalues")]
    [InlineData("next_generation(O, [x, x], [z, z]) < 1", "different variables")]
    [InlineData("next_generation(O, [a], [z]) < 1", "different variables")]
    [InlineData("next_generation(O, [x, y], [z]) < 1", "one rate")]
    public void AMalformedCallIsRefused(string then, string advice) =>
        Assert.Contains(advice, Assert.Single(Sample.Errors(With(then))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("next_generation(All, [x], [x - All.x])")]
    [InlineData("next_generation(O, [x], [1 + x])")]
    [InlineData("next_generation(O, [x], [-x/2])")]
    [InlineData("next_generation(O, [x], [sqrt(x)])")]
    [InlineData("next_generation(O, [x, y], [3*y, x])")]
    [InlineData("next_generation(O, [x, y, z], [0, 0, 0])")]
    [InlineData("next_generation(O, [x, y, z], [a*z, x, y])^2")]
    public void WhereAConditionFailsTheNumberIsUndecided(string number)
    {
        Assert.Equal(Verdict.Undecided, Check($"{number} < 1").Verdict);
        Assert.Equal(Verdict.Undecided, Check($"{number} >= 1").Verdict);
    }

    // The eigenvalues are -1 plus the cube roots of 2.
    [Theory]
    [InlineData("eigenvalues(O) ~ [0.25994, -1.63 + 1.09i, -1.63 - 1.09i]", "`0.259921`")]
    [InlineData(
        "eigenvalues(O) ~ [0.25994, -1.63 + 1.09i, -1.63 - 1.09i]",
        "printed ones are `0.25994`, `-1.63 + 1.09i`"
    )]
    [InlineData("next_generation(O, [x, y, z], [a*z, x, y]) < 1", "spectral radius `1.25992`")]
    [InlineData("next_generation(O, [x, y, z], [a*z, 0, 0]) < 1", "spectral radius `2`")]
    public void AFailureShowsTheTrueValue(string then, string shown)
    {
        var result = Check(then);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains(shown, result.Reason, StringComparison.Ordinal);
    }

    private static string With(string then) => $"{Ring}then = \"{then}\"";

    private static ClaimResult Check(string then) =>
        DeepStack.Run(() => ClaimChecker.Check(Sample.Read(With(then)).Claims[0].Statement, new AuditOptions()));
}
