using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Orbits;

public class FiniteTimeTests
{
    // 1/(1 - t) exists up to 1, and (t - 1)^2 - 10^-6 dips below 0 between the ends of any step. The third grows fast
    // but exists for ever, and the last grows like a blow-up until it saturates.
    [Theory]
    [InlineData("x' = x^2", "x = 1", "at_time(0.999, x) < 0")]
    [InlineData("x' = 2*(y - 1); y' = 1", "x = 0.999999, y = 1e-12", "at_time(3, x) > 0")]
    [InlineData("x' = x", "x = 1", "not at_time(50, x) > 0")]
    [InlineData("x' = x^2*(1 - x/100)", "x = 1", "not at_time(1.1, x) > 0")]
    public void AFalseStatementAboutOneTimeIsNotCertified(string equations, string start, string then)
    {
        var exact = OneCase.From(equations, start, then).Exact();

        Assert.NotEqual(Truth.True, CertifiedOrbit.Check(exact, new(Rational.Zero, [])).TruthOf(exact.Goal.Then));
    }

    // In the third, y passes 0 and turns x round before it arrives. In the last, x is fed.
    [Theory]
    [InlineData("x' = -sqrt(x)*y; y' = -y/1000", true)]
    [InlineData("x' = -x^1.5*y; y' = -y/1000", false)]
    [InlineData("x' = -sqrt(x)*y; y' = -100", false)]
    [InlineData("x' = 1e-9 - sqrt(x)*y; y' = -y/1000", false)]
    public void OnlyASpeciesThatMustArriveIsExtinct(string equations, bool isAccepted)
    {
        var exact = OneCase.From(equations, "x = 1, y = 1", "positive(x)").Exact();
        var side = Interval.Hull(Interval.From(Rational.One / 2, BoxValues.Bits), Interval.From(2, BoxValues.Bits));

        var orbit = CertifiedOrbit.Check(exact, new(Rational.Zero, [new ExtinctionTrap(0, [side, side])]));

        Assert.Equal(isAccepted, orbit is not null);
    }

    [Fact]
    public void AConditionThatFailsByTouchingIsNotSupported() =>
        Assert.Equal(
            Grade.Unknown,
            Confirmation.InDouble(OneCase.From("x' = y - 2; y' = 2 - x", "x = 2, y = 3", "always(x < 3)")).Then
        );

    [Fact]
    public void AFailureNamesItsSpecies()
    {
        var proposal = OneCase.From("x' = x*(1 - x); y' = -y", "x = 1, y = 1", "persistent()");

        var behaviour = WitnessView.Of(OrbitCertifier.Refute(proposal, null).Orbit).Behaviour;

        Assert.EndsWith("Here `y` does not persist.", behaviour, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("positive()", 1)]
    [InlineData("positive(x)", 0)]
    public void ASignedVariableThatIsNotListedDrawsAWarning(string then, int warnings)
    {
        var text =
            "format = 1\n[model]\nequations = [\"x' = -x\", \"u' = -u\"]\ndomain = { u = \"(-inf, inf)\" }\n"
            + $"[[claim]]\nid = \"c\"\nthen = \"{then}\"\n";

        Assert.Equal(warnings, ClaimWarnings.For(PaperLoader.Parse(text, "signed.toml").Claims[0].Statement).Count);
    }
}
