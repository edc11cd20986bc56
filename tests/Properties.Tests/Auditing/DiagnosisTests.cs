using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Auditing;

public class DiagnosisTests
{
    [Theory]
    [InlineData("(p + 3)*x - y", "x", "hopf(O, p)", "The trace of the Jacobian is `3`")]
    [InlineData("p*x + y", "x", "hopf(O, p)", "sum to 0 are real")]
    [InlineData("p^2*x - y", "x", "hopf(O, p)", "speed 0 in `p`")]
    [InlineData("p*x - y + 8*x^3", "x", "supercritical(O, p)", "coefficient is `6`, so the bifurcation is subcritical")]
    [InlineData("p*x - y", "x", "subcritical(O, p)", "coefficient is 0")]
    [InlineData("p - 2*x", "-y", "fold(O, p)", "the determinant of the Jacobian is `2`")]
    [InlineData("p + x^2", "y^2", "fold(O, p)", "is not simple")]
    [InlineData("p*x + x^2", "-y", "fold(O, p)", "has the component 0")]
    [InlineData("5*p + x^2", "-2*y", "transcritical(O, p)", "has the component `5`")]
    [InlineData("p^2*x + x^2", "-y", "transcritical(O, p)", "at a speed other than 0")]
    [InlineData("p*x + x^3", "-y", "transcritical(O, p)", "quadratic coefficient on the centre manifold is 0")]
    [InlineData("p*x + 7*x^2", "x - 2*y", "pitchfork(O, p)", "measured by `x`, the quadratic coefficient is `7`")]
    [InlineData("p*x + x^2", "-y", "forward(O, p)", "does not lie on the boundary")]
    [InlineData("x*y + x^3", "x^2 - 2*y", "lyapunov_stable(O)", "the cubic one is `3/2`")]
    [InlineData("y", "p + q*y + x^2", "bogdanov_takens(O, p, q)", "the coefficient `b` is 0")]
    public void AFailedClaimNamesTheConditionThatFails(string first, string second, string claim, string reason)
    {
        var text = $$"""
            format = 1
            [model]
            equations = ["x' = {{first}}", "y' = {{second}}"]
            parameters = ["p", "q"]
            domain = { x = "(-inf, inf)", y = "(-inf, inf)", p = "(-inf, inf)", q = "(-inf, inf)" }
            points = { O = ["0", "0"] }
            [[claim]]
            id = "c"
            at = { p = 0, q = 0 }
            then = "{{claim}}"
            """;

        var result = ClaimChecker.Check(PaperLoader.Parse(text, "plane.toml").Claims[0].Statement, Examples.Quick);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains(reason, result.Reason, StringComparison.Ordinal);
    }
}
