using System.Numerics;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Oracle.Stability;
using FsCheck.Xunit;
using MathNet.Numerics.LinearAlgebra;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Stability;

public class StabilityTests
{
    // Few values, so that multiple, imaginary and mirrored roots are common. The unit of length is irrational.
    [Property(Replay = "1,3", MaxTest = 100)]
    public void RootsArePlantedAndCounted(byte[] codes)
    {
        var (unit, expected) = (Expr.Sqrt(W[0]), default(RootCounts));
        Expr[] polynomial = [-1];
        foreach (var code in codes.Take(3))
        {
            var (real, imaginary) = (code % 3 - 1, code / 3 % 3);
            Expr[] factor =
                imaginary == 0
                    ? [1, -real * unit]
                    : [1, -2 * real * unit, (real * real + imaginary * imaginary) * W[0]];
            var (earlier, added) = (polynomial, factor.Length - 1);
            polynomial =
            [
                .. Enumerable
                    .Range(0, earlier.Length + added)
                    .Select(k =>
                        Expr.Sum(factor.Select((entry, j) => entry * (earlier.ElementAtOrDefault(k - j) ?? 0)))
                    ),
            ];
            expected = new(
                expected.Left + (real < 0 ? added : 0),
                expected.Right + (real > 0 ? added : 0),
                expected.Imaginary + (real == 0 ? added : 0),
                expected.Real + added % 2
            );
        }

        Assert.Equal(expected, RootCounts.Of(At(2), polynomial));
    }

    [Fact]
    public void AnUndecidedOrUndefinedCoefficientGivesNoCount()
    {
        Assert.Null(RootCounts.Of(At(2), [1, Expr.Sin(W[0]).Pow(2) + Expr.Cos(W[0]).Pow(2) - 1, 1]));
        Assert.Null(RootCounts.Of(At(0), [1, 1, 1 / W[0]]));
    }

    [Property(Replay = "1,3", MaxTest = 300)]
    public void ClosedFormEigenvaluesAgreeWithTheLibrary(int seed, bool isCubic)
    {
        var (random, size) = (new Random(seed), isCubic ? 3 : 2);
        double[] entries =
        [
            .. Enumerable
                .Range(0, size * size)
                .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, 4 * random.NextDouble())),
        ];
        var values = new Complex[size];
        SmallEigenvalues.Compute(entries, values);
        Assert.All(Matrix<double>.Build.Dense(size, size, entries).Evd().EigenValues, expected =>
            Assert.Contains(values, value => (value - expected).Magnitude < 1e-7 * expected.Magnitude)
        );
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    public void OnlyTheStableEquilibriumHasABasinAndItsStartConverges(double w2)
    {
        var parameters = ScavengerData;
        parameters[2] = w2;
        var basins = 0;
        foreach (var point in RootGuesser.Solver.AllEquilibria(Scavenger, AtDecimals(parameters)).Points)
        {
            double[] state = [point.Approximate(X), point.Approximate(Y), point.Approximate(Z)];
            var start = CertifiedBasin.Around(Scavenger, point, [X, Y, Z])?.SimpleStart();
            Assert.Equal(new JacobianSpectrum(Scavenger).Abscissa(parameters, state) < -1e-12, start is not null);
            if (start is not null)
            {
                var solver = new Solver<Real64>(Flow.Of(Scavenger), new IntegrationOptions());
                solver.Start(
                    [.. parameters.Select(value => new Real64(value))],
                    [.. start.Select(value => Real64.From(value, 53))]
                );
                solver.Advance(new Real64(1e4));
                Assert.All(start, value => Assert.True(value > 0));
                Assert.All(state.Zip(solver.State), pair => Assert.Equal(pair.First, pair.Second.Value, 1e-9));
                basins++;
            }
        }

        Assert.Equal(1, basins);
    }

    [Fact]
    public void ABasinStopsShortOfTheThresholdAndNeedsATrueEquilibrium()
    {
        var allee = Of(X * (X - W[0]) * (1 - X));
        var point = At(new Rational(9, 10));
        var basin = CertifiedBasin.Around(allee, point, [1]);
        Assert.False(basin.Contains([new Rational(9, 10)]));
        Assert.True(basin.Contains([new Rational(99, 100)]));
        Assert.NotEqual(Rational.One, basin.SimpleStart()[0]);
        Assert.Null(CertifiedBasin.Around(allee, point, [new Rational(1001, 1000)]));
    }
}
