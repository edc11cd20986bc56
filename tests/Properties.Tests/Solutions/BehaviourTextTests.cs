using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;

namespace FoodWebVerify.Properties.Tests.Solutions;

public class BehaviourTextTests
{
    [Fact]
    public void ACycleIsGivenWithItsPeriodAndMultipliers()
    {
        static Expr Tenths(int count) => new Rational(count, 10);
        var (x, y, z) = (Expr.Symbol("x"), Expr.Symbol("y"), Expr.Symbol("z"));
        Expr[] rates =
        [
            x * (1 - y - z - Tenths(2) * x),
            y * (x - Tenths(4)),
            z * (Tenths(3) * x + y / 2 - Tenths(4) * z - Tenths(1)),
        ];
        var system = new OdeSystem(["x", "y", "z"], [], rates, [Domain.Positive, Domain.Positive, Domain.Positive]);
        Assert.Equal(
            "The solution approaches a cycle of period 15.8674 with Floquet multipliers 1, 0.82 and 0.0116.",
            FateText.Of(Classifier.Classify(system, [], [0.5, 0.5, 0.5]))
        );
    }

    [Fact]
    public void EachReasonForAnUnknownFateHasWordsOfItsOwn() =>
        Assert.Distinct(Enum.GetValues<UndeterminedReason>().Select(FateText.Of).ToList());

    [Theory]
    [InlineData(0.5, 0.51, "is 0.5 (0.51 by integration): the bifurcation is subcritical.")]
    [InlineData(-0.5, -0.51, "is -0.5 (-0.51 by integration): the bifurcation is supercritical.")]
    [InlineData(0.5, -0.5, "suggests a subcritical bifurcation; integration did not confirm it.")]
    [InlineData(0, 0.1, "the Hopf point is degenerate.")]
    public void AHopfPointIsNamedByItsConfirmedSign(double coefficient, double measured, string ending) =>
        Assert.EndsWith(ending, HopfNotes.Describe(new HopfPoint(1, coefficient, measured)), StringComparison.Ordinal);
}
