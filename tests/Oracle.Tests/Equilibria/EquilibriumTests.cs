using System.Globalization;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Equilibria;

public class EquilibriumTests
{
    public static TheoryData<string> AlgebraicNames => [.. ExampleWebs.Algebraic.Keys];

    public static TheoryData<string> TranscendentalNames => [.. Transcendental.Keys];

    [Theory]
    [MemberData(nameof(AlgebraicNames))]
    public void FloatingAndExactEquilibriaAgreeOverSixDecades(string name)
    {
        var system = ExampleWebs.Algebraic[name];
        var (finder, random) = (new EquilibriumFinder(system), new Random(1));
        for (var i = 0; i < 24; i++)
        {
            // Halves of small integers hit the degenerate cases.
            double[] parameters =
            [
                .. system.Parameters.Select(_ => i % 3 == 0 ? random.Next(1, 5) / 2.0 : Draw(random, 6)),
            ];
            AssertAgree(
                system,
                finder.All(parameters),
                RootGuesser.Solver.AllEquilibria(system, AtDecimals(parameters))
            );
        }
    }

    [Theory]
    [MemberData(nameof(TranscendentalNames))]
    public void TranscendentalInteriorEquilibriaAreCertified(string name)
    {
        var (system, random) = (Transcendental[name], new Random(1));
        var found = 0;
        for (var i = 0; i < 6; i++)
        {
            double[] parameters = [.. system.Parameters.Select(_ => Draw(random, 1))];
            var exact = RootGuesser.Solver.EquilibriaOn(system, AtDecimals(parameters), Face.Full(2));
            AssertAgree(system, new EquilibriumFinder(system).OnFace(Face.Full(2), parameters), exact);
            found += exact.Points.Count;
        }

        Assert.True(found > 0);
    }

    [Fact]
    public void TheRichestCaseFoundHasAsManyCertifiedEquilibria()
    {
        var (finder, random) = (new EquilibriumFinder(Scavenger), new Random(1));
        var richest = Enumerable
            .Range(0, 5000)
            .Select(_ => Scavenger.Parameters.Select(_ => Draw(random, 5)).ToArray())
            .MaxBy(parameters => finder.All(parameters).Count);
        var exact = RootGuesser.Solver.AllEquilibria(Scavenger, AtDecimals(richest));
        Assert.True(exact.Points.Count >= 8);
        AssertAgree(Scavenger, finder.All(richest), exact);
    }

    [Fact]
    public void ALineOfEquilibriaIsAContinuumAndJustBesideItThereIsNone()
    {
        var finder = new EquilibriumFinder(Chain);
        Assert.True(finder.OnFace(Face.Full(3), [0.1, 0.3, 1, 1, 1, 3, 1]).MayBeContinuum);
        Assert.Equal(
            SolutionStatus.Continuum,
            RootGuesser.Solver.EquilibriaOn(Chain, At(1, 3, 1, 1, 1, 3, 1), Face.Full(3)).Status
        );
        var beside = RootGuesser.Solver.EquilibriaOn(
            Chain,
            At(1, 3, 1, 1, 1, 3, 1 + Rational.Parse("1e-50")),
            Face.Full(3)
        );
        Assert.Equal((0, SolutionStatus.Complete), (beside.Points.Count, beside.Status));
    }

    [Fact]
    public void ADoubleRootCountsOnce()
    {
        var harvested = Of(X * (1 - X / W[0]) - W[1]);
        Assert.Equal(1, new EquilibriumFinder(harvested).All([0.4, 0.1]).Count);
        Assert.Equal(
            "1/5",
            Assert.Single(RootGuesser.Solver.AllEquilibria(harvested, AtDecimals([0.4, 0.1])).Points).Describe(X, 5)
        );
    }

    [Fact]
    public void ARateThatIsUndefinedOnTheBoundaryTakesItsLimit()
    {
        var ratioDependent = Of(X * (1 - X - W[0] * Y / (X + Y)), Y * (2 * X / (X + Y) - 1));

        // The origin, (1, 0) and (1/2, 1/2).
        var all = RootGuesser.Solver.AllEquilibria(ratioDependent, At(1));
        Assert.Equal((SolutionStatus.Complete, 3), (all.Status, all.Points.Count));

        // Whether the first rate tends to 0 at the origin is not found out.
        var wavering = Of(Expr.Sin(1 / (X + Y)), -Y);
        Assert.Equal(SolutionStatus.Incomplete, RootGuesser.Solver.EquilibriaOn(wavering, At(1), default).Status);
        Assert.Equal(
            SolutionStatus.Complete,
            RootGuesser.Solver.EquilibriaOn(ratioDependent, At(1), Face.Full(2)).Status
        );
    }

    private static double Draw(Random random, int decades) =>
        double.Parse(
            Math.Pow(10, decades * (random.NextDouble() - 0.5)).ToString("G3", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );

    private static void AssertAgree(OdeSystem system, EquilibriumList floating, ExactSolutions exact)
    {
        Assert.Equal(floating.MayBeContinuum ? SolutionStatus.Continuum : SolutionStatus.Complete, exact.Status);
        if (!floating.MayBeContinuum)
        {
            Assert.Equal(exact.Points.Count, floating.Count);
            Assert.All(exact.Points, point =>
                Assert.Contains(floating.ToArray(), state =>
                    EquilibriumList.AreSame(
                        state,
                        [.. system.Variables.Select(name => point.Approximate(Expr.Symbol(name)))]
                    )
                )
            );
        }
    }
}
