using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Tests.Proofs;

public sealed class ShootingTests
{
    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr Z = Expr.Symbol("z");
    private static readonly ExactPoint NothingFixed = ExactPoint.Of(new Dictionary<string, Rational>());

    // The positive roots have x = 1 and x = 3.
    [Theory]
    [InlineData(true, 1, 3)]
    [InlineData(false, 1, 1)]
    [InlineData(false, 3, 3)]
    public void ItCoversTheDomainOnlyIfEveryRootIsDealtWith(bool covers, int first, int second)
    {
        Expr[] equations = [4 - X - Y, X * Y - Z, Z - 3];
        var whole = Interval.Over(Domain.Positive, 64);
        Interval Around(Rational root) => Interval.Between(root - new Rational(1, 10), root + new Rational(1, 10), 64);

        var shooting = ChainShooting.For(NothingFixed, equations, ["x", "y", "z"])!;
        var result = shooting.Covers([whole, whole, whole], [new(1), new(1), new(1)], box =>
            !box[2].Contains(3) || Around(first).Contains(box[0]) || Around(second).Contains(box[0])
        );

        Assert.Equal(covers, result);
    }

    [Fact]
    public void ADenseSystemIsNotAChain() =>
        Assert.Null(ChainShooting.For(NothingFixed, [X + Y + Z - 3, X * Y * Z - 1, X - Y * Z], ["x", "y", "z"]));
}
