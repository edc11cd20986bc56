using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Tests.Auditing;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FoodWebVerify.Properties.Tests.Search;

public class SearchTests
{
    private static Goal GoalOf(string claim) => ClaimBinder.Bind(Examples.Statement(claim)).Parts[0].Goal;

    [Theory]
    [InlineData("given = ['1.99999 < b*c < 2', '1e4 < b/c < 1.001e4']; then = 'b > 0'")]
    [InlineData("given = 'E2.y = 3*E2.x^2'; then = 'b > 0'")]
    [InlineData("given = 'b^3 + b = c^3 + c + 1'; then = 'b > 0'")]
    [InlineData("symbols = ['s']; given = 's = b + sqrt(s + c)'; then = 'b > 0'")]
    public void EverySampledCaseMeetsTheHypothesesExactly(string claim)
    {
        var space = new CaseSpace(GoalOf(claim));
        var cases = new Sampler(space, 1).Cases().Take(400).Select(sample => sample.Case).ToList();
        Assert.Equal(400, cases.DistinctBy(drawn => (drawn.Values[0], drawn.Values[1])).Count());
        foreach (var drawn in cases.Where((_, i) => i % 40 == 0))
        {
            var exact = Candidate.Of(space, drawn).ToExact();
            Assert.Equal((Truth.True, Truth.True), (exact.IsInDomain, exact.TruthOf(space.Goal.Hypotheses)));
        }
    }

    [Property(Replay = "1,3", MaxTest = 5)]
    public void ClimbingFindsAFailureThatSamplingMisses(ulong seed)
    {
        var result = ClaimChecker.Check(
            Examples.Statement("then = '(b - 37)^2 + (c - 1/7)^2 > 1e-4'"),
            Examples.Quick with
            {
                Seed = seed,
            }
        );
        Assert.Equal((Verdict.Refuted, 0), (result.Verdict, result.FailureRate.Failures));
        Assert.Equal(["37", "1/7"], result.Witness.Parameters.Values);
    }

    [Fact]
    public void EveryPlantedFaultInAnExactConditionIsFound()
    {
        var statement = Examples.Statement("given = 'b*c < 1'; iff = 'b^2*c + 4*b*c >= 4'; then = 'node(F2)'");
        FaultKind[] kinds = [FaultKind.FlipSign, FaultKind.DropFactor, FaultKind.MoveThreshold];
        var planted = kinds
            .SelectMany(kind => PlantedFaults.Of(statement, kind))
            .Where(fault => fault.Iff != statement.Iff)
            .ToList();
        Assert.True(ClaimChecker.Check(statement, Examples.Quick).Verdict.Holds());
        Assert.Equal(6, planted.Count);
        Assert.All(planted, fault => Assert.Equal(Verdict.Refuted, ClaimChecker.Check(fault, Examples.Quick).Verdict));
    }

    [Theory]
    [InlineData("2", "1/3", true, true)]
    [InlineData("2", "1/2", true, false)]
    [InlineData("2", "1", false, false)]
    [InlineData("-2", "1", false, false)]
    public void CertificationBelievesNothingOfTheProposal(string b, string c, bool fails, bool isGeneric)
    {
        var goal = GoalOf("then = ['b*c != 1', 'b*c > 0.9']");
        var space = new CaseSpace(goal);
        var anyCase = new Sampler(space, 1).Cases().First().Case;
        var found = Counterexample.Certify(
            Reduction.Direct(goal),
            new Candidate(space, anyCase, [Rational.Parse(b), Rational.Parse(c)]).ToProposal()
        );
        Assert.Equal((fails, isGeneric), (found is not null, found?.IsGeneric == true));
    }

    // E2 is stable wherever it exists.
    [Theory]
    [InlineData("then = 'unstable(E2)'")]
    [InlineData("given = 'b = 2*c'; then = 'unstable(E2)'")]
    [InlineData("given = ['b = 2*c', '3*b = 6*c']; then = 'unstable(E2)'")]
    public void EveryChartOfARegularPointReachesAnOpenSet(string claim)
    {
        var space = new CaseSpace(GoalOf(claim));
        Assert.Contains(space.Charts, chart =>
            chart.Free.Any(i => space.Goal.Unknowns[i].Kind == UnknownKind.Coordinate)
        );
        foreach (var chart in space.Charts)
        {
            var sampler = new Sampler(space, 1) { Skipped = [.. space.Charts.Where(other => other != chart)] };
            var proposal = Candidate.Of(space, sampler.Cases().First().Case).ToProposal();
            Assert.True(Counterexample.Certify(Reduction.Direct(space.Goal), proposal).IsGeneric);
        }
    }

    [Fact]
    public void AProposalThatHoldsAParameterStillShowsOnlyAnEdge()
    {
        var goal = GoalOf("then = 'b != 2'");
        var proposal = new Proposal
        {
            Goal = goal,
            Chosen = [new("b", 1), new("c", 1)],
            Solved = [],
            Equations = [],
            Derived = [new("b", 2)],
            Approximation = [2, 1],
            Solver = RootGuesser.Solver,
        };
        Assert.Equal(Extent.AlongEdge, Counterexample.Certify(Reduction.Direct(goal), proposal).Extent);
    }

    [Property(Replay = "4,3", MaxTest = 6)]
    public void AWitnessHasTheCountOfItsNeighbours(ulong seed)
    {
        // The count jumps at a = b, where the failure is a continuum, and at b*c = 1, where two equilibria meet.
        var continuum = PaperLoader.Read(Repository.PathOf("tests", "Keyed", "equilibria", "degenerate-witness.toml"));
        foreach (var statement in new[] { continuum.Claims[0].Statement, Examples.Statement("then = 'count() = 3'") })
        {
            var goal = ClaimBinder.Bind(statement).Parts[0].Goal;
            var search = new CounterexampleSearch(Reduction.Direct(goal), goal, seed, needsGeneric: true, default);
            var witness = search.Sample(100, Budgets.Patience).Case;
            var name = goal.Unknowns[0].Name;
            var value = witness.Point.RationalOf(Expr.Symbol(name)).Value;
            foreach (var shift in new Rational[] { 0, new(1, 1_000_000), new(-1, 1_000_000) })
            {
                var found = new ExactCase(goal, witness.Point.With(name, value + shift), RootGuesser.Solver).Equilibria(
                    null
                );
                Assert.Equal(
                    (SolutionStatus.Complete, witness.Equilibria(null).Points.Count),
                    (found.Status, found.Points.Count)
                );
            }
        }
    }

    [Fact]
    public void ProjectionReachesAThinBandAlongItsLength()
    {
        var paper = PaperLoader.Read(Repository.PathOf("tests", "Keyed", "equilibria", "narrow-coexistence.toml"));
        var space = new CaseSpace(ClaimBinder.Bind(paper.Claims[1].Statement).Parts[0].Goal);
        var sampler = new Sampler(space, 1) { Skipped = space.Charts };
        var cases = sampler.Cases().Take(300).Select(sample => sample.Case).ToList();
        Assert.Equal(300, cases.Count);
        Assert.True(cases.Max(drawn => drawn.Values[0]) > 3 * cases.Min(drawn => drawn.Values[0]));
        Assert.Equal(Truth.True, Candidate.Of(space, cases[0]).ToExact().IsInDomain);
    }

    [Fact]
    public void SupportSaysWhenAPartHadNoCase()
    {
        var paper = PaperLoader.Read(Repository.PathOf("tests", "Keyed", "equilibria", "continuum-on-an-edge.toml"));
        var result = ClaimChecker.Check(paper.Claims[0].Statement, Examples.Quick);
        Assert.Equal(Verdict.Supported, result.Verdict);
        Assert.StartsWith("No case with `Both`", result.Reason, StringComparison.Ordinal);
    }

    [Property(Replay = "2,3", MaxTest = 200)]
    public Property TheErrorBoundCoversTheTrueValue()
    {
        var x = Expr.Symbol("x");
        var tape = new Tape(
            ["x"],
            [
                (x + 1).Pow(3) - x.Pow(3) - 3 * x * (x + 1) - 1,
                Expr.Ln(Expr.Exp(x / (1 + x)) * x) - Expr.Ln(x) - x / (1 + x),
                Expr.Sqrt(x * x) - x,
            ]
        );
        return Prop.ForAll(Gen.Choose(-2000, 2000).ToArbitrary(), step =>
            tape.Evaluate<Estimate>([Estimate.Of(Math.Exp(step / 100.0))]).All(zero => zero.IsTied)
        );
    }

    [Property(Replay = "3,5", MaxTest = 200)]
    public Property ASimpleNeighbourStaysInItsDomain() => Prop.ForAll(Gen.Choose(-1000, 1000).ToArbitrary(), step =>
        {
            Domain[] domains =
            [
                Domain.Positive,
                new(Rational.Parse("0.11"), false, Rational.Parse("0.12"), false),
                new(null, false, -3, false),
                Domain.Line,
            ];
            return domains.All(domain =>
                domain.Contains(Simplicity.Near(new Axis(domain).ValueAt(step / 100.0), new Axis(domain), 0.7))
            );
        });
}
