using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Finding.Solutions.Judging;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Solutions;

/// <summary>The numerical search alone, without the algebra and the proofs that come before it in an audit.</summary>
public class SolutionSearchTests
{
    private const int Cases = 100;

    private static readonly PaperFile Traps = PaperLoader.Read(
        Repository.PathOf("tests", "Properties.Tests", "Solutions", "traps.toml")
    );

    public static TheoryData<string> Ids => [.. Traps.Claims.Select(claim => claim.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void EachTrapGetsItsVerdict(string id)
    {
        var findings = Search(id);
        var verdict =
            findings.Any(found => found.HasFailure) ? "Fails"
            : findings.Any(found => found.Shortcoming is not null) ? "Undecided"
            : "Holds";
        Assert.Equal(Traps.Claims.Single(claim => claim.Id == id).Expect.ToString(), verdict);
    }

    [Fact]
    public void AWitnessIsSimpleAndSaysWhatHappens()
    {
        var witness = Suspected("root-reaches-zero");
        Assert.Equal(Rational.One, witness.Case.Point.RationalOf(Expr.Symbol("a")));
        Assert.Equal("The solution leaves the domain: `x` reaches `0` at time `2`.", SolutionText.Behaviour(witness));
        Assert.Equal(Truth.False, witness.TruthOf(new StaysPositive(Face.Full(witness.Case.Goal.System.Dimension))));
    }

    [Fact]
    public void AWitnessGivesItsLimits()
    {
        var witness = Suspected("logistic-misses-by-a-millionth");
        Assert.IsType<Settles>(witness.Fate);
        Assert.Equal(
            witness.Case.Point.Describe(Expr.Symbol("K"), 6),
            SolutionText.Value(witness, Expr.Symbol(witness.Case.Goal.Quantities[0].Name))
        );
    }

    [Fact]
    public void CasesThatMissAHypothesisAboutTheSolutionAreCountedApart()
    {
        var converse = Search("chemostat-persists-exactly-when")[1];
        Assert.InRange(converse.Cases, Cases, 2 * Cases);
        Assert.True(converse.Missed > 0);
    }

    [Fact]
    public void TheSameSeedGivesTheSameFindings() => Assert.Equal(Search("rm-converges"), Search("rm-converges"));

    // What two integrations see at the simplest failing case, whether or not it could be certified.
    private static Confirmation Suspected(string id)
    {
        var goal = ClaimBinder.Bind(Traps.Claims.Single(spec => spec.Id == id).Statement).Parts[0].Goal;
        var runner = new TrialRunner(goal, CancellationToken.None);
        var sampler = new TrialSampler(runner, wantsExample: false, 1);
        _ = sampler.Batches(Cases, leaveNoneOpen: false).ToList();
        var failures = WitnessSearch.MildestFirst(sampler.Trials.Where(trial => trial.Fails));
        return new WitnessSearch(runner, 1).Suspect(failures).Witness;
    }

    private static SolutionFindings[] Search(string id)
    {
        var claim = ClaimBinder.Bind(Traps.Claims.Single(spec => spec.Id == id).Statement);
        var goals = claim.IsExistential ? claim.Parts.Select(part => part.Goal) : claim.Implications;
        return [.. goals.Select(goal => SolutionSearch.Run(goal, claim.Quantifier, 1, Cases, CancellationToken.None))];
    }
}
