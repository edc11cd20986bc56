using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Xunit;
using Interval = FoodWebVerify.Oracle.Numbers.Interval;

namespace FoodWebVerify.Oracle.Tests.Numbers;

public class IntervalTests
{
    private static readonly (Func<Interval, Interval> Ours, Func<double, double> Plain)[] Functions =
    [
        (Interval.Exp, Math.Exp),
        (Interval.Sin, Math.Sin),
        (Interval.Cos, Math.Cos),
        (Interval.Tanh, Math.Tanh),
        (x => Interval.Ln(Interval.Abs(x)), x => Math.Log(Math.Abs(x))),
        (x => Interval.Sqrt(Interval.Abs(x)), x => Math.Sqrt(Math.Abs(x))),
    ];

    [Property(Replay = "1,3", MaxTest = 300)]
    public void ArithmeticEnclosesTheExactFraction(int a, PositiveInt b, NonZeroInt c, sbyte shift, byte precision)
    {
        var (x, y, bits) = (
            new Rational(a, b.Get),
            new Rational(c.Get, 7) * ((Rational)2).Pow(3 * shift),
            2 + precision
        );
        var (left, right) = (Interval.From(x, bits), Interval.From(y, bits));
        Assert.True((left + right).Contains(x + y));
        Assert.True((left - right).Contains(x - y));
        Assert.True((left * right).Contains(x * y));
        Assert.True((left / right).Contains(x / y));
        Assert.True(Interval.Pow(right, -3).Contains(y.Pow(-3)));
        Assert.True(Interval.Sqrt(Interval.From(y * y, bits)).Contains(y.Abs()));
    }

    [Property(Replay = "1,3")]
    public void TwoPrecisionsOverlapAndAgreeWithDoubles(NonZeroInt numerator, byte precision)
    {
        var x = new Rational(numerator.Get, 16);
        foreach (var (ours, plain) in Functions)
        {
            var (coarse, fine) = (ours(Interval.From(x, 2 + precision)), ours(Interval.From(x, 400)));
            Assert.True(coarse.Overlaps(fine) && fine.AccurateBits > 380);
            Assert.Equal(plain(x.ToDouble()), fine.ToDouble(), 1e-14 * Math.Abs(fine.ToDouble()));
        }
    }

    [Property(Replay = "1,3", MaxTest = 300)]
    public void BigFloatsOfFiftyThreeBitsRoundLikeDoubles(int a, NonZeroInt b)
    {
        var (x, y) = (a / 7.0, Math.PI / b.Get);
        var (left, right) = (BigFloat.FromDouble(x), BigFloat.FromDouble(y));
        Assert.Equal(x / y, (left / right).ToDouble());
        Assert.Equal(Math.Sqrt(Math.Abs(y)), BigFloat.Sqrt(BigFloat.Abs(right)).ToDouble());
        Assert.Equal(x < y, left < right);
        Assert.Equal(Rational.FromDouble(y), right.ToRational());
    }

    [Fact]
    public void CertainlyUndefinedIsKeptApartFromPossiblyUndefined()
    {
        var around = Interval.Between(-1, 1, 64);
        Assert.Equal(Definedness.PossiblyUndefined, Interval.Sqrt(around).Definedness);
        Assert.Equal(Definedness.PossiblyUndefined, (Interval.From(0, 64) / around).Definedness);
        Assert.Equal(
            Definedness.Undefined,
            (Interval.From(0, 64) * Interval.Ln(Interval.Between(-1, 0, 64))).Definedness
        );
        Assert.Null((Interval.Sqrt(around) + Interval.From(1, 64)).Sign);
    }

    [Fact]
    public void OnlyCertainDigitsArePrinted()
    {
        Assert.Equal("2.7182818284590452353602874713526624977572", Interval.Exp(Interval.From(1, 200)).ToString(41));
        Assert.Equal(
            "-0.69314718055994530941723212145818",
            Interval.Ln(Interval.From(new Rational(1, 2), 200)).ToString(32)
        );
        Assert.Equal("1.23", Interval.Between(Rational.Parse("1.231"), Rational.Parse("1.234"), 64).ToString(10));
        Assert.Equal("5.0760e-435", Interval.Exp(Interval.From(-1000, 64)).ToString(5));
        Assert.Equal("[-1.00, 1.00]", Interval.Between(-1, 1, 64).ToString(10));
    }

    [Fact]
    public void HugeArgumentsSaturateInsteadOfFailing()
    {
        var tiny = Interval.Exp(Interval.From(Rational.Parse("-1e40"), 64));
        Assert.True(tiny.Low.IsZero && tiny.High.Sign > 0);
        Assert.True((Interval.From(1, 64) - tiny).IsPositive);
        Assert.False(BigFloat.Exp(BigFloat.FromDouble(1e40)).IsFinite);
    }
}
