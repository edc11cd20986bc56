using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Oracle.Tests.Equilibria.ExampleWebs;

namespace FoodWebVerify.Oracle.Tests.Equilibria;

/// <summary>Equilibria that must be searched for are found whatever the units.</summary>
public class UnitsTests
{
    private static readonly ExactPoint Nothing = ExactPoint.Of(new Dictionary<string, Rational>());

    [Theory]
    [InlineData(3, 0, 0)]
    [InlineData(3, 7, -6)]
    [InlineData(4, -7, 6)]
    [InlineData(6, 7, 0)]
    public void FindsTheStateThatWasPlantedInAnIvlevChain(int length, int populationDecades, int rateDecades)
    {
        const int Cases = 100;
        var system = IvlevChain(length, Ten(populationDecades), Ten(rateDecades));
        var random = new Random(length);
        var finder = new EquilibriumFinder(system);
        var found = 0;
        for (var trial = 0; trial < Cases; trial++)
        {
            double[] state = [.. system.Variables.Select(_ => Math.Exp(2 * random.NextDouble() - 1))];
            var planted = Array.ConvertAll(state, value => value * Math.Pow(10, populationDecades));
            var list = finder.OnFace(Face.Full(length), LossesAt(state));
            Assert.True(list.MayBeIncomplete);
            found += list.ToArray().Any(other => EquilibriumList.AreSame(planted, other)) ? 1 : 0;
        }

        Assert.InRange(found, 0.97 * Cases, Cases);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(-12)]
    public void ExcludesOtherSolutionsInAnyUnit(int decades)
    {
        var (x, y) = (X / Ten(decades), Y / Ten(-decades));
        var solutions = RootGuesser.Solver.Solve(
            Nothing,
            [2 * Expr.Exp(-y) - x, x - y * Expr.Exp(y - x)],
            [new("x", Domain.Positive), new("y", Domain.Positive)]
        );

        // x = y solves the second equation, and x exp(x) = 2 at Lambert's W(2).
        Assert.Equal(SolutionStatus.Complete, solutions.Status);
        Assert.Equal(0.8526055020, Assert.Single(solutions.Points).Approximate(x), 9);
    }

    [Fact]
    public void TypicalSizesChangeWithTheUnits()
    {
        double[] SizesAt(int decades)
        {
            var system = IvlevChain(3, Ten(decades), 1);
            return new TypicalSizes(system.Rates, system.Variables, system.Parameters).At([0.3, 2, 0.01]);
        }

        Assert.All(SizesAt(9).Zip(SizesAt(0)), pair => Assert.Equal(1, pair.First / pair.Second / 1e9, 3));
    }

    private static Expr Ten(int power) => ((Rational)10).Pow(power);

    // The first species is supplied, and each later one eats the one before. The parameters are the rates of loss.
    private static OdeSystem IvlevChain(int length, Expr unit, Expr speed)
    {
        string[] names = [.. Enumerable.Range(0, length).Select(i => $"n{i}")];
        var n = Array.ConvertAll(names, name => Expr.Symbol(name) / unit);
        Expr Eaten(int i) => i + 1 < length ? n[i + 1] * (1 - Expr.Exp(-n[i])) : 0;
        Expr Gain(int i) => i == 0 ? 10 : 4 * Eaten(i - 1);
        return new OdeSystem(
            names,
            [.. W.Take(length).Select(loss => loss.Name)],
            [.. names.Select((_, i) => speed * unit * (Gain(i) - Eaten(i) - W[i] * n[i]))]
        );
    }

    private static double[] LossesAt(double[] n)
    {
        double Eaten(int i) => i + 1 < n.Length ? n[i + 1] * (1 - Math.Exp(-n[i])) : 0;
        return [.. n.Select((size, i) => ((i == 0 ? 10 : 4 * Eaten(i - 1)) - Eaten(i)) / size)];
    }
}
