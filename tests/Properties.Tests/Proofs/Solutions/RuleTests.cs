using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs.Solutions;

/// <summary>
/// Each test has a step that is valid, and a twin that breaks one side condition and would prove something false.
/// </summary>
public class RuleTests
{
    private static readonly Expr X = Expr.Symbol("x");
    private static readonly Expr Y = Expr.Symbol("y");
    private static readonly Expr T = Expr.Symbol(Names.Time);
    private static readonly Descent Logistic = new([1], [1], [X], [], [], [new(0, 1, true)]);

    [Fact]
    public void PositivityNeedsALipschitzFieldThatDoesNotPointOutwards()
    {
        Assert.NotNull(After("x' = -x", new KeepsOrthant(Face.Full(1))));
        Assert.Null(After("x' = -sqrt(x)", new KeepsOrthant(Face.Full(1))));
        Assert.Null(After("x' = x - 1", new KeepsOrthant(Face.Full(1))));
        Assert.Null(After("x' = x/(1 - x)", new KeepsOrthant(Face.Full(1))));
    }

    [Fact]
    public void ALossRateMayBeSingularOnlyInEarlierSpecies()
    {
        Assert.NotNull(After("x' = -x; y' = -y/x", new KeepsInterior([new(0, 1), new(1, 1 / X)])));
        Assert.Null(After("x' = -x/y; y' = -y/x", new KeepsInterior([new(0, 1 / Y), new(1, 1 / X)])));
        Assert.Null(After("x' = -x; y' = -1", new KeepsInterior([new(0, 1), new(0, 1)])));
    }

    [Fact]
    public void ALevelMayDependOnlyOnBoundedSpecies()
    {
        Assert.NotNull(InOrthant("x' = -x; y' = y*(x - y)", new SelfLimited(0, 0), new SelfLimited(1, X)));
        Assert.Null(InOrthant("x' = x; y' = y*(x - y)", new SelfLimited(1, X)));
        Assert.Null(InOrthant("x' = -x; y' = y*(1 - x*y)", new SelfLimited(0, 0), new SelfLimited(1, 1 / X)));
        Assert.Null(InOrthant("x' = x", new SelfLimited(0, X)));
    }

    [Fact]
    public void ASumMayNotHideAnUnboundedSpecies()
    {
        Assert.NotNull(InOrthant("x' = 1 - x - x*y; y' = x*y - y", new BoundedSum([1, 1], [1, 1], 1)));
        Assert.Null(InOrthant("x' = y - x; y' = y", new BoundedSum([1, -1], [1, 0], 0)));
        Assert.Null(InOrthant("x' = x", new BoundedSum([-1], [1], 0)));
        Assert.Null(InOrthant("x' = x", new BoundedSum([1], [-1], 0)));
        Assert.NotNull(InOrthant("x' = y - x; y' = x - y", new FallingSum([1, 1])));
        Assert.Null(InOrthant("x' = y; y' = y", new FallingSum([1, -1])));
    }

    [Fact]
    public void ABarrierNeedsAnEdgeThatThePivotCrosses()
    {
        var start = Expr.Symbol(Names.Initial("x"));
        Assert.NotNull(InOrthant("x' = x", new Uncrossed(new Comparison(X, Relation.Equal, start * Expr.Exp(T)), 0)));
        Assert.Null(InOrthant("x' = x", new Uncrossed(new Comparison((X - start).Pow(3), Relation.LessOrEqual, 0), 0)));
        Assert.Null(InOrthant("x' = -x", new Uncrossed(new Comparison(X, Relation.Less, start), 0)));
    }

    [Fact]
    public void BoundsOnTheLimitSetNeedABoundedSolution()
    {
        Assert.NotNull(Bounded("x' = x*(1 - x)", new Floor(X, 1)));
        Assert.Null(InOrthant("x' = x*(1 - x); y' = y^2", new Ceiling(X, 1)));
        Assert.Null(Bounded("x' = -x", new Ceiling(X, -1)));
        Assert.Null(Bounded("x' = x*(1 - x)", new Ceiling(X, 2, Decay: -1)));
    }

    [Fact]
    public void AWeightThatRewardsRarityNeedsAPersistentSpecies()
    {
        const string Equations = "x' = x*(1 - x); y' = -y";
        Assert.NotNull(Bounded(Equations, new DiesOut(1, [0, 0])));
        Assert.Null(Bounded(Equations, new DiesOut(0, [0, 2])));
        Assert.Null(Bounded("x' = -x; y' = -y", new Invades(0, [0, -2])));
    }

    [Fact]
    public void InvasionMustCoverEveryFace()
    {
        FaceArgument[] both =
        [
            new(default, [new Invades(0, [0, 0])]),
            new(new Face(2), [new Ceiling(Y, 0), new Invades(0, [0, 0])]),
        ];
        Assert.NotNull(Bounded("x' = x*(1 - x - 2*y); y' = -y", new InvadesBoundary(0, both)));
        Assert.Null(Bounded("x' = x*(1 - x - 2*y); y' = y*(1 - y)", new InvadesBoundary(0, both)));
        Assert.Null(Bounded("x' = x*(1 - x - 2*y); y' = y*(1 - y)", new InvadesBoundary(0, both[..1])));
    }

    [Fact]
    public void LaSallesConditionIsChecked()
    {
        var function = new VolterraFunction([1, 1], [1, 1], default);
        var damped = new Decline([new DefiniteForm([0], new ExprMatrix(1, (_, _) => 1), null)], []);
        var neutral = new Decline([], []);
        Assert.NotNull(
            InOrthant(
                "x' = x*(2 - x - y); y' = y*(x - 1)",
                new Trapped(function, damped),
                new Attracted(function, damped, [1])
            )
        );
        Assert.NotNull(InOrthant("x' = x*(1 - y); y' = y*(x - 1)", new Trapped(function, neutral)));
        Assert.Null(
            InOrthant(
                "x' = x*(1 - y); y' = y*(x - 1)",
                new Trapped(function, neutral),
                new Attracted(function, neutral, [0, 1])
            )
        );
        Assert.Null(InOrthant("x' = x*(1 - y); y' = y*(x - 1)", new Trapped(function, damped)));
        Assert.Null(
            InOrthant("x' = x*(1 - x); y' = 0", new Trapped(function, damped), new Attracted(function, damped, [1]))
        );
    }

    [Fact]
    public void ATrapNeedsAPositiveWeightForEverySpeciesAndAnEquilibrium()
    {
        var damped = new Decline([new DefiniteForm([0], new ExprMatrix(1, (_, _) => 1), null)], []);
        Assert.NotNull(InOrthant("x' = x*(1 - x)", new Trapped(new([1], [1], default), damped)));
        Assert.Null(InOrthant("x' = x*(1 - x); y' = y", new Trapped(new([1, 0], [1, 0], default), damped)));
        Assert.Null(InOrthant("x' = x*(x - 1)", new Trapped(new([1], [-1], default), damped)));
        Assert.Null(InOrthant("x' = -x^2", new Trapped(new([1], [1], default), damped)));
    }

    [Fact]
    public void ConvergenceInThePlaneNeedsNoCyclesPersistenceAndOneEquilibrium()
    {
        var (dulac, only) = (new NoCycles([new(X, -1), new(Y, -1)]), new OnlyEquilibrium([1, 1]));
        Assert.NotNull(Bounded("x' = x*(1 - x); y' = y*(1 - y)", new Rebounds(0), new Rebounds(1), dulac, only));
        Assert.Null(Bounded("x' = x*(3 - x - 2*y); y' = y*(3 - y - 2*x)", dulac, only));
        Assert.Null(Bounded("x' = x*(2 - x); y' = y*(1 - y)", new Rebounds(0), new Rebounds(1), dulac, only));

        const string Centre = "x' = x*(1 - y); y' = y*(x - 1)";
        var trap = new Trapped(new([1, 1], [1, 1], default), new([], []));
        Assert.Null(InOrthant(Centre, trap, dulac));
        Assert.Null(InOrthant(Centre, trap, only));
    }

    [Fact]
    public void BothCasesMustReachTheConclusion()
    {
        var start = Textbook.Start(Textbook.GoalOf("logistic-attracts"));
        var (condition, level) = (new Comparison(Expr.Symbol("r"), Relation.Greater, 1), Expr.Symbol("K"));
        SolutionStep[] rest = [new SelfLimited(0, level), new Ceiling(X, level), new Floor(X, level)];
        Assert.True(Textbook.Follows(start, [new KeepsOrthant(Face.Full(1)), new InCases(condition, rest, rest)]));
        Assert.False(
            Textbook.Follows(start, [new KeepsOrthant(Face.Full(1)), new InCases(condition, rest, rest[..2])])
        );
        Assert.False(
            Textbook.Follows(
                start,
                [new KeepsOrthant(Face.Full(1)), new InCases(condition with { Left = X }, rest, rest)]
            )
        );
    }

    [Fact]
    public void AFunctionOfSomeSpeciesBoundsOnlyThose()
    {
        var step = new Confined(new([1, 1, 0], [1, 1, 0], default), new([], []));
        Assert.Equal(Face.Of([0, 1]), InOrthant("x' = x*(1 - y); y' = y*(x - 1); z' = z*x", step).Bounded);
        Assert.Null(InOrthant("x' = x*(1 - y + z); y' = y*(x - 1); z' = z*x", step));
    }

    [Fact]
    public void GrowthNeedsAnInvaderThatIsPresent()
    {
        var step = new Outgrows(Face.Full(2), [new Invades(0, [0, 1])], 1);
        const string Mutualists = "x' = x*(1 - x + 2*y); y' = y*(1 - y + x)";
        Assert.NotNull(InOrthant(Mutualists, step));
        Assert.Null(InOrthant("x' = x*(1 - x + y/2); y' = y*(1 - y + x)", step));
        Assert.Null(After(Mutualists, new KeepsOrthant(Face.Of([1])), step));
        Assert.Null(InOrthant(Mutualists, step with { IfBounded = [] }));
        Assert.Null(InOrthant(Mutualists, step with { Level = X }));
        Assert.Null(InOrthant(Mutualists, step with { Suspects = Face.Of([0]) }));
    }

    [Fact]
    public void ACollapseNeedsOneSpeciesAndARateThatIsNegativeAtZeroToo()
    {
        Assert.NotNull(After("x' = x*(1 - x) - 1/3", new Collapses()));
        Assert.Null(After("x' = x*(1 - x) - 1/4", new Collapses()));
        Assert.Null(After("x' = -x", new Collapses()));
        Assert.Null(After("x' = -1; y' = y^2", new Collapses()));
    }

    [Fact]
    public void ALimitIsExcludedOnlyFromABoundedBoxWithoutARestOrAPole()
    {
        static Comparison[] Between(Expr x, int low, int high) =>
            [new(x, Relation.GreaterOrEqual, low), new(x, Relation.LessOrEqual, high)];
        Assert.NotNull(After("x' = x*(1 - x)", new NoRestIn(Between(X, 2, 3))));
        Assert.Null(After("x' = x*(1 - x)", new NoRestIn(Between(X, 1, 3))));
        Assert.Null(After("x' = x", new NoRestIn(Between(X, 2, 3)[..1])));
        Assert.Null(After("x' = -x; y' = y*(1 - y/x)", new NoRestIn([.. Between(X, 0, 1), .. Between(Y, 0, 1)])));
    }

    [Fact]
    public void ABoundGivesOnlyWeakerBounds()
    {
        var beyondTwo = InOrthant("x' = -x", new SelfLimited(0, 0)).Orbit.Where([new(X, Relation.GreaterOrEqual, 2)]);
        Assert.True(beyondTwo.Implies(new Comparison(X, Relation.Greater, 1)));
        Assert.False(beyondTwo.Implies(new Comparison(X, Relation.Greater, 2)));
        Assert.False(beyondTwo.Implies(new Comparison(X, Relation.Less, 3)));
        Assert.False(beyondTwo.Implies(new Comparison(X, Relation.Equal, 1)));
    }

    [Fact]
    public void TheMeansNeedLogarithmsThatCancelAndWeightsThatAreNotNegative()
    {
        MeanTerm[] both = [new(1, [1], true), new(1, [-1], true)];
        var descent = new Descent([1], [1], [X], [X], both, []);
        Assert.NotNull(InOrthant("x' = 1 - x", new Descends(descent), new ComesToRest(descent, [0])));
        Assert.Null(InOrthant("x' = 2 - x", new Descends(descent)));
        Assert.Null(InOrthant("x' = -x", new Descends(descent with { Means = both[..1] })));

        Assert.Null(
            InOrthant("x' = x*(x - 1)", new Descends(descent with { Pulls = [new(0, -1, false)], Means = [] }))
        );
        Assert.Null(After("x' = x*(1 - x)", new KeepsOrthant(default), new Descends(Logistic)));

        // -(x - 1)² is -(x² - 1) + 2 (x - 1), whose logarithms cancel.
        MeanTerm[] signed = [new(-1, [2], false), new(2, [1], false)];
        Assert.Null(InOrthant("x' = x*(x - 1)", new Descends(descent with { Means = signed })));
    }

    [Fact]
    public void AResponseMustStartAtZeroAndRise()
    {
        var saturating = Logistic with { Responses = [X / (1 + X)], Pulls = [new(0, Expr.One / 2, true)] };
        Assert.NotNull(InOrthant("x' = x*(1 - x)", new Descends(saturating)));

        // With the response 1 + x the function stays finite at 0, so it cannot keep the species away from there.
        var shifted = Logistic with { Responses = [1 + X], Pulls = [new(0, X / (1 + X), true)] };
        Assert.Null(InOrthant("x' = x*(1 - x)", new Descends(shifted)));
        Assert.Null(InOrthant("x' = x*(x - 1)", new Descends(Logistic with { Weights = [-1] })));
    }

    [Fact]
    public void ADescentGivesLimitsOnlyForPersistentSpeciesThatItPins()
    {
        var neutral = new Descent([1, 1], [1, 1], [X, Y], [], [], []);
        Assert.Null(
            InOrthant("x' = x*(1 - y); y' = y*(x - 1)", new Descends(neutral), new ComesToRest(neutral, [0, 1]))
        );
        Assert.Null(InOrthant("x' = x*(1 - y); y' = y*(x - 1)", new Descends(neutral), new ComesToRest(neutral, [])));
        Assert.NotNull(Bounded("x' = x*(1 - x)", new Rebounds(0), new ComesToRest(Logistic, [])));
        Assert.Null(
            After("x' = x*(1 - x)", new KeepsOrthant(default), new SelfLimited(0, 1), new ComesToRest(Logistic, []))
        );
    }

    [Fact]
    public void OnlyAnInflowLiftsASpeciesFromZero()
    {
        SolutionStep[] steps = [new KeepsOrthant(default), new SelfLimited(0, 1), new Rebounds(0)];
        Assert.NotNull(After("x' = 1 - x", steps));
        Assert.Null(After("x' = x*(1 - x)", steps));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ThePhaseLineNeedsARegularRateThatPointsToItsZero(bool isCrowded)
    {
        var step = new Approaches(0, 1, isCrowded);
        Assert.NotNull(After("x' = -x*ln(x)", step));
        Assert.Null(After("x' = x*ln(x)", step));
        Assert.Null(After("x' = -x*ln(x)", step with { Level = 2 }));
        Assert.Null(After("x' = x*(1 - x)/(x - 2)^2", step));
        Assert.Null(After("x' = -x*ln(x); y' = -1", step));
        Assert.Null(InOrthant("x' = x*y*(1 - x); y' = -y", step));
    }

    private static Facts After(string equations, params SolutionStep[] steps)
    {
        var text =
            "format = 1\n[paper]\ntitle = \"Rule\"\n[model]\nequations = \"\"\"\n"
            + $"{equations.Replace("; ", "\n", StringComparison.Ordinal)}\n\"\"\"\nparameters = []\n"
            + "[[claim]]\nid = \"rule\"\nthen = \"bounded()\"\n";
        var start = Textbook.Start(Textbook.GoalOf(PaperLoader.Parse(text, "rule.toml").Claims[0].Statement));

        // Only the last step is in question.
        var before = steps[..^1].Aggregate(start, (facts, step) => Assert.IsType<Facts>(Derivation.Apply(facts, step)));
        return Derivation.Apply(before, steps[^1]);
    }

    private static Facts InOrthant(string equations, params SolutionStep[] steps) =>
        After(equations, [new KeepsOrthant(Face.Full(equations.Split(';').Length)), .. steps]);

    private static Facts Bounded(string equations, params SolutionStep[] steps) =>
        InOrthant(equations, [.. equations.Split(';').Select((_, i) => new SelfLimited(i, 3)), .. steps]);
}
