using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs;

public class ClassicsTests
{
    // A false claim may use up any budget, and every true one here needs less than this.
    private const long BudgetForFalseClaims = 1_000_000;

    private static readonly IReadOnlyList<ClaimSpec> Claims = PaperLoader
        .Read(Repository.PathOf("tests", "Properties.Tests", "Proofs", "classics.toml"))
        .Claims;

    public static TheoryData<string> TrueClaims => [.. Ids(Expectation.Holds)];

    public static TheoryData<string> FalseClaims => [.. Ids(Expectation.Fails)];

    [Theory]
    [MemberData(nameof(TrueClaims))]
    public void ProvesTheTheoremInReadableFormulas(string id)
    {
        foreach (var proof in Goals(id).Select(Provers.Prove))
        {
            Assert.NotNull(proof);
            var formulas = proof.Argument().SelectMany(sentence => sentence.Split('`').Where((_, i) => i % 2 == 1));
            Assert.All(formulas, formula => FormulaParser.Parse(formula));
        }
    }

    [Theory]
    [MemberData(nameof(FalseClaims))]
    public void ProvesNoFalseNeighbour(string id) =>
        Assert.Contains(Goals(id), goal =>
            (goal.IsAboutSolutions ? SolutionProver.Prove(goal, BudgetForFalseClaims) : Prover.Prove(goal)) is null
        );

    [Theory]
    [InlineData("virus-endemic", "inequality of the arithmetic and geometric means")]
    [InlineData("holling-attracts", "is the integral of")]
    [InlineData("power-limit", "`r - x^n` decreases")]
    [InlineData("mutualists-at-most-two", "Descartes' rule")]
    [InlineData("quintic-exists", "intermediate value theorem")]
    public void TellsTheTheoremThatItUses(string id, string phrase) =>
        Assert.Contains(Goals(id).SelectMany(goal => Provers.Prove(goal).Argument()), sentence =>
            sentence.Contains(phrase, StringComparison.Ordinal)
        );

    [Fact]
    public void DescartesRuleSaysNothingUnlessThereAreMoreRootsThanChanges()
    {
        var context = new Context(Goals("quintic-unique").First());
        Expr[] roots = [Expr.Symbol("p"), Expr.Symbol("q")];
        var (plus, minus) = (Relation.Greater, Relation.Less);
        Assert.NotEqual(Formulas.True, new Descartes([2, 3, -1], [plus, plus, minus], roots).In(context));
        Assert.Equal(Formulas.True, new Descartes([2, -3, 1], [plus, minus, plus], roots).In(context));
        Assert.Equal(Formulas.True, new Descartes([2, -3, 1], [plus, Signs.Any, plus], roots).In(context));
        Assert.Equal(Formulas.True, new Descartes([2, -3, 1], [plus, plus, plus], roots).In(context));
        Assert.Equal(Formulas.True, new Descartes([0, 0], [Relation.Equal, Relation.Equal], roots).In(context));
    }

    [Fact]
    public void ARootBeyondNeedsAChangeOfSignAndANewName()
    {
        var context = new Context(Goals("quintic-unique").First());
        Assert.NotEqual(Formulas.True, new RootBeyond([1, -1], "p", 0).In(context));
        Assert.Equal(Formulas.True, new RootBeyond([1, -1], "p", 2).In(context));
        Assert.Equal(Formulas.True, new RootBeyond([1, -1], "a", 0).In(context));
    }

    private static IEnumerable<string> Ids(Expectation expectation) =>
        Claims.Where(claim => claim.Expect == expectation).Select(claim => claim.Id);

    private static IEnumerable<Goal> Goals(string id) =>
        ClaimBinder.Bind(Claims.Single(claim => claim.Id == id).Statement).Implications;
}
