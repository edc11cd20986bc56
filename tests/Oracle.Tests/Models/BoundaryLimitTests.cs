using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models.Limits;
using FoodWebVerify.Oracle.Numbers;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Interval = FoodWebVerify.Oracle.Numbers.Interval;

namespace FoodWebVerify.Oracle.Tests.Models;

public class BoundaryLimitTests
{
    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr A = Expr.Symbol("a");
    private static readonly string[] Small = ["x", "y"];
    private static readonly Ranges PositiveA = Ranges.None.With([("a", Domain.Positive)]);

    // Each with its limit at a = 3.
    private static readonly (Expr Function, Rational Limit)[] WithLimit =
    [
        (X * Y / (X + A * Y), 0),
        (Y * Y * (1 / (X + Y)), 0),
        (X * Y / Expr.Sqrt(X * X + Y * Y), 0),
        (X * Y / (X + Y.Pow(A)), 0),
        (X * Expr.Ln(A / X), 0),
        (X.Pow(A) * Expr.Ln(X), 0),
        (X * Expr.Ln(X + Y), 0),
        (X / Expr.Ln(X), 0),
        (X * Expr.Sin(1 / Y), 0),
        (Y * (1 - Expr.Exp(-A * X / Y)), 0),
        (Expr.Exp(-1 / X) / X, 0),
        (X.Pow(X), 1),
        ((X * (1 - X.Pow(A))).Diff("x"), 1),
        ((1 - Expr.Exp(-A * X)) / X, 3),
        ((1 - Expr.Cos(X)) / X.Pow(2), new Rational(1, 2)),
        ((Expr.Sqrt(A * A + X) - Expr.Sqrt(A * A)) / X, new Rational(1, 6)),
        ((2 * Expr.Sqrt(X) * Expr.Tanh(Expr.Sqrt(X))).Diff("x"), 2),
        (Expr.Abs(X - X * X) / X, 1),
    ];

    private static readonly Expr[] WithoutLimit =
    [
        X / (X + Y),
        Y * Y / X,
        X * Y / (X * X + Y * Y),
        X * X * Y / (X.Pow(4) + Y * Y),
        X * Expr.Ln(Y),
        X * Y / (X - Y),
        Expr.Sin(1 / X),
        Expr.Exp(-X / Y),
        X * Expr.Exp(1 / X),
        X.Pow(Y),
        X.Pow(A) / X,
        Expr.Min(X, Y) / X,
    ];

    [Fact]
    public void FindsLimits() => Assert.All(WithLimit, known =>
        {
            var limit = BoundaryLimit.Of(known.Function, Small, PositiveA);
            Assert.NotNull(limit);
            Assert.Equal(known.Limit, ExactPoint.Of(new Dictionary<string, Rational> { ["a"] = 3 }).RationalOf(limit));
            Assert.False(known.Limit.IsZero && BoundaryLimit.ExcludesZero(known.Function, Small, PositiveA));
        });

    [Fact]
    public void FindsNoneWhereThePathOrAParameterMatters() =>
        Assert.All(WithoutLimit, function => Assert.Null(BoundaryLimit.Of(function, Small, PositiveA)));

    [Fact]
    public void ShowsThatTheLeslieGowerRateDoesNotVanish() =>
        Assert.True(BoundaryLimit.ExcludesZero(Y * (1 - A * Y / X), Small, PositiveA));

    [Property(Replay = "5,7", MaxTest = 400)]
    public Property ALimitAgreesWithValuesCloseToTheBoundary() =>
        Prop.ForAll(RandomExpressions.Over([X, Y, X, Y, A, 1, 2], depth: 3).ToArbitrary(), function =>
        {
            // Only the parts that are free of x and y have to be defined by the caller.
            var freeGuards = Guard.In([function]).Where(guard => !guard.Mentions(Small.Contains));
            if (!freeGuards.All(PositiveA.Shows) || BoundaryLimit.Of(function, Small, PositiveA) is not { } limit)
            {
                return;
            }

            foreach (var (x, y) in new[] { (200, 200), (200, 600), (600, 200) })
            {
                var near = ExactPoint.Of(
                    new Dictionary<string, Rational>
                    {
                        ["x"] = Tiny(x),
                        ["y"] = Tiny(y),
                        ["a"] = 3,
                    }
                );
                var tape = new Tape(["x", "y", "a"], [function - limit]);
                var gap = tape.Evaluate<Interval>(
                    [.. "xya".Select(name => near.Enclose(Expr.Symbol($"{name}"), 2000))],
                    2000
                )[0];

                // A logarithm in a denominator falls only to about 1/140 here.
                Assert.False(Math.Abs(gap.ToDouble()) > 0.2 && gap.IsFinite, $"{function} is not near {limit}");
            }
        });

    private static Rational Tiny(int bits) => ((Rational)2).Pow(-bits);
}
