using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Finding.Solutions;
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

    [Theory]
    [InlineData("x*(1 - x/4) - 2*x*y/(1 + x + x^2)", true)]
    [InlineData("sqrt(2)*x - x*y", true)]
    [InlineData("x*(1 - exp(-y))", false)]
    [InlineData("x*(1 - x^13)", false)]
    [InlineData("x - 1e-13*x*y", false)]
    [InlineData("x/(1e-6 + (x - 2)^2)", false)]
    [InlineData("x*y/(x + y)", false)]
    [InlineData("x*(x - 2)/(x - 2)", false)]
    public void OnlyPlainRatesAdmitNumericalEvidence(string rate, bool isPlain)
    {
        var text = $"""
            format = 1
            [model]
            equations = ["x' = {rate}", "y' = y*(x - 1)"]
            [[claim]]
            id = "claim"
            start = {"{ x = 1, y = 1 }"}
            then = "periodic()"
            """;
        var goal = ClaimBinder.Bind(PaperLoader.Parse(text, "rates.toml").Claims[0].Statement).Parts[0].Goal;
        Assert.Equal(isPlain, CaseFlow.Of(ProposalOf(goal)) is not null);
    }

    [Fact]
    public void ChaosWithADriftingDirectionDoesNotCount() =>
        Assert.Null(Confirm("drifting-chaos", new AttractorGuess(0, 0.5, IsChaotic: true)));

    [Fact]
    public void AProofOfOneBoundGivesNoSmallerBox()
    {
        var exact = CaseFlow.Of(ProposalOf(GoalOf("cycle-attracts"))).Case;
        SolutionCertificate proof = null;
        Assert.NotNull(AbsorbingBox.Check(exact, 100, goal => proof = SolutionProver.Find(goal)));
        Assert.Null(AbsorbingBox.Check(exact, 1, _ => proof));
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

        var box = StartSurvey.BoxAt(high.Flow.Case);
        double[][] highStarts = [.. starts.Select(start => new[] { start[0] + 3 })];

        Assert.NotNull(EveryStartFails.Confirm(goal, [high, low], box, starts));
        Assert.Null(EveryStartFails.Confirm(goal, [high], box, starts));
        Assert.Null(EveryStartFails.Confirm(goal, [high], box, highStarts));
        Assert.Null(EveryStartFails.Confirm(goal, [high, low], box, starts[1..]));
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
