using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Properties.Tests.Search;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.Proofs;

public sealed class MutationTests(ITestOutputHelper output)
{
    private const int MutantsPerClaim = 6;
    private const long Budget = 40_000;

    // The refuter also runs on one unproved mutant in so many, to show that it would notice.
    private const int Stride = 10;

    [Fact]
    public void NoMutantIsBothProvedAndRefuted()
    {
        var random = new Random(1);
        var (mutants, proved, probed, refuted) = (0, 0, 0, 0);
        foreach (var claim in Corpus.Proved)
        {
            var (slips, edges) = (Slips(claim.Spec.Statement).ToArray(), claim.Goals.SelectMany(Edges).ToArray());
            random.Shuffle(slips);
            random.Shuffle(edges);
            foreach (
                var goal in slips
                    .Take(MutantsPerClaim / 2)
                    .SelectMany(slip => ClaimBinder.Bind(slip).Implications)
                    .Concat(edges)
                    .Take(MutantsPerClaim)
            )
            {
                // The certificate of the original is tried as well: the checker alone must stand between it and a false
                // goal.
                var isProved =
                    claim.Proofs.Any(proof => ProofChecker.Accepts(goal, proof.Certificate))
                    || Prover.Prove(goal, Budget) is not null;
                mutants++;
                if (isProved)
                {
                    proved++;
                    Assert.False(IsRefuted(goal), $"A mutant of {claim.Spec.Id} is both proved and refuted.");
                }
                else if (mutants % Stride == 0)
                {
                    probed++;
                    refuted += IsRefuted(goal) ? 1 : 0;
                }
            }
        }

        output.WriteLine($"{mutants} mutants, {proved} proved; of {probed} unproved ones, {refuted} refuted");
        Assert.InRange(mutants, 2000, int.MaxValue);
        Assert.InRange(proved, mutants / 10, mutants);
        Assert.InRange(refuted, probed / 2, probed);
    }

    // A failure on an edge of measure zero counts here, since a proof covers every case.
    private static bool IsRefuted(Goal goal)
    {
        var reduction = Reduction.Direct(goal);
        if (!reduction.CanFail)
        {
            return false;
        }

        var refuter = new CounterexampleSearch(
            reduction,
            reduction.Goal,
            1,
            needsGeneric: false,
            CancellationToken.None
        );
        return (refuter.Sample(100, 300_000) ?? refuter.Climb(100_000) ?? refuter.CheckExactly()) is not null;
    }

    private static IEnumerable<Statement> Slips(Statement statement) =>
        Enum.GetValues<FaultKind>().SelectMany(kind => PlantedFaults.Of(statement, kind).Take(20));

    // Changes that matter only on an edge, or where a sign was taken for granted.
    private static IEnumerable<Goal> Edges(Goal goal)
    {
        static IEnumerable<Formula> Toggled(Formula formula) =>
            from comparison in formula.Atoms().OfType<Comparison>()
            let changed = comparison with
            {
                Relation =
                    comparison.Relation == Relation.Equal
                        ? Relation.GreaterOrEqual
                        : comparison.Relation ^ Relation.Equal,
            }
            where comparison.Relation != Relation.NotEqual
            select formula.ReplaceAtoms(atom => atom == comparison ? changed : atom);

        var used = ExprWalk.Symbols(goal.Then.Expressions());
        var widened =
            from unknown in goal.Unknowns
            where unknown is { Kind: UnknownKind.Parameter, Fixed: null } && used.Contains(unknown.Name)
            from domain in new[] { unknown.Domain.Closure, default }
            select goal with
            {
                Unknowns =
                [
                    .. goal.Unknowns.Select(other => other == unknown ? unknown with { Domain = domain } : other),
                ],
            };
        return
        [
            .. Toggled(goal.Then).Select(then => goal with { Then = then }),
            .. Toggled(goal.Given).Select(given => goal with { Given = given }),
            .. widened.Take(4),
        ];
    }
}
