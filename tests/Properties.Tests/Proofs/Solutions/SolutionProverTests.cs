using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs.Solutions;

public class SolutionProverTests
{
    public static TheoryData<string> TrueClaims => [.. Textbook.That(Expectation.Holds).Select(claim => claim.Id)];

    public static TheoryData<string> FalseClaims => [.. Textbook.That(Expectation.Fails).Select(claim => claim.Id)];

    [Theory]
    [MemberData(nameof(TrueClaims))]
    public void ProvesTextbookTheoremsInWordsAndReadableFormulas(string id)
    {
        var proof = SolutionProver.Prove(Textbook.GoalOf(id));
        Assert.NotNull(proof);
        Assert.All(proof.Argument(), sentence => Assert.EndsWith(".", sentence, StringComparison.Ordinal));
        var formulas = proof.Argument().SelectMany(sentence => sentence.Split('`').Where((_, i) => i % 2 == 1));
        Assert.All(formulas, formula => FormulaParser.Parse(formula));
    }

    [Theory]
    [MemberData(nameof(FalseClaims))]
    public void ProvesNoFalseVariant(string id) => Assert.Null(SolutionProver.Prove(Textbook.GoalOf(id)));

    [Fact]
    public void TellsTheClassicalArgumentForAFoodChain()
    {
        var argument = SolutionProver.Prove(Textbook.GoalOf("chain-attracts")).Argument();
        Assert.Contains(argument, sentence =>
            sentence.Contains("`rate(V) = -k*(x - E.x)^2`", StringComparison.Ordinal)
        );
        Assert.Contains(argument, sentence =>
            sentence.Contains("staying there forces `y = E.y` and `z = E.z`", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void GivesUpWhenTheBudgetIsSpent() =>
        Assert.Null(SolutionProver.Prove(Textbook.GoalOf("chain-attracts"), budget: 2_000));

    [Fact]
    public void ShowsThatNoCaseExists()
    {
        var claim = PaperLoader
            .Read(Repository.PathOf("papers", "fear-scavenger.toml"))
            .Claims.Single(claim => claim.Id == "fear-kills-predator");
        Assert.NotNull(SolutionProver.Prove(ClaimBinder.Bind(claim.Statement).Parts.Single().Goal.Negated()));
    }

    [Fact]
    public void ProvesMostUniversalClaimsOfThePapers()
    {
        var proved = Repository
            .Papers()
            .SelectMany(path => PaperLoader.Read(path).Claims)
            .Where(claim => claim.Expect == Expectation.Holds && !claim.Statement.IsExistential)
            .Select(claim => ClaimBinder.Bind(claim.Statement).Implications.ToList())
            .Count(goals =>
                goals[0].IsAboutSolutions && goals.TrueForAll(goal => SolutionProver.Prove(goal) is not null)
            );
        Assert.InRange(proved, 90, int.MaxValue);
    }
}
