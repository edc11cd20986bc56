using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Fitting;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;
using static FoodWebVerify.Oracle.Tests.Validated.ReferenceCycles;

namespace FoodWebVerify.Oracle.Tests.Validated;

public class CycleTests
{
    private const double Turn = 2 * Math.PI;

    // The unit circle has the period 2 pi and the multiplier exp(-4 pi a).
    private static readonly Expr Radial = A * (1 - X.Pow(2) - Y.Pow(2));
    private static readonly OdeSystem Circle = SystemOf(X * Radial - Y, Y * Radial + X);
    private static readonly Interval64[] Attracting = Boxes.At([0.125]);
    private static readonly CycleGuess OnCircle = new(
        default,
        [1, 0],
        [
            [0, 1],
            [1, 0],
        ],
        Turn,
        1e-4
    );

    public static TheoryData<int> References => [.. Enumerable.Range(0, All.Length)];

    [Theory]
    [MemberData(nameof(References))]
    public void ReferenceCyclesAttractAndHaveTheirPeriods(int index)
    {
        var reference = All[index];
        var cycle = reference.Find().Cycle;

        Assert.True(cycle.IsAttracting);
        Assert.InRange(cycle.Period.Width, 0, 1e-6);
        Assert.Equal(reference.Period, cycle.Period.Middle, Math.Pow(10, -reference.Decimals));
    }

    [Theory]
    [InlineData(0.125)]
    [InlineData(-0.125)]
    public void TheCircleIsEnclosedWhetherItAttractsOrRepels(double pull)
    {
        var cycle = EnclosedCycle.Prove(Circle, Boxes.At([pull]), OnCircle);
        var (least, greatest) = cycle.ExtremesOf(3 * X + 4 * Y);

        Assert.Equal(pull > 0, cycle.IsAttracting);
        Assert.True(cycle.Period.Contains(Turn));
        Assert.True(cycle.ReturnDerivative[0, 0].Contains(Math.Exp(-2 * Turn * pull)));
        Assert.True(least.Contains(-5) && greatest.Contains(5));
        Assert.All([cycle.Period, least, greatest], value => Assert.InRange(value.Width, 0, 1e-9));
    }

    [Fact]
    public void AFunctionWithAPoleOnTheCycleHasNoExtremes() =>
        Assert.False(EnclosedCycle.Prove(Circle, Attracting, OnCircle).ExtremesOf(1 / Y).Range.IsFinite);

    [Fact]
    public void CorruptedGuessesAreRejected()
    {
        CycleGuess[] corrupted =
        [
            OnCircle with
            {
                Origin = [1.01, 0],
            },
            OnCircle with
            {
                Origin = [0, 0],
            },
            OnCircle with
            {
                Origin = [double.NaN, 0],
            },
            OnCircle with
            {
                Origin = [1, 0, 0],
            },
            OnCircle with
            {
                Period = Turn / 2,
            },
            OnCircle with
            {
                Period = 2 * Turn,
            },
            OnCircle with
            {
                Period = 3 * Turn,
            },
            OnCircle with
            {
                Period = 0,
            },
            OnCircle with
            {
                Period = 1e-3,
            },
            OnCircle with
            {
                Period = -Turn,
            },
            OnCircle with
            {
                Radius = 0,
            },
            OnCircle with
            {
                Radius = 2,
            },
            OnCircle with
            {
                Axes =
                [
                    [0, 1],
                    [0, 1],
                ],
            },
            OnCircle with
            {
                Axes =
                [
                    [1, 0],
                    [0, 1],
                ],
            },
            OnCircle with
            {
                Logarithms = Face.Full(2),
            },
        ];

        Assert.All(corrupted, guess =>
            Assert.Null(Work.Try(10_000_000, () => EnclosedCycle.Prove(Circle, Attracting, guess)))
        );
    }

    // Neither a centre nor a spiral that loses a part in 10^12 on each turn has an isolated cycle.
    [Theory]
    [InlineData(0)]
    [InlineData(1e-13)]
    public void NearlyClosedOrbitsAreNotCycles(double damping) =>
        Assert.Null(EnclosedCycle.Prove(SystemOf(-Y - A * X, X - A * Y), Boxes.At([damping]), OnCircle));

    // The invasion rate of z is b + the mean of x^2, which is b + 1/2.
    [Theory]
    [InlineData(-0.51, true)]
    [InlineData(-0.49, false)]
    public void ACycleOnAFaceAttractsIfTheInvasionRateIsNegative(double b, bool attracts)
    {
        var system = SystemOf(Circle.Rates[0] + Z, Circle.Rates[1], Z * (B + X.Pow(2)));
        var cycle = CycleFitter.Find(system, Boxes.At([0.125, b]), [1.01, 0, 0], 6.3).Cycle;

        Assert.Equal(attracts, cycle.IsAttracting);
        Assert.Equal(attracts, cycle.Absent.Contains(2));
        Assert.Equal(attracts, cycle.Entry(Boxes.At([0, -1, 1e-9]), Turn / 4) is not null);
    }

    [Fact]
    public void OnlyStartsThatMeetTheTrapEnterIt()
    {
        var cycle = EnclosedCycle.Prove(Circle, Attracting, OnCircle);

        Assert.NotNull(cycle.Entry(Boxes.At([1.0002, 0]), Turn));
        Assert.Null(cycle.Entry(Boxes.At([1.002, 0]), Turn));
    }

    [Fact]
    public void ACycleAcrossKinksIsEnclosed()
    {
        // The factor only changes the speed: a turn takes the integral of 1 / (1 + |sin|), which is 4.
        var system = SystemOf([.. Circle.Rates.Select(rate => rate * (1 + Expr.Abs(Y)))]);
        var cycle = CycleFitter.Find(system, Attracting, [0, 1], 4.01).Cycle;

        Assert.True(cycle.IsAttracting);
        Assert.True(cycle.Period.Contains(4));
        Assert.InRange(cycle.Period.Width, 0, 1e-8);
    }
}
