using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Tests.Orbits;

public class NeutralCycleTests
{
    private const string Volterra = "x' = x*(1 - y); y' = y*(x - 1)";
    private const double Period = 8.0649;

    private static readonly (Expr, Rational)[] OverBoth = [(Expr.Symbol("x"), -1), (Expr.Symbol("y"), -1)];

    [Fact]
    public void TheRightFactorAndPeriodAreAccepted() => Assert.NotNull(Check(Volterra, new(OverBoth, Period)));

    [Theory]
    [InlineData(2 * Period)]
    [InlineData(3 * Period)]
    [InlineData(-Period)]
    [InlineData(double.NaN)]
    public void OnlyTheLeastPeriodIsAccepted(double period) => Assert.Null(Check(Volterra, new(OverBoth, period)));

    [Fact]
    public void AWrongFactorIsRejected() => Assert.Null(Check(Volterra, new(OverBoth[..1], Period)));

    [Fact]
    public void DampingBelowTheEnclosureIsRejected() =>
        Assert.Null(Check("x' = x*(1 - y - x/10^30); y' = y*(x - 1)", new(OverBoth, Period)));

    // Divided by the squared distance from (3, 3) this spiral has no divergence, but the pole lies inside the orbit.
    [Fact]
    public void AFactorWithAPoleInsideTheOrbitIsRejected()
    {
        var distance = (Expr.Symbol("x") - 3).Pow(2) + (Expr.Symbol("y") - 3).Pow(2);
        const string Spiral = "x' = 3 - y - (x - 3)/10^30; y' = x - 3 - (y - 3)/10^30";

        Assert.NotNull(Check("x' = 3 - y; y' = x - 3", new([], 2 * Math.PI)));
        Assert.Null(Check(Spiral, new([(distance, -1)], 2 * Math.PI)));
    }

    private static CertifiedOrbit? Check(string equations, NeutralCycleTrap trap) =>
        CertifiedOrbit.Check(OneCase.From(equations, "x = 1, y = 4", "periodic()").Exact(), new(Rational.Zero, [trap]));
}
