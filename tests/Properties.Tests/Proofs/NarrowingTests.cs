using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs;

public sealed class NarrowingTests
{
    // At a = 2 the equilibrium is x = 1, and it rises with a.
    private const string Rate = "x*(a - x - x^5)";
    private const string Rest = "at = { w = 1, u = 1, v = 1 }; then = 'E.x^3 - E.x^2 + E.x < 1.001'";

    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr P = Expr.Symbol("p");

    [Fact]
    public void ACertificateServesOnlyTheRangeInWhichTheGoalHolds()
    {
        var (goal, wider) = (GoalUpTo("2"), GoalUpTo("2.01"));
        var certificate = BranchEnclosure.Find(goal)!;

        Assert.True(ProofChecker.Accepts(goal, certificate));
        Assert.False(ProofChecker.Accepts(wider, certificate));
        Assert.Null(BranchEnclosure.Find(wider));
    }

    [Fact]
    public void EveryCorruptionIsRejected()
    {
        var goal = GoalUpTo("2");
        var certificate = BranchEnclosure.Find(goal)!;

        var corruptions = Corruptions.Of(certificate).ToList();

        Assert.InRange(corruptions.Count, 5, int.MaxValue);
        Assert.All(corruptions, corrupt => Assert.False(ProofChecker.Accepts(goal, corrupt())));
    }

    [Fact]
    public void AnInequalityIsNotTakenForAnEquation()
    {
        Formula[] others = [Formulas.Compare(X, Relation.Greater, 2)];
        ByNarrowing With(Relation relation) => new([new Comparison(X, relation, 1)], ["x"], others, null);

        Assert.True(NarrowingChecker.Refutes(With(Relation.Equal), _ => true));
        Assert.False(NarrowingChecker.Refutes(With(Relation.Greater), _ => true));
        Assert.False(NarrowingChecker.Refutes(With(Relation.Equal), formula => formula != others[0]));
    }

    // Each system is built around a point that meets all its formulas, at kinks and near poles too.
    [Fact]
    public void NarrowingNeverLosesASolution()
    {
        var random = new Random(1);
        Rational Draw() => new(random.Next(-40, 41), 8);
        Expr Curve() =>
            Draw() * X * Y
            + Draw() * X.Pow(2)
            + Draw() * P * Y
            + Draw() * Expr.Abs(Y - 1)
            + P / (X + new Rational(1, 3));
        var narrowedCount = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var point = new Dictionary<string, Expr>
            {
                ["x"] = Draw(),
                ["y"] = Draw(),
                ["p"] = Draw(),
            };
            Comparison Through(Expr expr, Relation relation) => new(expr, relation, expr.Substitute(point));
            var checker = new NarrowingChecker(
                new ByNarrowing(
                    [Through(Curve(), Relation.Equal), Through(Curve(), Relation.Equal)],
                    ["x", "y"],
                    [Through(Curve(), Relation.GreaterOrEqual), Through(Curve(), Relation.Equal)],
                    null
                )
            );
            var scale = 4 << random.Next(12);
            Rational Reach() => new(random.Next(8), scale);
            Rational[] values = [.. checker.Symbols.Select(name => point[name].Value)];
            var box = Array.ConvertAll(values, value => new Domain(value - Reach(), true, value + Reach(), true));

            var narrowed = checker.Narrowed(box);

            Assert.NotNull(narrowed);
            Assert.All(narrowed.Zip(values), pair => Assert.True(pair.First.Contains(pair.Second)));
            narrowedCount += narrowed[0].High - narrowed[0].Low < (box[0].High - box[0].Low) / 2 ? 1 : 0;
        }

        Assert.InRange(narrowedCount, 10, int.MaxValue);
    }

    private static Goal GoalUpTo(string end) => Corpus.GoalOf($"given = ['a > 1', 'a < {end}']; {Rest}", Rate);
}
