using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Tests.Auditing;

namespace FoodWebVerify.Properties.Tests.Claims;

public class BindingTests
{
    [Theory]
    [InlineData("diff(E1.x*b, b) = 1/b")]
    [InlineData("along(E1.x*b, E1, b) = 0")]
    [InlineData("along(y, E2, c) = -b")]
    [InlineData("eval(rate(y)/y, F2) = 0")]
    [InlineData("rate(V) = -b*(x - c)^2")]
    [InlineData("E2 = F2")]
    [InlineData("charpoly(E2, 1) = -trace(jacobian(E2))")]
    [InlineData("2*jacobian(O) = [[2, 0], [0, -2*c]]")]
    [InlineData("eigenvalues(O) = [-c, 1]")]
    [InlineData("eigenvalue(O, -sqrt(c^2))")]
    [InlineData("eigenvalue(E2, 2*c*(1 - b*c)/(-b*c + sqrt((b*c)^2 - 4*c*(1 - b*c))))")]
    [InlineData("stable_dim(E2) + unstable_dim(O) = 3")]
    [InlineData("count(F2) = count(E2)")]
    [InlineData("2/3 ~ 0.67 and -2/3 ~ -6.6e-1 and 2 ~ 2")]
    public void ATrueFormulaHolds(string formula) => Assert.True(Examples.Check($"then = '{formula}'").Verdict.Holds());

    [Theory]
    [InlineData("eigenvalue(O, sqrt(c^2))")]
    [InlineData("eigenvalue(O, sqrt(-1))")]
    [InlineData("eigenvalues(O) = [1, 1]")]
    [InlineData("2/3 ~ 0.65")]
    [InlineData("2.1 ~ 2")]
    [InlineData("exists(F2) and stable(F2)")]
    [InlineData("not limit(y) = 0")]
    public void AFalseFormulaIsRefuted(string formula) =>
        Assert.Equal(Verdict.Refuted, Examples.Check($"then = '{formula}'").Verdict);

    [Fact]
    public void APointIsPresupposedOnlyThroughTheDefinitionsInUse()
    {
        Assert.Empty(ClaimBinder.Bind(Examples.Statement("then = 'b*c < 1'")).Parts[0].Goal.Points);
        Assert.True(Examples.Check("then = ['b*c < 1', 'V = V']").Verdict.Holds());
    }

    [Theory]
    [InlineData("stabel(E1)", "Did you mean 'stable'?")]
    [InlineData("stable(E3)", "'E3'")]
    [InlineData("b(1 - c) > 0", "b*(1 - c)")]
    [InlineData("b + c", "true or false")]
    [InlineData("E1 + 1 > 0", "Name a coordinate")]
    [InlineData("jacobian() = [1, 2]", "lists of one length")]
    [InlineData("charpoly(E1, 3) > 0", "from 1 to 2")]
    [InlineData("eigenvalues(E1) = [1]", "2 eigenvalues")]
    [InlineData("b ~ c", "printed number")]
    [InlineData("t > 0", "only inside always()")]
    [InlineData("hopf(E2, x)", "a parameter of the model")]
    [InlineData("diff(limit(x), b) < 0", "no derivative")]
    public void AMisuseIsAnErrorThatSaysWhy(string formula, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<PaperFileException>(() => Examples.Paper($"then = '{formula}'")).Message,
            StringComparison.Ordinal
        );
}
