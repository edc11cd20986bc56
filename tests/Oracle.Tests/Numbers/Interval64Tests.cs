using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Tests.Numbers;

public class Interval64Tests
{
    private const int Bits = 120;

    // The precise result is itself rounded outward, past an end of ours that is exact.
    private static readonly Interval Slack = Interval.Between(
        1 - Rational.Parse("1e-30"),
        1 + Rational.Parse("1e-30"),
        Bits
    );

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(1074)]
    public void EveryOperationHoldsThePreciseResult(int magnitude)
    {
        var random = new Random(magnitude);
        var finite = 0;
        for (var i = 0; i < 150; i++)
        {
            var (x, y) = (Draw(random, magnitude), Draw(random, magnitude));
            var precise = Results(x.ToInterval(Bits), y.ToInterval(Bits));
            foreach (var (ours, theirs) in Results(x, y).Zip(precise).Where(pair => pair.First.IsFinite))
            {
                Assert.True(
                    theirs.IsDefined && (ours.ToInterval(Bits) * Slack).Contains(theirs),
                    $"{x}, {y}: {ours} misses {theirs}"
                );
                finite++;
            }
        }

        Assert.InRange(finite, 1200, int.MaxValue);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(540)]
    public void AConvolutionHoldsTheExactSum(int magnitude)
    {
        var random = new Random(magnitude);
        for (var length = 1; length < 60; length++)
        {
            Interval64[] Series() => [.. Enumerable.Range(0, length).Select(_ => Draw(random, magnitude))];
            var (left, right) = (Series(), Series());
            var products = left.Select((term, j) => term.ToInterval(4000) * right[^(j + 1)].ToInterval(4000));
            var exact = products.Aggregate((sum, product) => sum + product);

            Assert.True(Interval64.Convolve(left, right).ToInterval().Contains(exact));
        }
    }

    [Fact]
    public void WhatIsUnknownStaysUnknown()
    {
        Assert.All(Results(Interval64.Unknown, Interval64.Zero), result => Assert.False(result.IsFinite));
        Assert.False(Interval64.Convolve([Interval64.Zero], [Interval64.Unknown]).IsFinite);
        Assert.False((Interval64.Zero / Interval64.Within(1)).IsFinite);
    }

    private static T[] Results<T>(T x, T y)
        where T : struct, IReal<T> =>
        [
            x + y,
            x - y,
            x * y,
            x / y,
            T.Sqrt(x),
            T.Exp(x),
            T.Ln(x),
            T.Sin(x),
            T.Cos(x),
            T.Tanh(x),
            T.Abs(x),
            T.Min(x, y),
            T.Max(x, y),
            T.Pow(x, 3),
            T.Pow(x, -2),
        ];

    // A point or a range, with ends of any sign and of sizes between 2^-magnitude and 2^magnitude.
    private static Interval64 Draw(Random random, int magnitude)
    {
        Interval64 End() =>
            Interval64.Point(
                Math.ScaleB(2 * random.NextDouble() - 1, Math.Min(1020, random.Next(-magnitude, magnitude + 1)))
            );
        return random.Next(2) == 0 ? End() : Interval64.Hull(End(), End());
    }
}
