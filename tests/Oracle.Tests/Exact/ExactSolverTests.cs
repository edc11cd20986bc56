using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FsCheck.Xunit;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Exact;

public class ExactSolverTests
{
    private static readonly Expr Tiny = Rational.Parse("1e-60");

    // Expanded in sheared coordinates, so that the solver sees neither the factors nor the grid of solutions.
    [Property(Replay = "1,3", MaxTest = 30)]
    public void APlantedGridOfSolutionsIsFoundExactly(byte a, byte b, byte c, byte shear)
    {
        var (u, v) = (X + shear % 3 * Y, Y - shear / 3 % 2 * X);
        var (square, root, other) = (a % 5 - 1, b % 3, c % 3);
        var (first, second) = (u * u - square, v * v - (root + other) * v + root * other);
        var solutions = Solve(Domain.Line, first + second, first - 2 * second + u * (first + second));
        Assert.Equal(SolutionStatus.Complete, solutions.Status);
        Assert.Equal((Math.Sign(square) + 1) * (root == other ? 1 : 2), solutions.Points.Count);
        Assert.All(solutions.Points, point =>
            Assert.Equal((ExactSign.Zero, ExactSign.Zero), (point.SignOf(first), point.SignOf(second)))
        );
    }

    [Fact]
    public void ATangencyIsOneSolutionAndATinyShiftMakesTwoOrNone()
    {
        int Count(Expr shift) => Solve(Domain.Positive, X * X + Y * Y - 1, X + Y - Expr.Sqrt(2) + shift).Points.Count;
        Assert.Equal((0, 1, 2), (Count(-Tiny), Count(0), Count(Tiny)));
    }

    [Fact]
    public void PolesAndFalseBranchesOfRootsAreNoSolutions()
    {
        Assert.Equal("-1", Assert.Single(Solve(Domain.Line, (X * X - 1) / (X - 1), Y).Points).Describe(X, 5));
        Assert.Equal("4", Assert.Single(Solve(Domain.Line, Expr.Sqrt(X) - X + 2, Y).Points).Describe(X, 5));
        Assert.Equal(2, Solve(Domain.Line, Expr.Abs(X) - Expr.Min(Y, 1), Y - 3).Points.Count);
    }

    [Fact]
    public void EndsOfDomainsCountOnlyWhenClosed()
    {
        Assert.Equal(3, Solve(new Domain(0, true, 2, true), X.Pow(3) - 3 * X * X + 2 * X + Y - 1, Y - 1).Points.Count);
        Assert.Single(Solve(new Domain(0, false, 2, false), X.Pow(3) - 3 * X * X + 2 * X + Y - 1, Y - 1).Points);
    }

    [Fact]
    public void OneEquationInTwoUnknownsMayHaveNoneOneOrInfinitelyManySolutions()
    {
        (int, SolutionStatus) Circle(Expr squaredRadius) =>
            Solve(Domain.Positive, (X - 5).Pow(2) + (Y - Expr.Sqrt(2)).Pow(2) - squaredRadius) is var found
                ? (Math.Min(found.Points.Count, 2), found.Status)
                : default;

        Assert.Equal((0, SolutionStatus.Complete), Circle(-Tiny));
        Assert.Equal((1, SolutionStatus.Complete), Circle(0));
        Assert.Equal((2, SolutionStatus.Continuum), Circle(Tiny));
    }

    [Fact]
    public void ACommonFactorIsAContinuumOnlyWhereItMeetsTheDomain()
    {
        Expr[] equations = [X * X + X * Y - Y - 1, X * Y + Y * Y + Y - 2 * X - 2 * Y - 2];
        Assert.Equal(SolutionStatus.Continuum, Solve(Domain.Line, equations).Status);
        Assert.Equal("2", Assert.Single(Solve(Domain.Positive, equations).Points).Describe(Y, 5));
    }

    [Fact]
    public void AHopfConditionIsSolvedTogetherWithTheEquilibrium()
    {
        var a = Scavenger.Jacobian.CharacteristicPolynomial();
        SoughtValue[] unknowns =
        [
            .. Scavenger.Variables.Append("w2").Select(name => new SoughtValue(name, Domain.Positive)),
        ];
        Expr[] equations = [.. Stratum.Equations(Scavenger, Face.Full(3), Scavenger.Variables), a[1] * a[2] - a[3]];
        var point = RootGuesser.Solver.SolveNear(AtDecimals(ScavengerData), equations, unknowns, [0.3, 0.1, 0.2, 0.1]);
        Assert.Equal("0.102279", point.Describe(W[2], 6));
        Assert.Equal(new RootCounts(1, 0, 2, 1), RootCounts.Of(point, a));
    }

    [Fact]
    public void ATranscendentalRootIsEnclosedToAnyPrecisionAndSolvesItsEquation()
    {
        var solutions = Solve(Domain.Positive, X * Expr.Exp(X) - 1, Y * Y - X);
        var point = Assert.Single(solutions.Points);
        Assert.Equal(SolutionStatus.Complete, solutions.Status);
        Assert.Equal("0.5671432904097838729999686622103555497538", point.Describe(X, 40));
        Assert.Equal(ExactSign.Zero, point.SignOf(X * X * Expr.Exp(X) - X));
    }

    [Fact]
    public void InfinitelyManyTranscendentalRootsAreNeverCalledComplete() =>
        Assert.Equal(
            SolutionStatus.Incomplete,
            RootGuesser.Solver.Solve(At(), [Expr.Sin(X)], [new("x", Domain.Positive)]).Status
        );

    [Fact]
    public void OnAContinuumASimplePointNearTheGuessIsChosen()
    {
        var point = RootGuesser.Solver.SolveNear(
            At(),
            [X * Y - 1],
            [new("x", Domain.Positive), new("y", Domain.Positive)],
            [0.33334, 3]
        );
        Assert.Equal("3", point.Describe(Y, 5));
    }

    private static ExactSolutions Solve(Domain domain, params Expr[] equations) =>
        RootGuesser.Solver.Solve(At(), equations, [new("x", domain), new("y", domain)]);
}
