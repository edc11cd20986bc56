using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.AllSolutions;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Tests.Orbits;

namespace FoodWebVerify.Properties.Tests.Proofs;

/// <summary>
/// The checkers of statements about all solutions accept sound arguments and turn away corrupted ones.
/// </summary>
public class GlobalLemmaTests
{
    private const string Competition = "x' = x*(1 - x - a*y); y' = y*(1 - y - x/2)";
    private const string OneParameter = "parameters = [\"a\"]";
    private const string NoParameter = "parameters = []";
    private const string OnTheLine = NoParameter + "; domain = { x = \"(-inf, inf)\" }";

    private static readonly ProofSupply Supply = ProofSupplies.Default;

    [Theory]
    [InlineData("x' = x*(1 - x)", true)]
    [InlineData("x' = x*max(1 - x, 0)", false)]
    [InlineData("x' = y - x; y' = x - y", false)]
    public void BoundsThatDependOnTheStartAreNotDissipativity(string equations, bool isAccepted)
    {
        var scope = ScopeOf(equations, "dissipative()");

        Assert.Equal(isAccepted, AbsorbingSet.Check(scope, new IsDissipative(), Supply) is not null);
    }

    [Fact]
    public void TheProofOfAnotherSystemIsRejected()
    {
        var bounded = DissipationFinder.Absorbing(ScopeOf("x' = x*(1 - x)", "dissipative()"), new IsDissipative())!;
        var stolen = Supply with { AboutSolutions = _ => bounded.Bounds!.AboutSolutions };

        Assert.Null(AbsorbingSet.Check(ScopeOf("x' = x*(1 + x)", "dissipative()"), new IsDissipative(), stolen));
    }

    [Theory]
    [InlineData("x' = x; y' = -y", 1, true)]
    [InlineData("x' = -x; y' = -y", -1, false)]
    [InlineData("x' = x*(1 - y); y' = x - y", 1, false)]
    public void ASumMustBePositiveAndItsFaceInvariant(string equations, int weight, bool isAccepted)
    {
        var lemma = UnboundedSum.Check(ScopeOf(equations, "dissipative()"), new(), [weight, 0], -10, Supply);

        Assert.Equal(isAccepted, lemma is not null);
    }

    [Theory]
    [InlineData("a < 1", 1, true)]
    [InlineData("a <= 1", 1, false)]
    [InlineData("a > 1", -1, false)]
    public void InvasionMustBeStrictAndItsWeightPositive(string given, int weight, bool isAccepted)
    {
        var floors = FloorsOf(Competition, $"given = \"{given}\"; ", OneParameter);

        Assert.Equal(isAccepted, floors.ByInvasion([weight, 0], mayFollowSolutions: true) is not null);
    }

    [Fact]
    public void AFloorForOneSpeciesIsNotPermanenceOfBoth()
    {
        var floors = FloorsOf(Competition, "", OneParameter).ByInvasion([0, 1], mayFollowSolutions: false)!;

        Assert.NotNull(Permanence.Check(new IsPermanent(Face.Of([1])), floors));
        Assert.Null(Permanence.Check(new IsPermanent(Face.Full(2)), floors));
        Assert.Null(floors.ByInflow(0));
    }

    [Theory]
    [InlineData("x' = 3*y - x - x^2; y' = x - y - y^2", true)]
    [InlineData("x' = y/3 - x - x^2; y' = x - y - y^2", false)]
    [InlineData("x' = y + x - x^2; y' = -y", false)]
    public void AGroupMustGrowAndFeedEachMember(string equations, bool isAccepted)
    {
        var floors = FloorsOf(equations, "", NoParameter);

        Assert.Equal(isAccepted, floors.ByGroup(Face.Full(2)) is not null);
    }

    [Theory]
    [InlineData("x' = -x", "x^2 <= 1", true)]
    [InlineData("x' = 1", "x^2 <= 0", false)]
    [InlineData("x' = 1", "x^3 <= 0", false)]
    [InlineData("x' = sqrt(abs(x))", "x <= 0", false)]
    [InlineData("x' = -sqrt(abs(x))", "x > 0", false)]
    public void NagumoNeedsAQualifiedEdgeAndUniqueSolutions(string equations, string region, bool isAccepted)
    {
        var goal = OneCase.Of(equations, $"then = \"invariant({region})\"", OnTheLine).Goal;
        Expr[][] directions =
        [
            [1],
            [-1],
            [-Expr.Symbol("x")],
        ];

        var lemma = InwardField.Check(Scopes.Of(goal), AtomOf<IsInvariant>(goal), [Domain.Line], directions, Supply);

        Assert.Equal(isAccepted, lemma is not null);
    }

    [Fact]
    public void TheBoxMustHoldTheDomain()
    {
        var goal = OneCase.Of("x' = 1", "then = \"invariant(x <= 2)\"", NoParameter).Goal;
        var beyond = new Domain(3, true, null, false);

        Assert.Null(InwardField.Check(Scopes.Of(goal), AtomOf<IsInvariant>(goal), [beyond], [], Supply));
    }

    [Theory]
    [InlineData("x' = 1", "x <= 2", true)]
    [InlineData("x' = -1", "x <= 2", false)]
    [InlineData("x' = 2 - x", "x <= 2", false)]
    [InlineData("x' = 1", "x <= 2 or x > 1", false)]
    [InlineData("x' = 1", "x <= 2 and x > 3", false)]
    public void ACrossingMustLeadOutOfTheRegion(string equations, string region, bool isAccepted)
    {
        var exact = OneCase.Of(equations, $"then = \"invariant({region})\"", NoParameter).Exact();
        var guess = new CrossingGuess([2], Expr.Symbol("x") - 2, Pivot: 0);

        var lemma = OutwardCrossing.Check(exact, AtomOf<IsInvariant>(exact.Goal), guess, RootGuesser.Solver);

        Assert.Equal(isAccepted, lemma is not null);
    }

    [Theory]
    [InlineData("x' = x*(1 - x)*(x - 1/2)", true)]
    [InlineData("x' = x*(1 - x)", false)]
    [InlineData("x' = x^2*(1 - x)", false)]
    public void ARivalMustStrictlyResistInvasion(string equations, bool isAccepted)
    {
        var exact = OneCase.Of(equations, "then = \"permanent()\"", NoParameter).Exact();

        var lemma = RivalEquilibrium.Check(exact, AtomOf<IsPermanent>(exact.Goal), null, RootGuesser.Solver);

        Assert.Equal(isAccepted, lemma is not null);
    }

    [Fact]
    public void ALemmaServesOnlyItsOwnScope()
    {
        var goal = OneCase.Of(Competition, "then = \"permanent()\"", OneParameter).Goal;
        var weak = Formulas.IsPositive(1 - Expr.Symbol("a"));
        var scope = Scopes.Of(goal).Assuming(weak);
        Lemma[] lemmas =
        [
            DissipationFinder.Absorbing(scope, new IsDissipative())!,
            PermanenceFinder.Permanent(scope, AtomOf<IsPermanent>(goal))!,
        ];

        Assert.NotNull(CheckedProof.Of(goal.Assuming(weak), lemmas, reduced => Prover.Prove(reduced)));
        Assert.Null(CheckedProof.Of(goal, lemmas, reduced => Prover.Prove(reduced)));
    }

    [Fact]
    public void ALemmaOfOneCaseServesNoOther()
    {
        var proposal = OneCase.Of(Competition, "given = \"a > 1\"; then = \"permanent()\"", OneParameter);
        var stale = GlobalLemmas.At(proposal.Exact(), AtomOf<IsPermanent>(proposal.Goal), false);

        var fresh = LemmaCase.Certify(proposal.Goal, proposal, false, (at, atom, value) =>
            GlobalLemmas.At(at, (GlobalAtom)atom, value)
        );

        Assert.IsType<RivalEquilibrium>(stale);
        Assert.True(fresh!.IsGeneric);
        Assert.Null(LemmaCase.Certify(proposal.Goal, proposal, false, (_, _, _) => stale));
    }

    private static T AtomOf<T>(Goal goal) => goal.Then.Atoms().OfType<T>().Single();

    private static Goal ScopeOf(string equations, string then) =>
        Scopes.Of(OneCase.Of(equations, $"then = \"{then}\"", NoParameter).Goal);

    private static Floors FloorsOf(string equations, string given, string model)
    {
        var scope = Scopes.Of(OneCase.Of(equations, given + "then = \"permanent()\"", model).Goal);
        return Floors.Begin(scope, DissipationFinder.Absorbing(scope, new IsDissipative())!, Supply)!;
    }
}
