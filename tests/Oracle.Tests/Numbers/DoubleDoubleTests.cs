using FoodWebVerify.Oracle.Numbers;
using FsCheck.Xunit;

namespace FoodWebVerify.Oracle.Tests.Numbers;

public class DoubleDoubleTests
{
    [Property(Replay = "1,3", MaxTest = 60)]
    public void EveryOperationAgreesWithBigFloatTo30Digits(int seed)
    {
        var random = new Random(seed);
        DoubleDouble Draw() =>
            new DoubleDouble(Math.Pow(10, 8 * random.NextDouble() - 6))
            / new DoubleDouble(random.Next(2) == 0 ? 3 : -7);
        var (x, y) = (Draw(), Draw());

        foreach (var (ours, exact) in Operations(x, y).Zip(Operations(Widen(x), Widen(y))))
        {
            Assert.InRange(((Widen(ours) - exact) / exact).ToDouble(), -1e-30, 1e-30);
        }
    }

    [Fact]
    public void TheLogarithmKeepsItsDigitsNearOne()
    {
        var x = new DoubleDouble(1, 1e-20);
        Assert.InRange((Widen(DoubleDouble.Ln(x)) / BigFloat.Ln(Widen(x)) - BigFloat.One).ToDouble(), -1e-30, 1e-30);
    }

    [Fact]
    public void AFractionIsRoundedTo32Digits() =>
        Assert.InRange((DoubleDouble.From(new Rational(1, 3), 0).ToRational() * 3 - 1).ToDouble(), -1e-32, 1e-32);

    [Fact]
    public void OutsideItsDomainAnOperationIsNotFinite()
    {
        DoubleDouble[] results =
        [
            new DoubleDouble(1) / default(DoubleDouble),
            DoubleDouble.Sqrt(new(-1)),
            DoubleDouble.Ln(default),
            DoubleDouble.Exp(new(720)),
            DoubleDouble.Min(new(1), new(double.NaN)),
            DoubleDouble.Max(new(double.NaN), new(1)),
        ];
        Assert.All(results, result => Assert.False(result.IsFinite));
    }

    [Fact]
    public void UnderflowGivesZero()
    {
        Assert.Equal(0, DoubleDouble.Exp(new(-1e30)).High);
        Assert.Equal(1, DoubleDouble.Tanh(new(1e30)).High);
    }

    private static BigFloat Widen(DoubleDouble value) => BigFloat.From(value.ToRational(), 200);

    private static T[] Operations<T>(T x, T y)
        where T : struct, IReal<T> =>
        [
            x + y,
            x - y,
            x * y,
            x / y,
            T.Sqrt(T.Abs(x)),
            T.Exp(x),
            T.Ln(T.Abs(x)),
            T.Sin(x),
            T.Cos(x),
            T.Tanh(x),
            T.Min(x, y),
            T.Max(x, y),
        ];
}
