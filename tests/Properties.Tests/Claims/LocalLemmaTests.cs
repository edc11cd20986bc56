using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.LocalStability;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Claims;

/// <summary>Each argument that is accepted, beside ones that miss one hypothesis.</summary>
public class LocalLemmaTests
{
    private const string Line = "(-inf, inf)";
    private const string Half = "(0, inf)";

    private static readonly Expr X = Expr.Symbol("x");

    [Fact]
    public void AFunctionThatFallsNeedsAMinimumAndAStrictRate()
    {
        Assert.True(Accepts("-x^5", Line, LocalTheorem.Falls, X));
        Assert.True(Accepts("-x^4", Half, LocalTheorem.Falls, 1));
        Assert.False(Accepts("x^5", Line, LocalTheorem.Falls, X));
        Assert.False(Accepts("x^5", Line, LocalTheorem.Falls, -X));
        Assert.False(Accepts("-x^4", Line, LocalTheorem.Falls, 1));
        Assert.False(Accepts("x^4", Half, LocalTheorem.Falls, -1));
        Assert.False(Accepts("0", Line, LocalTheorem.Falls, X));
    }

    [Fact]
    public void TheStatesThatAreNearMustSurroundThePoint()
    {
        Assert.True(Accepts("x^6 - x^5", Line, LocalTheorem.Falls, X, 1 - X));
        Assert.False(Accepts("x^6 - x^5", Line, LocalTheorem.Falls, X));
        Assert.False(Accepts("-x^4", Line, LocalTheorem.Falls, X, X));
        Assert.False(Accepts("-x^4", Line, LocalTheorem.Falls, X, -1));
    }

    [Fact]
    public void AnEscapeNeedsRoomInTheDomainAndAStrictRate()
    {
        Assert.True(Accepts("-x^4", Line, LocalTheorem.Escapes, -1));
        Assert.False(Accepts("-x^4", Half, LocalTheorem.Escapes, -1));
        Assert.False(Accepts("-x^4", Line, LocalTheorem.Escapes, 0));
        Assert.False(Accepts("0", Line, LocalTheorem.Escapes, 1));
    }

    [Fact]
    public void AFunctionThatRisesNeedsAMinimum()
    {
        Assert.True(Accepts("x^5", Line, LocalTheorem.Rises, X));
        Assert.False(Accepts("-x^5", Line, LocalTheorem.Rises, -X));
    }

    [Fact]
    public void AConservedFunctionMustBeSmoothAndNotConstant()
    {
        Assert.True(Accepts("0", Line, LocalTheorem.Conserved, 1));
        Assert.False(Accepts("-x^5", Line, LocalTheorem.Conserved, 0));
        Assert.False(Accepts("-x^5", Line, LocalTheorem.Conserved, 1));
        Assert.False(Accepts("0", Half, LocalTheorem.Conserved, 1 / X));
    }

    [Fact]
    public void StabilityAloneSaysNothingOfAttraction()
    {
        Assert.True(Accepts("0", Line, LocalTheorem.NeverRises, X, attracts: false));
        Assert.False(Accepts("0", Line, LocalTheorem.NeverRises, X));
        Assert.False(Accepts("0", Line, LocalTheorem.Conserved, 1, attracts: false));
    }

    private static bool Accepts(
        string rate,
        string domain,
        LocalTheorem theorem,
        Expr slope,
        Expr near = null,
        bool attracts = true
    )
    {
        var text =
            $"format = 1\n[model]\nequations = \"x' = {rate}\"\nparameters = ['a']\ndomain = {{ x = '{domain}' }}\n"
            + "[[claim]]\nid = 'c'\nthen = 'a > 0'\n";
        var goal = ClaimBinder.Bind(PaperLoader.Parse(text, "line.toml").Claims[0].Statement).Parts[0].Goal;
        var argument = new LocalArgument(theorem, [slope], near is null ? [] : [near]);
        var atom = new IsLocallyStable("O", [0], attracts);
        return LocalLemma.Check(Scopes.Of(goal), atom, argument, ProofSupplies.Quick) is not null;
    }
}
