using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Solutions;

/// <summary>Who may say `refuted` without a certificate, and what `for = "observable"` asks.</summary>
public class NumericalEvidenceTests
{
    private static readonly PaperFile Paper = PaperLoader.Read(
        Repository.PathOf("tests", "Properties.Tests", "Solutions", "evidence.toml")
    );

    [Theory]
    [InlineData("cycle-attracts", true)]
    [InlineData("cycle-limit", true)]
    [InlineData("cycle-denied", true)]
    [InlineData("cycle-always", false)]
    [InlineData("cycle-eventually", false)]
    [InlineData("cycle-constant", false)]
    [InlineData("drift", false)]
    [InlineData("decline", false)]
    [InlineData("neutral", false)]
    public void OnlyAHyperbolicCycleCountsAndOnlyAgainstSomeClaims(string id, bool counts) =>
        Assert.Equal(counts, Confirm(id, new AttractorGuess(0, 1.5, IsChaotic: false)) is not null);

    [Fact]
    public void AWrongGuessConfirmsNothing()
    {
        Assert.Null(Confirm("cycle-attracts", new AttractorGuess(0, 1.5, IsChaotic: true)));
        Assert.Null(Confirm("cycle-attracts", new AttractorGuess(0, 100, IsChaotic: false)));
    }

    [Fact]
    public void ChaosBesideAStableEquilibriumDoesNotCount() =>
        Assert.Null(Confirm("lorenz", new AttractorGuess(2, 23, IsChaotic: true)));

    [Theory]
    [InlineData("chain")]
    [InlineData("four")]
    public void ChaosWithoutAStableEquilibriumRefutesACycle(string id)
    {
        var result = Check(id);
        Assert.Equal((Verdict.Refuted, Evidence.Numerical), (result.Verdict, result.Evidence));
        Assert.Contains("chaotic", result.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("observable-chaos", Verdict.Refuted)]
    [InlineData("observable-elsewhere", Verdict.Refuted)]
    [InlineData("observable-rest", Verdict.Proved)]
    [InlineData("observable-repeller", Verdict.Refuted)]
    [InlineData("some-coincidence", Verdict.Proved)]
    [InlineData("observable-coincidence", Verdict.Refuted)]
    [InlineData("observable-within-equality", Verdict.Proved)]
    internal void ObservableAsksForAnOpenSet(string id, Verdict verdict) => Assert.Equal(verdict, Check(id).Verdict);

    [Fact]
    public void EveryStartFailingIsOnlyASuspicionAgainstSomeCase()
    {
        var result = Check("some-chaos");
        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.NotNull(result.Witness);
        Assert.True(result.Meets(Expectation.Refuted));
        Assert.False(result.Meets(null));
    }

    [Fact]
    public void EveryStartIsFollowedToAnEnding()
    {
        var goal = GoalOf("observable-elsewhere");
        Ending EndingFrom(Rational start)
        {
            var proposal = ProposalOf(goal, new ChosenValue(goal.Unknowns[0].Name, start));
            return Ending.Of(
                OrbitCertifier.Refute(proposal, Classifier.Classify(goal.System, [], [start.ToDouble()]).Fate)
            );
        }

        var (low, high) = (EndingFrom(new Rational(1, 1000)), EndingFrom(new Rational(3001, 1000)));
        double[][] starts = [.. Enumerable.Range(1, EveryStartFails.FewestStarts).Select(k => new[] { 0.021 * k })];

        Assert.NotNull(EveryStartFails.Confirm(goal, [low, high], starts));
        Assert.Null(EveryStartFails.Confirm(goal, [high], starts));
        Assert.Null(EveryStartFails.Confirm(goal, [low, high], starts[1..]));
    }

    private static Statement StatementOf(string id) => Paper.Claims.Single(claim => claim.Id == id).Statement;

    private static Goal GoalOf(string id) => ClaimBinder.Bind(StatementOf(id)).Parts[0].Goal;

    private static ClaimResult Check(string id) =>
        ClaimChecker.Check(StatementOf(id), new AuditOptions { Cases = 200 });

    private static NumericalCounterexample Confirm(string id, AttractorGuess guess) =>
        NumericalCounterexample.Confirm(ProposalOf(GoalOf(id)), guess);

    private static Proposal ProposalOf(Goal goal, params ChosenValue[] chosen) =>
        new()
        {
            Goal = goal,
            Chosen = chosen,
            Solved = [],
            Equations = [],
            Derived = [],
            Approximation = [.. goal.Unknowns.Select((unknown, i) => (unknown.Fixed ?? chosen[i].Value).ToDouble())],
            Solver = RootGuesser.Solver,
        };
}
