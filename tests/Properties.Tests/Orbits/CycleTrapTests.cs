using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Orbits;

public class CycleTrapTests
{
    // The circle of radius 1 about (2, 2) attracts, and has the period 2 pi.
    private const string Radial = "(1 - (x - 2)^2 - (y - 2)^2)/4";
    private const string Circle = $"x' = (x - 2)*{Radial} - (y - 2); y' = (y - 2)*{Radial} + (x - 2)";
    private const string Repeller = $"x' = -(x - 2)*{Radial} - (y - 2); y' = -(y - 2)*{Radial} + (x - 2)";
    private const string Enriched = "x' = x*(1 - x/4) - 2*x*y/(1 + x); y' = 2*x*y/(1 + x) - y";

    [Theory]
    [InlineData("periodic()", true)]
    [InlineData("bounded()", true)]
    [InlineData("persistent()", true)]
    [InlineData("chaotic()", false)]
    [InlineData("limit(x) > 0", false)]
    [InlineData("2.999999 < limsup(x) < 3.000001", true)]
    [InlineData("liminf(x*initial(y)) > 2.000001", false)]
    [InlineData("eventually(x < 3.000001)", true)]
    [InlineData("eventually(x < 2.999999)", false)]
    [InlineData("always(x < 3.1)", true)]
    public void AGivenStartIsFollowedIntoTheTrap(string then, bool holds)
    {
        var exact = OneCase.From(Circle, "x = 2.1, y = 2", then).Exact();

        Assert.Equal(holds.ToTruth(), CertifiedOrbit.Check(exact, IntoTrap(exact)).TruthOf(exact.Goal.Then));
    }

    // The first two touch their bound, the third has a pole on the cycle, and the last fails on the way there.
    [Theory]
    [InlineData("x = 2.1, y = 2", "limsup(x) <= 3")]
    [InlineData("x = 2.1, y = 2", "eventually(x < 3)")]
    [InlineData("x = 2.1, y = 2", "limsup(1/(x - 2)) < 100")]
    [InlineData("x = 4, y = 2", "always(y < 3.1)")]
    public void WhatTheEnclosureDoesNotShowIsNotTrue(string start, string then)
    {
        var exact = OneCase.From(Circle, start, then).Exact();

        Assert.NotEqual(Truth.True, CertifiedOrbit.Check(exact, IntoTrap(exact)).TruthOf(exact.Goal.Then));
    }

    [Fact]
    public void AFreeStartIsTakenInsideTheTrap()
    {
        var example = OrbitCertifier.Establish(OneCase.Of(Enriched, "then = \"periodic()\""), null);

        Assert.True(example.HoldsOnOpenSet);
        Assert.True(example.Orbit.Passage.Time.IsZero);
    }

    // The mean of x on the circle is 2.
    [Theory]
    [InlineData("x - 2.2", "limit(z) = 0 and periodic() and not persistent()")]
    [InlineData("x - 1.8 - z", "not limit(z) = 0 and periodic() and persistent()")]
    public void ASpeciesDiesOnACycleThatItCannotInvade(string growth, string then) =>
        Assert.NotNull(
            OrbitCertifier.Establish(OneCase.From($"{Circle}; z' = z*({growth})", "x = 2.5, y = 2, z = 1", then), null)
        );

    [Fact]
    public void CorruptedCertificatesAreRejected()
    {
        var exact = OneCase.From(Circle, "x = 2.1, y = 2", "periodic()").Exact();
        var found = IntoTrap(exact);
        var trap = (CycleTrap)found.Traps[0];
        var guess = trap.Guess;
        CycleTrap[] corrupted =
        [
            trap with
            {
                Delay = -trap.Delay,
            },
            trap with
            {
                Guess = guess with { Radius = guess.Radius / 1e4 },
            },
            trap with
            {
                Guess = guess with { Period = 2 * guess.Period },
            },
            trap with
            {
                Guess = guess with { Origin = [2, 2] },
            },
        ];

        Assert.NotNull(CertifiedOrbit.Check(exact, found));
        Assert.All(corrupted, bad => Assert.Null(CertifiedOrbit.Check(exact, found with { Traps = [bad] })));
        Assert.Null(CertifiedOrbit.Check(exact, found with { Time = 0 }));
        Assert.Null(CertifiedOrbit.Check(OneCase.From(Circle, "x = 2, y = 2", "periodic()").Exact(), found));
        Assert.Null(CertifiedOrbit.Check(OneCase.From(Repeller, "x = 2.1, y = 2", "periodic()").Exact(), found));
    }

    [Theory]
    [InlineData("then = \"periodic()\"", true)]
    [InlineData("then = \"periodic() and limsup(x) > 3.01\"", false)]
    [InlineData("given = \"(initial(x) - 2)^2 + (initial(y) - 2)^2 < 0.9\"; then = \"periodic()\"", false)]
    [InlineData("start = { x = 2.5 }; then = \"periodic()\"", false)]
    public void AnUnstableCycleIsAnExampleOnlyIfItsOwnStartFits(string claim, bool isExample)
    {
        var guess = CycleFinder.Repelling(OneCase.From(Repeller, "x = 2.1, y = 2", "periodic()").Exact());
        var example = OrbitExample.OnCycle(OneCase.Of(Repeller, claim), guess);

        Assert.Equal(isExample, example is not null);
        if (isExample)
        {
            Assert.False(example.IsGeneric || example.HoldsOnOpenSet);
            Assert.Contains("6.283185307", OrbitText.Behaviour(example.Orbit), StringComparison.Ordinal);
        }
    }

    private static OrbitCertificate IntoTrap(ExactCase exact)
    {
        var entry = CycleVoyage.Entry(exact, CycleFinder.Attracting(exact, null), Rational.Zero);
        return new OrbitCertificate(entry.Time, [entry.Trap]);
    }
}
