using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Auditing;

public class PresuppositionTests
{
    [Theory]
    [InlineData("then = 'stable(E2)'", "`E2` exists")]
    [InlineData("then = 'F2.x < E1.x'", "`F2` and `E1` exist")]
    [InlineData("then = '1/(F2.y - c) > 0'", "`F2` exists; `F2.y - c != 0`")]
    [InlineData("then = '0/(b - c) = 0'", "`b - c != 0`")]
    [InlineData("define = { D = 'b^2 - 4*c' }; then = 'sqrt(D) < b'", "`D >= 0`")]
    [InlineData("given = 'b != c'; then = 'ln(b - c) < b'", "`b - c > 0`")]
    [InlineData("then = '(b - 1)^c > 0'", "`b - 1 > 0`, or `b - 1 = 0`, or `b - 1 < 0` and `c` is an integer")]
    [InlineData("domain = { b = '[0, 1]' }; then = 'c/b > 0'", "`b != 0`")]
    [InlineData("then = '1/limit(x) > 0'", "`limit(x) != 0`")]
    public void AreGivenInTheTermsOfTheFile(string claim, string clauses) =>
        Assert.Equal(clauses, string.Join("; ", Presuppositions.Of(Examples.Statement(claim))));

    [Theory]
    [InlineData("then = 'sqrt(b)/(1 + c) + x^b > ln(y)'")]
    [InlineData("given = 'exists(E2)'; then = 'V/E2.x > 0'")]
    [InlineData("given = 'c < b'; then = '1/(b - c) > 0'")]
    [InlineData("at = { b = 2 }; then = '1/(b - 1) > 0'")]
    [InlineData("then = ['exists(F2)', 'stable(F2)']")]
    [InlineData("then = ['count(E2) = 1', 'stable(E2)']")]
    public void AreNoneWhereTheClaimSaysAll(string claim) =>
        Assert.Empty(Presuppositions.Of(Examples.Statement(claim)));

    [Fact]
    public void EveryClaimOfTheRepositoryCanBeWorded()
    {
        var keyed = Directory.GetFiles(Repository.PathOf("tests", "Keyed"), "*.toml", SearchOption.AllDirectories);
        var textbook = Directory.GetFiles(Repository.PathOf("tests", "Textbook"), "*.toml");
        var claims = Repository
            .Papers()
            .Concat(keyed)
            .Concat(textbook)
            .SelectMany(path => PaperLoader.Read(path).Claims);
        var clauses = claims.SelectMany(claim => Presuppositions.Of(claim.Statement)).ToList();
        Assert.NotEmpty(clauses);

        // The binder's own symbols begin with this mark.
        Assert.DoesNotContain(clauses, clause => clause.Contains('#', StringComparison.Ordinal));
    }
}
