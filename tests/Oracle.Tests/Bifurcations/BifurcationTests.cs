using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Models;
using FsCheck;
using FsCheck.Xunit;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Bifurcations;

public class BifurcationTests
{
    [Theory]
    [InlineData("w2", 0.102279, 0b111, new[] { 0.411686 })]
    [InlineData("w3", 0.079310, 0b101, new[] { 0.094783, 0.630721 })]
    [InlineData("w4", 0.221505, 0b111, new[] { 0.130363 })]
    [InlineData("w5", 0.059766, 0b111, new[] { 0.115063 })]
    [InlineData("w7", 0.244384, 0b101, new[] { 0.110726, 0.197928 })]
    [InlineData("w9", 0.048171, 0b101, new[] { 0.068048, 0.130127 })]
    public void TheScavengerModelBifurcatesAtTheTabulatedValues(
        string parameter,
        double hopf,
        int hopfFace,
        double[] transcriticals
    )
    {
        var found = BifurcationDiagram.Follow(Scavenger, ScavengerData, parameter, 0.01, 1).Bifurcations;
        var point = Assert.Single(found, one =>
            one.Kind == BifurcationKind.Hopf && one.Face == new Face(hopfFace) && Math.Round(one.Value, 6) == hopf
        );
        Assert.True(point.Hopf.IsConfirmed, point.Hopf.ToString());
        Assert.All(transcriticals, value =>
            Assert.Single(found, one => one.Kind == BifurcationKind.Transcritical && Math.Round(one.Value, 6) == value)
        );
    }

    [Fact]
    public void TheLorenzSystemHasAPitchforkAndTwoSubcriticalHopfPoints()
    {
        var found = BifurcationDiagram.Follow(Lorenz, [10, 0, 8.0 / 3], "w1", 0, 30).Bifurcations;
        Assert.Equal(
            [BifurcationKind.Degenerate, BifurcationKind.Hopf, BifurcationKind.Hopf],
            found.Select(one => one.Kind)
        );
        Assert.Equal(1, found[0].Value, 9);
        Assert.Equal(470.0 / 19, found[1].Value, 7);
        Assert.True(found[1].Hopf is { IsConfirmed: true, Coefficient: > 0 });
    }

    [Fact]
    public void AClosedBranchIsTracedOnceWithBothItsFolds()
    {
        var diagram = BifurcationDiagram.Follow(Of(1 - (X - 2).Pow(2) - (W[0] - 3).Pow(2)), [0], "w0", 0, 10);
        var branch = Assert.Single(diagram.Branches);
        Assert.Equal(
            [(BifurcationKind.Fold, 2.0), (BifurcationKind.Fold, 4.0)],
            diagram.Bifurcations.Select(one => (one.Kind, Math.Round(one.Value, 9)))
        );
        Assert.All(branch.Points.Where(point => Math.Abs(point.State[0] - 2) > 1e-6), point =>
            Assert.Equal(point.State[0] > 2, point.IsStable)
        );
    }

    [Fact]
    public void ACentreIsNoBifurcation()
    {
        var predation = Of(X * (W[0] - Y), Y * (X - 1));
        Assert.Empty(BifurcationDiagram.Follow(predation, [1], "w0", 0.5, 2).Bifurcations);
        Assert.Equal(0, HopfPoint.At(predation, [1], [1, 1]).Coefficient);
    }

    // On the centre manifold z = r^2, so r' = (a + b) r^3; and r = sqrt(2) |z| for a unit eigenvector.
    [Property(Replay = "1,3", MaxTest = 12)]
    public void TheLyapunovCoefficientOfANormalFormIsKnown(NonZeroInt a, int b, PositiveInt frequency)
    {
        var growth = W[0] * (X * X + Y * Y) + W[1] * Z;
        var hopf = HopfPoint.At(
            OnLine(growth * X - W[2] * Y, growth * Y + W[2] * X, X * X + Y * Y - Z),
            [a.Get, b + 0.5, frequency.Get],
            [0, 0, 0]
        );
        var expected = 2 * (a.Get + b + 0.5) / frequency.Get;
        Assert.Equal(expected, hopf.Coefficient, 1e-10);
        Assert.Equal(expected, hopf.ByIntegration.Value, 0.01 * Math.Abs(expected));
    }
}
