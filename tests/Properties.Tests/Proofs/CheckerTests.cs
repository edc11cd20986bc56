using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.Proofs;

public sealed class CheckerTests(ITestOutputHelper output)
{
    private static readonly Expr A = Expr.Symbol("a");
    private static readonly Polynomial Zero = Polynomial.Zero;

    [Fact]
    public void SignArithmeticGivesExactlyThePossibleSigns()
    {
        int[] values = [-2, -1, 0, 1, 2];
        Relation Possible(Relation left, Relation right, Func<int, int, int> operation) =>
            values
                .Where(x => left.Admits(x))
                .SelectMany(x => values.Where(y => right.Admits(y)).Select(y => Signs.Of(operation(x, y))))
                .Aggregate(Signs.None, (all, sign) => all | sign);

        foreach (
            var (left, right) in Enumerable.Range(0, 64).Select(pair => ((Relation)(pair / 8), (Relation)(pair % 8)))
        )
        {
            Assert.Equal(Possible(left, right, (x, y) => x + y), left.Plus(right));
            Assert.Equal(Possible(left, right, (x, y) => x * y), left.Times(right));
            Assert.Equal(Possible(left, Signs.Any, (x, _) => x * x), left.Power(2));
            Assert.Equal(Possible(left, Signs.Any, (x, _) => -x), left.Flipped());
        }
    }

    [Fact]
    public void RejectsEveryCorruptedCertificate()
    {
        var random = new Random(1);
        var tried = 0;
        foreach (var (goal, certificate) in Corpus.Proved.SelectMany(claim => claim.Proofs))
        {
            var corruptions = Corruptions.Of(certificate).ToArray();
            random.Shuffle(corruptions);
            foreach (var corrupt in corruptions.Take(5))
            {
                tried++;
                Assert.Null(CheckedProof.Of(goal, corrupt()));
            }
        }

        output.WriteLine($"{tried} corrupted certificates rejected");
        Assert.InRange(tried, 2000, int.MaxValue);
    }

    [Fact]
    public void RejectsForgeries()
    {
        var goal = Corpus.GoalOf("then = 'a > 1'");
        var a = Polynomial.Variable(0);
        var positive = new SignStep(a, Relation.Greater, new Stated(new Comparison(A, Relation.Greater, 0), []));
        var negative = new SignStep(a, Relation.Less, new Supposed());
        var clash = new SignStep(a, Signs.None, new Both(positive, negative));
        var one = Steps.Constant(1);
        SignStep[] forged =
        [
            positive,
            clash,
            new(a, Signs.None, new Supposed()),
            new(Zero, Signs.None, new BySign([])),
            new(Zero, Signs.None, new BySign([new(negative, clash)])),
            new(
                Zero,
                Signs.None,
                new BySign([new(negative, clash), new(new SignStep(a, Relation.GreaterOrEqual, new Supposed()), clash)])
            ),
            new(
                a,
                Signs.None,
                new Both(positive, new SignStep(a, Relation.Less, new Stated(new Comparison(A, Relation.Less, 0), [])))
            ),
            new(a, Signs.None, new Both(positive, Steps.Constant(-1))),
            new(
                a,
                Signs.None,
                new Combined(
                    [],
                    0,
                    [
                        [new(one)],
                    ]
                )
            ),
            new(
                a,
                Signs.None,
                new Both(positive, new SignStep(a, Relation.Equal, new Combined([new(Steps.Constant(0))], 1, [])))
            ),
            new(
                Zero,
                Signs.None,
                new Both(
                    Steps.Constant(0),
                    new SignStep(Zero, Relation.Greater, new Reduced(positive, positive, 0, one))
                )
            ),
            new(
                -3,
                Signs.None,
                new Both(Steps.Constant(-3), new SignStep(-3, Relation.GreaterOrEqual, new Means([one], 4)))
            ),
            new(
                -4,
                Signs.None,
                new Both(
                    Steps.Constant(-4),
                    new SignStep(-4, Relation.GreaterOrEqual, new Means([Steps.Constant(-1), Steps.Constant(-1)], 1))
                )
            ),
        ];
        Assert.All(forged, step => Assert.Null(CheckedProof.Of(goal, new ByAlgebra([A], step))));
        Assert.Null(CheckedProof.Of(goal, new ByCases(Formulas.False, [])));
        Assert.Null(CheckedProof.Of(goal, new ByBoxes([new Comparison(Expr.Exp(A), Relation.Less, -1)], null)));
        Assert.Null(CheckedProof.Of(goal, new ByEvaluation(RootGuesser.Solver)));
    }

    [Fact]
    public void LawsSayNothingWhereTheyDoNotApply()
    {
        var context = new Context(Corpus.GoalOf("then = 'E.x > 1'"));
        var (s, root) = (Expr.Symbol("s"), Expr.Sqrt(Expr.Symbol("u")));
        Law[] misused =
        [
            new Definition(root, new Comparison(root, Relation.Greater, 0)),
            new Definition(root, new Comparison(A, Relation.Greater, 0)),
            new CountedEquilibria(Face.Full(1), ["E"]),
            new CountedEquilibria(Face.Full(1), ["Q", "Q"]),
            new IntermediateValue(A - 1, "a", 0, 2),
            new IntermediateValue(1 / s, "s", -1, 1),
            new IntermediateValue(s - 1, "s", 0, s),
        ];
        Assert.All(misused, law => Assert.Equal(Formulas.True, law.In(context)));
    }
}
