using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs;

public sealed class ProverTests
{
    [Theory]
    [InlineData("then = 'a + w > 0'", "then = 'a*w > 0'")]
    [InlineData("then = 'u^2 + v^2 >= 2*u*v'", "then = 'u^2 + v^2 > 2*u*v'")]
    [InlineData("given = 'u != 0 or v != 0'; then = 'u^2 + u*v + v^2 > 0'", "then = 'u^2 + u*v + v^2 > 0'")]
    [InlineData("given = ['1/u < 1', 'u > 0']; then = 'u > 1'", "given = '1/u < 1'; then = 'u > 1'")]
    [InlineData("given = ['u*v = u', 'u != 0']; then = 'v = 1'", "given = 'u*v = u'; then = 'v = 1'")]
    [InlineData("then = 'sqrt(u^2) = abs(u)'", "then = 'sqrt(u^2) = u'")]
    [InlineData("then = 'sqrt(a^2 + w) >= a'", "then = 'sqrt(a^2 + w) > a'")]
    [InlineData("then = 'min(u, v) + max(u, v) = u + v'", "then = 'min(u, v) < max(u, v)'")]
    [InlineData("then = 'ln(a) <= a - 1'", "then = 'ln(a) < a - 1'")]
    [InlineData("then = 'exp(u) >= 1 + u'", "then = 'exp(u) > 1 + u'")]
    [InlineData("then = 'ln(a*x) = ln(a) + ln(x)'", "then = 'ln(a + x) = ln(a) + ln(x)'")]
    [InlineData("then = 'exp(u + v) = exp(u)*exp(v)'", "then = 'exp(u*v) = exp(u)*exp(v)'")]
    [InlineData("then = 'exp(1) < 2.7183'", "then = 'exp(1) < 2.7182'")]
    [InlineData("then = 'a^5 - 3*a^2 + 2.04 > 0'", "then = 'a^5 - 3*a^2 + 2.03 > 0'")]
    [InlineData(
        "given = ['a <= 2', 'w <= 1']; then = 'sin(a) + w*cos(a) < 1.42'",
        "given = ['a <= 2', 'w <= 1']; then = 'sin(a) + w*cos(a) < 1.41'"
    )]
    [InlineData("given = ['u = a^2']; then = 'exists(Root)'", "given = ['u^2 = a^4']; then = 'exists(Root)'")]
    [InlineData("then = 'count() = 2'", "then = 'count() = 1'")]
    [InlineData(
        "at = { a = 2, w = 0, u = 0, v = 0 }; then = 'E.x = 2'",
        "at = { a = 2, w = 0, u = 0, v = 0 }; then = 'E.x > 2'"
    )]
    public void ProvesAClaimButNotItsFalseNeighbour(string holds, string fails)
    {
        Assert.NotNull(Prover.Prove(Corpus.GoalOf(holds)));
        Assert.Null(Prover.Prove(Corpus.GoalOf(fails)));
    }

    [Theory]
    [InlineData("x*(u - v*x)", "given = 'v != 0'; then = 'count(E) <= 1'", "then = 'count(E) <= 1'")]
    [InlineData("x*(w - x)", "given = 'w > 0'; then = 'exists(E)'", "then = 'exists(E)'")]
    [InlineData("x*(1 - x)*(x - a)", "given = 'a != 1'; then = 'count(E) = 2'", "then = 'count(E) = 2'")]
    [InlineData("x*(1 - x)/(x - a)", "given = 'a != 1'; then = 'exists(E)'", "then = 'exists(E)'")]
    [InlineData(
        "w*x*(1 - x)",
        "given = 'w > 0'; then = 'count(E) + 1 > count(E)*2/3'",
        "then = 'count(E) + 1 > count(E)'"
    )]
    [InlineData(
        "x*(x^2 - 3*x + a)",
        "at = { a = 1, w = 0, u = 0, v = 0 }; then = 'E.x < 3'",
        "at = { a = 1, w = 0, u = 0, v = 0 }; then = 'E.x < 1'"
    )]
    public void CountsCoverEveryEdge(string rate, string holds, string fails)
    {
        Assert.NotNull(Prover.Prove(Corpus.GoalOf(holds, rate)));
        Assert.Null(Prover.Prove(Corpus.GoalOf(fails, rate)));
    }

    [Theory]
    [InlineData("given = ['a < 1', 'a*w > w + 1']", true)]
    [InlineData("given = ['a < 1', 'a*w >= w']", false)]
    [InlineData("given = 'unstable(E)'", true)]
    public void FindsContradictoryHypotheses(string given, bool isVacuous) =>
        Assert.Equal(isVacuous, Prover.Prove(Corpus.GoalOf($"{given}; then = 'a > 0'").Contradiction()) is not null);

    [Theory]
    [InlineData("then = '(1/u)^2 > 0'")]
    [InlineData("then = 'sqrt(u) >= 0'")]
    [InlineData("then = 'ln(w) <= w - 1'")]
    public void NothingIsDefinedUnlessTheHypothesesSaySo(string claim)
    {
        var goal = Corpus.GoalOf(claim);
        Assert.NotNull(Prover.Prove(goal));
        Assert.Null(Prover.Prove(goal with { Presupposed = Formulas.True }));
    }

    [Fact]
    public void ProvesMostTrueClaimsOfThePapersAndAllAboutTheStandardModels()
    {
        var papers = Corpus.Claims.Where(claim => claim.IsTrue && claim.IsFromPaper).ToList();
        Assert.InRange(papers.Count(claim => claim.IsProved), 0.9 * papers.Count, papers.Count);
        Assert.Empty(
            Corpus.Claims.Where(claim => !claim.IsFromPaper && !claim.IsProved).Select(claim => claim.Spec.Id)
        );
    }

    [Fact]
    public void ProvesNoFalseClaimUnlessItIsVacuous() =>
        Assert.Empty(
            from claim in Corpus.Claims
            where !claim.IsTrue && claim.IsProved && claim.Goals.Any(goal => Prover.Prove(goal.Contradiction()) is null)
            select claim.Spec.Id
        );

    [Fact]
    public void EveryCertificateIsAcceptedAndToldBrieflyInPaperSyntax()
    {
        foreach (var (goal, certificate) in Corpus.Proved.SelectMany(claim => claim.Proofs))
        {
            var argument = CheckedProof.Of(goal, certificate).Argument();
            Assert.InRange(argument.Count, 1, 20);
            Assert.All(argument, sentence => Assert.EndsWith(".", sentence, StringComparison.Ordinal));
            Assert.All(Regex.Matches(string.Concat(argument), "`([^`]*)`"), formula =>
                FormulaParser.Parse(formula.Groups[1].Value)
            );
        }
    }

    [Fact]
    public void ShowsTheCombinationThatGivesTheSign()
    {
        var argument = Prover.Prove(Corpus.GoalOf("given = ['u > 1', 'v > 1']; then = 'u*v + 2 > u + v'")).Argument();
        Assert.Contains(argument, sentence =>
            sentence.Contains("(u - 1)", StringComparison.Ordinal)
            && sentence.Contains("(v - 1)", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AFailedSearchStaysWithinItsBudgetAndRepeatsExactly()
    {
        static long Cost()
        {
            var (goal, before) = (Corpus.GoalOf("then = '(a + w + u + v + x)^30 > 1'"), Work.Spent);
            Assert.Null(Prover.Find(goal, 200_000));
            return Work.Spent - before;
        }

        Assert.InRange(Cost(), 1, 200_000);
        Assert.Equal(Cost(), Cost());
    }
}
