using FoodWebVerify.Oracle.Fitting.Search;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Finding.ClosedOrbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.ClosedOrbits;

public class EnclosedCycleCountTests
{
    private static readonly HasCycles One = new(CycleKind.All, 1);
    private static readonly HasCycles Two = new(CycleKind.All, 2);

    [Fact]
    public void NestedCyclesOfOnePeriodAreToldApartAndClassified()
    {
        var exact = CycleModels.Case(CycleModels.Rings, CycleModels.Signed);
        var certificates = CertificatesOf(exact);

        var cycles = EnclosedCycles.Check(exact, Two, certificates)!.Cycles;

        // The multiplier of the circle of radius r is exp(2 pi r d/dr (r^2 - 1)(4 - r^2)/20).
        Assert.Equal([CycleStability.Unstable, CycleStability.Stable], cycles.Select(cycle => cycle.Stability));
        Assert.Equal(Math.Exp(0.6 * Math.PI), cycles[0].Multiplier.Middle, 1e-6);
        Assert.Equal(Math.Exp(-2.4 * Math.PI), cycles[1].Multiplier.Middle, 1e-6);
        Assert.Null(EnclosedCycles.Check(exact, new HasCycles(CycleKind.Stable, 2), certificates));
        Assert.Null(EnclosedCycles.Check(exact, new HasCycles(CycleKind.Unstable, 1), [certificates[1]]));
        Assert.Null(EnclosedCycles.Check(exact, new HasCycles(CycleKind.Stable, 1), [certificates[0]]));
    }

    [Fact]
    public void OneCycleCountsOnceWhereverAndHoweverOftenItIsRunThrough()
    {
        var exact = CycleModels.Case(CycleModels.Rosenzweig("4"));
        var system = exact.Goal.System;
        var found = new CycleSearch(system).Run([]).Cycles.Single();
        var first = CycleEncloser.Fit(system, [], found)!;
        var elsewhere = CycleEncloser.Fit(system, [], found with { States = [found.States[found.States.Count / 2]] })!;
        var backward = CycleEncloser.Fit(system, [], found with { Stability = CycleStability.Unstable })!;
        var twice = first with { Guess = first.Guess with { Period = 2 * first.Guess.Period } };

        Assert.All([first, elsewhere, backward], each => Assert.NotNull(EnclosedCycles.Check(exact, One, [each])));
        Assert.Null(EnclosedCycles.Check(exact, One, [twice]));
        Assert.Null(EnclosedCycles.Check(exact, Two, [first, elsewhere, backward, twice]));
        Assert.Null(EnclosedCycles.Check(exact, new HasCycles(CycleKind.Unstable, 1), [backward]));
    }

    [Theory]
    [InlineData("4", "domain = { x = \"(0, 2)\" }")]
    [InlineData("4", "domain = { y = \"(1/2, inf)\" }")]
    [InlineData("2.9", "")]
    public void ACertificateFailsOutsideItsDomainOrModel(string capacity, string domain)
    {
        var certificates = CertificatesOf(CycleModels.Case(CycleModels.Rosenzweig("4")));

        Assert.Single(certificates);
        Assert.Null(
            EnclosedCycles.Check(CycleModels.Case(CycleModels.Rosenzweig(capacity), domain), One, certificates)
        );
    }

    [Theory]
    [InlineData(0.5, 0.8, -0.8, 0.5, "Stable")]
    [InlineData(0.7, 0.8, -0.8, 0.7, "Unstable")]
    [InlineData(0.9, 1000, 0, -0.9, "Stable")]
    [InlineData(3, 0, 0, 0.01, "Unstable")]
    [InlineData(-2, 0, 0, -0.5, "Unstable")]
    [InlineData(1, 0, 0, 0.5, "Unknown")]
    [InlineData(0, 1, -1, 0, "Unknown")]
    public void MultipliersAreLocated(double a, double b, double c, double d, string expected)
    {
        double[] entries = [a, b, c, d];
        var matrix = new Matrix64(2, 2, (i, j) => Interval64.Point(entries[2 * i + j]));

        Assert.Equal(expected, Multipliers.Classify(matrix).ToString());
    }

    [Fact]
    public void TheSearchAgreesWithTheHopfThresholdOfRosenzweigAndMacArthur()
    {
        var equations = "x' = x*(1 - x/k) - m*x*y/(1 + x); y' = m*x*y/(1 + x) - c*y";
        var search = new CycleSearch(CycleModels.Case(equations, "parameters = [\"k\", \"m\", \"c\"]").Goal.System);
        var random = SeededRandom.For(1, 0);
        double Draw() => Math.Pow(10, 3 * random.NextDouble() - 1.5);

        var thorough = 0;
        for (var i = 0; i < 200; i++)
        {
            var (k, c) = (Draw(), Draw());
            var m = c * (1 + Draw());
            if (search.Run([k, m, c]) is { IsThorough: true } found)
            {
                thorough++;
                Assert.True(
                    found.Cycles.Count == (k > (m + c) / (m - c) ? 1 : 0),
                    $"{found.Cycles.Count}: {k} {m} {c}"
                );
            }
        }

        Assert.InRange(thorough, 190, 200);
    }

    [Fact]
    public void ThePictureTellsStableCyclesFromUnstableOnes()
    {
        var equations = CycleModels.Rings.Replace("; ", "\", \"", StringComparison.Ordinal);
        var text =
            $"format = 1\n[model]\nequations = [\"{equations}\"]\n{CycleModels.Signed}\n"
            + "[[claim]]\nid = \"c\"\nthen = \"cycles() >= 2\"\n";
        var statement = PaperLoader.Parse(text, "rings.toml").Claims[0].Statement;

        var figure = Assert.Single(Auditor.FiguresOf(statement, ClaimChecker.Check(statement, new AuditOptions())));

        double RadiusOf(SeriesStyle style) => figure.Series.Single(series => series.Style == style).Paths[0].Max();
        Assert.Equal(1, RadiusOf(SeriesStyle.UnstableBranch), 0.01);
        Assert.Equal(2, RadiusOf(SeriesStyle.StableBranch), 0.02);
    }

    private static List<CycleCertificate> CertificatesOf(ExactCase exact) =>
        [
            .. new CycleSearch(exact.Goal.System)
                .Run([])
                .Cycles.Select(cycle => CycleEncloser.Fit(exact.Goal.System, [], cycle)!),
        ];
}
