using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Orbits;

/// <summary>Each test has a certificate that is accepted, and twins with one fault that are not.</summary>
public class CorruptedOrbitTests
{
    private const string Allee = "x' = x*(x - 1)*(2 - x)";

    [Fact]
    public void ABasinMustBeStableAndHoldTheEndOfThePassage()
    {
        var exact = OneCase.From(Allee, "x = 1.001", "limit(x) = 2").Exact();
        var found = TrapSearch.Find(exact, exact.Goal.Then, null);
        var trap = Assert.IsType<EquilibriumTrap>(Assert.Single(found.Traps));
        Assert.NotNull(CertifiedOrbit.Check(exact, found));
        Assert.Null(CertifiedOrbit.Check(exact, found with { Time = 1 }));
        Assert.Null(CertifiedOrbit.Check(exact, found with { Time = -found.Time }));
        Assert.Null(CertifiedOrbit.Check(OneCase.From(Allee, "x = 0.999", "limit(x) = 2").Exact(), found));
        Assert.All(Enumerable.Range(-1, 6).Where(index => index != trap.Index), index =>
            Assert.Null(CertifiedOrbit.Check(exact, found with { Traps = [trap with { Index = index }] }))
        );
        Assert.Null(CertifiedOrbit.Check(exact, found with { Traps = [new EquilibriumTrap(default(Face), 0)] }));
    }

    [Fact]
    public void AMomentMustLieOnThePassageAndBreakTheCondition()
    {
        var exact = OneCase.From("x' = x", "x = 1", "always(x < 10 or x > 30)").Exact();
        Truth At(Rational moment) =>
            CertifiedOrbit.Check(exact, new OrbitCertificate(4, []) { Moments = [moment] }).TruthOf(exact.Goal.Then);
        Assert.Equal(Truth.False, At(3));
        Assert.Equal(Truth.Unknown, At(2));
        Assert.Null(CertifiedOrbit.Check(exact, new OrbitCertificate(2, []) { Moments = [3] }));
    }

    [Fact]
    public void APassageCannotReachPastABlowUp()
    {
        var exact = OneCase.From("x' = x^2", "x = 1", "bounded()").Exact();
        Assert.NotNull(CertifiedOrbit.Check(exact, new OrbitCertificate(new Rational(1, 2), [])));
        Assert.Null(CertifiedOrbit.Check(exact, new OrbitCertificate(2, [])));
    }

    [Fact]
    public void AChangeOfSignAtAPoleIsNoCrossing()
    {
        static Truth Of(string then)
        {
            var exact = OneCase.From("x' = 1", "x = 1", then).Exact();
            return CertifiedOrbit.Check(exact, new OrbitCertificate(3, [])).TruthOf(exact.Goal.Then);
        }

        Assert.Equal(Truth.False, Of("always(x != 2)"));
        Assert.Equal(Truth.Unknown, Of("always(1/(x - 2) != 0)"));
    }

    [Theory]
    [InlineData(Allee, "1.5", "3", true)]
    [InlineData(Allee, "0.5", "3", false)]
    [InlineData(Allee, "1.5", "1.9", false)]
    [InlineData(Allee, "1.8", "3", false)]
    [InlineData("x' = 1/(2 - x)", "1.5", "3", false)]
    public void ABoxNeedsTheStartAnInwardFieldAndNoPole(string equations, string low, string high, bool isTrap)
    {
        var exact = OneCase.From(equations, "x = 1.75", "bounded()").Exact();
        var box = new BoxTrap([Interval.Between(Rational.Parse(low), Rational.Parse(high), BoxValues.Bits)]);
        Assert.Equal(isTrap, CertifiedOrbit.Check(exact, new OrbitCertificate(0, [box])) is not null);
    }

    [Fact]
    public void ARegionMustHoldTheStartAndItsProofMustFitItsStatement()
    {
        var exact = OneCase.From(Allee, "x = 1.75", "persistent()").Exact();
        var region = Region(exact, new Domain(new Rational(3, 2), true, 2, true));
        CertifiedOrbit Check(ExactCase at, RegionTrap trap) =>
            CertifiedOrbit.Check(at, new OrbitCertificate(0, [trap]));
        Assert.Equal(Truth.True, Check(exact, region).TruthOf(exact.Goal.Then));
        Assert.Null(Check(OneCase.From(Allee, "x = 0.5", "persistent()").Exact(), region));
        Assert.Null(Check(exact, region with { From = [Domain.Positive] }));
        Assert.Null(Check(exact, region with { Statement = region.Statement.Not() }));
    }

    [Theory]
    [InlineData("always(x <= 2)", "1", true)]
    [InlineData("always(x <= 2)", "3", false)]
    [InlineData("always(x <= initial(x))", "1", false)]
    public void ARegionThatIsReachedLaterSaysNothingOfTheWayThere(string then, string start, bool isAccepted)
    {
        var exact = OneCase.From("x' = -x", $"x = {start}", then).Exact();
        var region = Region(exact, new Domain(new Rational(1, 100), true, 1, true));
        Assert.Equal(isAccepted, CertifiedOrbit.Check(exact, new OrbitCertificate(2, [region])) is not null);
    }

    private static RegionTrap Region(ExactCase exact, Domain from)
    {
        var proof = SolutionProver.Find(ProvedRegion.GoalFor(exact, exact.Goal.Then, [from]));
        Assert.NotNull(proof);
        return new RegionTrap(exact.Goal.Then, [from], proof);
    }
}
